import type { ReactNode } from 'react'
import { Callout } from '../kit/callout.tsx'
import type { MessageName } from '../kit/messages.ts'
import { useMessages } from '../kit/phrase.tsx'
import { asContent, asText, type Props } from '../kit/props.ts'

const alertNames = new Map<string, MessageName>([
  ['info', 'note'],
  ['success', 'tip'],
  ['warning', 'warning'],
  ['danger', 'danger'],
])

/** Has no title unless it is given one, because writers start these with their own "Note:". */
export function Alert({ type, title, children }: Props<'type' | 'title'>): ReactNode {
  const kind = asText(type) ?? ''
  const label = useMessages()[alertNames.get(kind) ?? 'note']
  return (
    <Callout kind={alertNames.has(kind) ? kind : 'info'} title={asContent(title)} label={label}>
      {children}
    </Callout>
  )
}
