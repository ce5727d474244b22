import { type ReactNode, useId } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import { fill } from '../kit/messages.ts'
import { useMessages } from '../kit/phrase.tsx'
import {
  asContent,
  asText,
  blocksOf,
  classes,
  type Element,
  isElement,
  type Props,
  textOf,
} from '../kit/props.ts'
import { Tab } from './tab.tsx'

interface Panel {
  heading: ReactNode
  group: string | undefined
  content: ReactNode
}

export function TabSet({
  title,
  panels,
  className,
}: {
  title: ReactNode
  panels: Panel[]
  className?: string
}): ReactNode {
  const messages = useMessages()
  // React's ids hold a capital, which no generated anchor does.
  const id = useId()
  if (panels.length === 0) return title && <p className="tabs-title">{title}</p>
  return (
    <div className={classes('tabs', className)}>
      {title && <p className="tabs-title">{title}</p>}
      <div role="tablist" className="needs-js" aria-label={textOf(title) || undefined}>
        {panels.map(({ heading, group }, index) => (
          <button
            key={index}
            type="button"
            role="tab"
            id={`${id}tab${index}`}
            aria-controls={`${id}panel${index}`}
            aria-selected={index === 0}
            tabIndex={index === 0 ? 0 : -1}
            data-group={group}
          >
            {heading ?? fill(messages.numberedTab, { number: index + 1 })}
          </button>
        ))}
      </div>
      {panels.map(({ content }, index) => (
        <div
          key={index}
          role="tabpanel"
          id={`${id}panel${index}`}
          aria-labelledby={`${id}tab${index}`}
          className={index === 0 ? undefined : 'closed'}
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the ARIA tabs pattern puts the panel next in the tab order
          tabIndex={0}
        >
          {content}
        </div>
      ))}
    </div>
  )
}

/** By name too, since a site may replace `Tab` and keep `Tabs`. */
const isTab = (node: ReactNode): node is Element =>
  isElement(node) && (node.type === Tab || (typeof node.type === 'function' && node.type.name === 'Tab'))

function Tabs({ heading, group, children }: Props<'heading' | 'group'>): ReactNode {
  const blocks = blocksOf(children)
  const family = asText(group)
  const panels = blocks.filter(isTab).map((tab) => ({
    heading: asContent(tab.props.heading),
    group: asText(tab.props.group) ?? (family && `${family}:${textOf(tab.props.heading)}`),
    content: tab,
  }))
  return (
    <>
      {blocks.filter((block) => !isTab(block))}
      <TabSet title={asContent(heading)} panels={panels} />
    </>
  )
}

export const tabs: WritingComponent = {
  names: ['Tabs'],
  summary:
    'Shows one `Tab` at a time. Tabs can nest, and a link to an anchor inside one opens it. Without JavaScript and in print, every tab shows under its name.',
  props: {
    heading: { type: 'text', help: 'A title above the tabs.' },
    group: { type: 'text', help: "Sets with the same group switch together by their tabs' names." },
  },
  examples: [
    {
      source: [
        '<Tabs>',
        '<Tab heading="npm" group="npm">',
        '',
        'Run `npm install`.',
        '',
        '</Tab>',
        '<Tab heading="pnpm" group="pnpm">',
        '',
        'Run `pnpm install`.',
        '',
        '</Tab>',
        '</Tabs>',
      ].join('\n'),
      gives: ['role="tablist"', 'data-group="pnpm">pnpm</button>'],
    },
  ],
  render: Tabs,
}
