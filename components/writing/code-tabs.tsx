import { type ReactNode, useContext } from 'react'
import { languageName } from '../../src/base/text/language-names.ts'
import type { WritingComponent } from '../kit/component.ts'
import { asContent, asText, blocksOf, type Element, isElement, type Props } from '../kit/props.ts'
import { FenceSettings } from '../markdown/fence.tsx'
import { Tab } from './tab.tsx'
import { TabSet } from './tabs.tsx'

export function fenceIn(node: ReactNode): Element | undefined {
  if (!isElement(node)) return undefined
  if (typeof node.props.code === 'string') return node
  return blocksOf(node.props.children as ReactNode)
    .map(fenceIn)
    .find(Boolean)
}

function CodeTabs({ heading, filename, tabs, children }: Props<'heading' | 'filename' | 'tabs'>): ReactNode {
  const outer = useContext(FenceSettings)
  const blocks = blocksOf(children)
  const panels = blocks.filter(fenceIn).map((block, index) => {
    const given: unknown = Array.isArray(tabs) ? tabs[index] : undefined
    const named: Props<'heading' | 'group'> = given && typeof given === 'object' ? given : { heading: given }
    const label = asContent(named.heading) ?? languageName(asText(fenceIn(block)?.props.language))
    return { heading: label, group: asText(named.group), content: <Tab heading={label}>{block}</Tab> }
  })
  return (
    <>
      {blocks.filter((block) => !fenceIn(block))}
      <FenceSettings value={{ ...outer, filename: filename ?? outer.filename }}>
        <TabSet title={asContent(heading)} panels={panels} className="code-tabs" />
      </FenceSettings>
    </>
  )
}

export const codeTabs: WritingComponent = {
  names: ['CodeTabs'],
  summary: 'Each fence or `CodeBlockConfig` inside it becomes a tab.',
  props: {
    heading: { type: 'text', help: 'A title above the tabs.' },
    tabs: {
      type: 'tabs',
      help: "A name for each tab, in place of its language: `tabs={['Old', { heading: 'New', group: 'new' }]}`.",
    },
    filename: { type: 'text' },
  },
  examples: [
    {
      source: [
        '<CodeTabs heading="One setting, two ways">',
        '',
        '```hcl',
        'port = 8080',
        '```',
        '',
        '```json',
        '{ "port": 8080 }',
        '```',
        '',
        '</CodeTabs>',
      ].join('\n'),
      gives: ['>HCL</button>', '>JSON</button>'],
    },
    {
      source: [
        '<CodeTabs filename="web.conf">',
        '',
        '```hcl',
        'port = 8080',
        '```',
        '',
        '```json',
        '{ "port": 8080 }',
        '```',
        '',
        '</CodeTabs>',
      ].join('\n'),
      gives: ['class="code-title"> web.conf'],
    },
  ],
  render: CodeTabs,
}
