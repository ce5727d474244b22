import type { ReactNode } from 'react'
import { Callout } from '../kit/callout.tsx'
import type { WritingComponent } from '../kit/component.ts'
import { useMessages } from '../kit/phrase.tsx'
import type { Props } from '../kit/props.ts'

function InteractiveLabCallout({ children }: Props): ReactNode {
  const messages = useMessages()
  return (
    <Callout kind="highlight" title={messages.labTitle}>
      <p>{messages.lab}</p>
      {children}
    </Callout>
  )
}

export const interactiveLabCallout: WritingComponent = {
  names: ['InteractiveLabCallout'],
  summary: 'A notice about an interactive lab. The lab itself is not part of the site.',
  props: {},
  open: true,
  examples: [
    {
      source: '<InteractiveLabCallout />',
      gives: ['>Interactive lab</p>'],
    },
  ],
  render: InteractiveLabCallout,
}
