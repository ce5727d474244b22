import type { ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import type { Props } from '../kit/props.ts'

const TabProvider = ({ children }: Props): ReactNode => children

export const tabProvider: WritingComponent = {
  names: ['TabProvider'],
  summary: 'Shows its children and adds nothing, since tabs of one group switch together without it.',
  props: {},
  examples: [
    {
      source: '<TabProvider>\n\nAny content.\n\n</TabProvider>',
      gives: ['<p>Any content.</p>'],
    },
  ],
  render: TabProvider,
}
