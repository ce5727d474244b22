import type { ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import { asContent, asText, blocksOf, type Props } from '../kit/props.ts'

function Button(props: Props<'href' | 'url' | 'title' | 'text' | 'label'>): ReactNode {
  const href = asText(props.href) ?? asText(props.url)
  const named = [props.text, props.title, props.label].map(asContent).find(Boolean)
  const Tag = href ? 'a' : 'span'
  return (
    <Tag className="button" href={href}>
      {blocksOf(props.children).length > 0 ? props.children : (named ?? href)}
    </Tag>
  )
}

export const button: WritingComponent = {
  names: ['Button'],
  summary: 'A link that looks like a button.',
  props: {
    href: { type: 'any', help: 'Where it leads. `url` means the same.' },
    title: { type: 'any', help: 'What it says, when it has no children.' },
  },
  inline: true,
  open: true,
  examples: [
    {
      source: '<Button href="/docs" title="Get started" />',
      gives: ['<a class="button" href="/docs">Get started</a>'],
    },
  ],
  render: Button,
}
