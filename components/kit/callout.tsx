import type { ReactNode } from 'react'
import { classes } from './props.ts'

interface CalloutProps {
  kind: string
  title: ReactNode
  /** Names it for screen readers when it has no title. */
  label?: string
  children: ReactNode
}

export function Callout({ kind, title, label, children }: CalloutProps): ReactNode {
  return (
    <div className={classes('callout', kind)} role="note" aria-label={title ? undefined : label}>
      {title && <p className="callout-title">{title}</p>}
      {children}
    </div>
  )
}
