import type { ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import type { Props } from '../kit/props.ts'

function Steps({ children }: Props): ReactNode {
  return <div className="pd-steps">{children}</div>
}

export const steps: WritingComponent = {
  names: ['Steps'],
  summary: 'Shows the numbered list inside it as steps to follow. A step can hold any blocks.',
  props: {},
  open: true,
  examples: [
    {
      source:
        '<Steps>\n\n1. Load the kiln.\n\n1. Start the firing.\n\n   ```shell-session\n   $ kiln fire\n   ```\n\n1. Let it cool.\n\n</Steps>',
      gives: ['<div class="pd-steps"><ol>'],
    },
  ],
  render: Steps,
}
