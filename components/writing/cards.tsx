import type { ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import { iconNames } from '../kit/icons.ts'
import { asContent, asText, type Props } from '../kit/props.ts'
import { useTools } from '../kit/tools.ts'

function Card({ title, href, icon, children }: Props<'title' | 'href' | 'icon'>): ReactNode {
  const svg = useTools().icon(asText(icon) ?? '')
  const link = asText(href)
  const name = asContent(title) ?? link
  return (
    <div className="pd-card">
      {svg && <span className="pd-card-icon" dangerouslySetInnerHTML={{ __html: svg }} />}
      {name && <p className="pd-card-title">{link ? <a href={link}>{name}</a> : name}</p>}
      {children}
    </div>
  )
}

function CardGrid({ children }: Props): ReactNode {
  return <div className="pd-cards">{children}</div>
}

export const cards: WritingComponent[] = [
  {
    names: ['CardGrid'],
    summary: 'Lays out the cards inside it in as many columns as fit.',
    props: {},
    open: true,
    examples: [
      {
        source: [
          '<CardGrid>',
          '  <Card title="Get started" icon="rocket" href="/docs">Install it, and run a first job.</Card>',
          '  <Card title="Safe by default" icon="shield-check">Nothing changes until you **confirm**.</Card>',
          '</CardGrid>',
        ].join('\n'),
        gives: [
          '<div class="pd-cards"><div class="pd-card"><span class="pd-card-icon"><svg',
          '<strong>confirm',
        ],
      },
    ],
    render: CardGrid,
  },
  {
    names: ['Card'],
    summary: 'A box with a title and any Markdown.',
    props: {
      title: { type: 'text', help: 'Its first line.' },
      href: { type: 'text', help: 'Makes the whole card a link.' },
      icon: { type: iconNames, help: 'The name of an [icon](/docs/theme#icons).' },
    },
    open: true,
    examples: [
      {
        source:
          '<Card title="Read the manual" icon="book-open" href="/docs">\n\nIt takes ten minutes.\n\n</Card>',
        gives: ['<p class="pd-card-title"><a href="/docs">Read the manual</a></p>'],
      },
    ],
    render: Card,
  },
]
