import type { ReactNode } from 'react'
import { Badge } from './badges.tsx'
import { asContent, asFlag, asText, blocksOf, classes, type Props } from './props.ts'

const alertNames = new Map([
  ['info', 'Note'],
  ['success', 'Tip'],
  ['warning', 'Warning'],
  ['danger', 'Danger'],
])

function Callout({
  kind,
  title,
  children,
}: {
  kind: string
  title: ReactNode
  children: ReactNode
}): ReactNode {
  return (
    <div
      className={classes('callout', kind)}
      role="note"
      aria-label={title ? undefined : alertNames.get(kind)}
    >
      {title && <p className="callout-title">{title}</p>}
      {children}
    </div>
  )
}

/** Has no title unless it is given one, because writers start these with their own "Note:". */
export function Alert({ type, title, children }: Props<'type' | 'title'>): ReactNode {
  const kind = asText(type) ?? ''
  return (
    <Callout kind={alertNames.has(kind) ? kind : 'info'} title={asContent(title)}>
      {children}
    </Callout>
  )
}

function titledCallout(kind: string, defaultTitle: string): (props: Props<'title' | 'heading'>) => ReactNode {
  return ({ title, heading, children }) => (
    <Callout kind={kind} title={asContent(title) ?? asContent(heading) ?? defaultTitle}>
      {children}
    </Callout>
  )
}

export const Note = titledCallout('info', 'Note')
export const Tip = titledCallout('success', 'Tip')
export const Highlight = titledCallout('highlight', 'Highlight')
export const Warning = titledCallout('warning', 'Warning')

export function EnterpriseAlert({ inline, product, children }: Props<'inline' | 'product'>): ReactNode {
  const hasText = blocksOf(children).length > 0
  if (asFlag(inline)) {
    return (
      <>
        <Badge text="Enterprise" color="highlight" />
        {hasText && <> {children}</>}
      </>
    )
  }
  const name = asText(product)?.replace(/^./, (first) => first.toUpperCase())
  return (
    <Callout kind="highlight" title="Enterprise">
      {hasText ? (
        children
      ) : (
        <p>This feature requires {name ? `${name} Enterprise` : 'the Enterprise edition'}.</p>
      )}
    </Callout>
  )
}
