import type { ReactNode } from 'react'
import { Callout } from '../kit/callout.tsx'
import type { WritingComponent } from '../kit/component.ts'
import type { MessageName } from '../kit/messages.ts'
import { useMessages } from '../kit/phrase.tsx'
import { asContent, type Props } from '../kit/props.ts'

function callout(name: string, kind: string, word: MessageName, summary: string): WritingComponent {
  function Titled({ title, heading, children }: Props<'title' | 'heading'>): ReactNode {
    const messages = useMessages()
    return (
      <Callout kind={kind} title={asContent(title) ?? asContent(heading) ?? messages[word]}>
        {children}
      </Callout>
    )
  }
  const example = (props: string): string =>
    `<${name}${props}>\n\nThe preview checks a page when you save it.\n\n</${name}>`
  return {
    names: [name],
    summary,
    props: {
      title: { type: 'text', help: "Replaces the component's name as its title." },
      heading: { type: 'text' },
    },
    examples: [
      { source: example(''), gives: [`class="callout ${kind}"`, `>${name}</p>`] },
      { source: example(' title="Save a step"'), gives: ['>Save a step</p>'] },
      { source: example(' heading="Save a step"'), gives: ['>Save a step</p>'] },
    ],
    render: Titled,
  }
}

export const callouts = [
  callout(
    'Note',
    'info',
    'note',
    'A callout. `Info`, `Tip`, `Highlight`, `Important` and `Warning` are the same, with other colours and titles. For a single paragraph, an [alert](/docs/writing) is shorter.',
  ),
  callout('Info', 'info', 'info', 'A callout for background.'),
  callout('Tip', 'success', 'tip', 'A callout for advice.'),
  callout('Highlight', 'highlight', 'highlight', 'A callout for something worth a look.'),
  callout('Important', 'warning', 'important', 'A callout for what a reader must not skip.'),
  callout('Warning', 'warning', 'warning', 'A callout for what can go wrong.'),
]
