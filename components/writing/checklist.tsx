import type { ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import type { Props } from '../kit/props.ts'

function Checklist({ children }: Props): ReactNode {
  return <div className="checklist">{children}</div>
}

export const checklist: WritingComponent = {
  names: ['Checklist'],
  summary: 'The list inside it, with ticks.',
  props: {},
  open: true,
  examples: [
    {
      source: '<Checklist>\n\n- Take a backup.\n- Tell the team.\n\n</Checklist>',
      gives: ['<div class="checklist"><ul>'],
    },
  ],
  render: Checklist,
}
