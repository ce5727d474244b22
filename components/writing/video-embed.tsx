import type { ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import { fill } from '../kit/messages.ts'
import { useMessages } from '../kit/phrase.tsx'
import { asText, type Props } from '../kit/props.ts'

const players: Array<{ pattern: RegExp; embed: (id: string) => string }> = [
  {
    pattern:
      /^https?:\/\/(?:(?:www\.|m\.)?youtube(?:-nocookie)?\.com\/(?:watch\?(?:[^#]*&)?v=|embed\/|shorts\/|live\/)|youtu\.be\/)([\w-]+)/,
    embed: (id) => `https://www.youtube-nocookie.com/embed/${id}?autoplay=1`,
  },
  {
    pattern: /^https?:\/\/(?:www\.|player\.)?vimeo\.com\/(?:video\/)?(\d+)/,
    embed: (id) => `https://player.vimeo.com/video/${id}?autoplay=1&dnt=1`,
  },
  {
    pattern: /^https?:\/\/[\w-]+\.wistia\.(?:com|net)\/(?:medias|embed\/iframe)\/(\w+)/,
    embed: (id) => `https://fast.wistia.net/embed/iframe/${id}?autoPlay=true`,
  },
]

function embedOf(url: string): string | undefined {
  const player = players.find(({ pattern }) => pattern.test(url))
  const start = /[?&](?:t|start)=(\d+)s?(?:&|$)/.exec(url)?.[1]
  return player && player.embed(player.pattern.exec(url)?.[1] ?? '') + (start ? `&start=${start}` : '')
}

/** A link to the video, which a click turns into the player when the host has one. */
function VideoEmbed({ url, title, children }: Props<'url' | 'title'>): ReactNode {
  const messages = useMessages()
  const href = asText(url)
  if (!href) return children
  const host = /^https?:\/\/(?:www\.)?([^/?#]+)/.exec(href)?.[1]
  return (
    <>
      {/\.(?:mp4|webm|ogv|mov)(?:[?#]|$)/i.test(href) ? (
        // biome-ignore lint/a11y/useMediaCaption: the component is given no captions
        <video className="video" src={href} controls preload="none" aria-label={asText(title)} />
      ) : (
        <a className="video" href={href} data-embed={embedOf(href)}>
          <strong>{asText(title) ?? messages.playVideo}</strong>{' '}
          {host && <small>{fill(messages.loadsFrom, { host })}</small>}
        </a>
      )}
      {children}
    </>
  )
}

export const videoEmbed: WritingComponent = {
  names: ['VideoEmbed'],
  summary: 'A video, which contacts no other host until the reader clicks it.',
  props: {
    url: {
      type: 'text',
      required: true,
      help: 'A YouTube, Vimeo or Wistia page, or a video file. Any other address is shown as a link.',
    },
  },
  open: true,
  examples: [
    {
      source: '<VideoEmbed url="https://example.com/tour" />',
      gives: ['<a class="video" href="https://example.com/tour">', 'Loads from example.com'],
    },
    {
      source: '<VideoEmbed url="https://vimeo.com/42" />',
      gives: ['data-embed="https://player.vimeo.com/video/42?'],
    },
  ],
  render: VideoEmbed,
}
