import type { ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import { useMessages } from '../kit/phrase.tsx'
import { asContent, asFlag, classes, type Props } from '../kit/props.ts'

function Accordion({ heading, collapse, children }: Props<'heading' | 'collapse'>): ReactNode {
  const messages = useMessages()
  return (
    <details className={classes('accordion', asFlag(collapse) && 'flush')}>
      <summary>{asContent(heading) ?? messages.details}</summary>
      {children}
    </details>
  )
}

export const accordion: WritingComponent = {
  names: ['Accordion'],
  summary: 'Content that starts closed. It opens on a click, when a link points inside it, and for printing.',
  props: {
    heading: { type: 'text', required: true, help: 'The line that the reader clicks.' },
    collapse: { type: 'flag', help: 'Sets it close under the accordion before it.' },
  },
  examples: [
    {
      source: `<Accordion heading="Why is the port closed?">

Nothing listens until the service starts.

</Accordion>`,
      gives: ['<details class="accordion"><summary>Why is the port closed?</summary>'],
    },
  ],
  render: Accordion,
}
