import type { CSSProperties, ReactNode } from 'react'
import { asContent, asFlag, asSize, asText, classes, type Props } from './props.ts'

export function ImageConfig(
  props: Props<'caption' | 'width' | 'height' | 'inline' | 'hideBorder'>,
): ReactNode {
  const caption = asContent(props.caption)
  const style = { '--width': asSize(props.width), '--height': asSize(props.height) } as CSSProperties
  const inline = asFlag(props.inline)
  const [Figure, Caption] = inline ? (['span', 'span'] as const) : (['figure', 'figcaption'] as const)
  return (
    <Figure className={classes('figure', !inline && !asFlag(props.hideBorder) && 'bordered')} style={style}>
      {props.children}
      {caption && <Caption className="caption"> {caption}</Caption>}
    </Figure>
  )
}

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
export function VideoEmbed({ url, title, children }: Props<'url' | 'title'>): ReactNode {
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
          <strong>{asText(title) ?? 'Play video'}</strong> {host && <small>Loads from {host}</small>}
        </a>
      )}
      {children}
    </>
  )
}
