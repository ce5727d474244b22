import type { ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import { asContent, asText, blocksOf, classes, type Props } from '../kit/props.ts'

const tones = new Map([
  ['highlight', 'highlight'],
  ['purple', 'highlight'],
  ['info', 'info'],
  ['blue', 'info'],
  ['success', 'success'],
  ['green', 'success'],
  ['warning', 'warning'],
  ['yellow', 'warning'],
  ['critical', 'danger'],
  ['danger', 'danger'],
  ['red', 'danger'],
])

type BadgeProps = Props<'text' | 'title' | 'label' | 'name' | 'color' | 'type' | 'href'>

export function Badge({ text, title, label, name, color, type, href, children }: BadgeProps): ReactNode {
  const named = [text, label, title, name].map(asContent).find(Boolean)
  const hasChildren = blocksOf(children).length > 0
  if (!named && !hasChildren) return null
  const Tag = asText(href) ? 'a' : 'span'
  const className = classes('badge', tones.get(asText(color) ?? ''), type === 'outlined' && 'outlined')
  // The space keeps it a word of its own for search and screen readers.
  return (
    <>
      {' '}
      <Tag className={className} href={asText(href)}>
        {named}
        {named && hasChildren && ' '}
        {children}
      </Tag>
    </>
  )
}

export const badge: WritingComponent = {
  names: ['Badge', 'Tag'],
  summary: 'A short label in a line of text.',
  props: {
    text: { type: 'any', help: 'What it says.' },
    color: {
      type: 'any',
      help: 'One of `neutral`, `highlight`, `info`, `success`, `warning` and `critical`.',
    },
    type: { type: 'any', help: '`outlined` gives it a border in place of a fill.' },
    href: { type: 'any', help: 'Makes it a link.' },
  },
  inline: true,
  open: true,
  examples: [
    {
      source: '<Badge text="Stable" color="success" /> <Badge text="Beta" type="outlined" />',
      gives: ['class="badge success">Stable', 'class="badge outlined">Beta'],
    },
    {
      source: '<Tag title="New" />',
      gives: ['class="badge">New'],
    },
  ],
  render: Badge,
}
