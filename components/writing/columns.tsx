import type { CSSProperties, ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import { asText, type Props } from '../kit/props.ts'

function Columns({ count, children }: Props<'count'>): ReactNode {
  const columns = /^[1-6]$/.exec(asText(count) ?? '')?.[0]
  return (
    <div className="columns" style={{ '--columns': columns } as CSSProperties}>
      {children}
    </div>
  )
}

export const columns: WritingComponent = {
  names: ['Columns'],
  summary: 'Its blocks side by side. They stack on a phone.',
  props: {
    count: { type: 'any', help: 'From 1 to 6 columns, or 2 by default.' },
  },
  open: true,
  examples: [
    {
      source: '<Columns count={3}>\n\nPlan.\n\nApply.\n\nVerify.\n\n</Columns>',
      gives: ['style="--columns:3"'],
    },
  ],
  render: Columns,
}
