import type { ReactNode } from 'react'
import { asContent, asText, blocksOf, classes, type Props } from './props.ts'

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

const pluginKinds = new Map([
  ['official', { text: 'Official', color: 'warning' }],
  ['verified', { text: 'Verified', color: 'info' }],
  ['community', { text: 'Community', color: 'neutral' }],
  ['archived', { text: 'Archived', color: 'neutral' }],
  ['hcp_packer_ready', { text: 'HCP Packer Ready', color: 'info' }],
])

export function PluginBadge(props: BadgeProps): ReactNode {
  const kind = asText(props.type)
  return <Badge text={kind?.replaceAll('_', ' ')} {...pluginKinds.get(kind ?? '')} {...props} />
}

export function BadgesHeader({ children }: Props): ReactNode {
  return <div className="badges">{children}</div>
}
