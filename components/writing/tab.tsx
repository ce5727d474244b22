import type { ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import { asContent, type Props } from '../kit/props.ts'

/** The label shows where every panel does: without JavaScript, in print, and outside `Tabs`. */
export function Tab({ heading, children }: Props<'heading' | 'group'>): ReactNode {
  const label = asContent(heading)
  return (
    <>
      {label && <p className="tab-label">{label}</p>}
      {children}
    </>
  )
}

export const tab: WritingComponent = {
  names: ['Tab'],
  summary: 'One tab of `Tabs`. On its own, it shows its content under its name.',
  props: {
    heading: { type: 'text', required: true, help: "The tab's name." },
    group: {
      type: 'text',
      help: 'Tabs with the same name switch together on every page. A group joins tabs whose names differ.',
    },
  },
  examples: [
    {
      source: '<Tab heading="Linux">\n\nUse the package.\n\n</Tab>',
      gives: ['<p class="tab-label">Linux</p>'],
    },
  ],
  render: Tab,
}
