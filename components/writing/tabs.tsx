import { type ReactNode, useId } from 'react'
import { languageName } from '../../src/base/language-names.ts'
import { asContent, asText, blocksOf, classes, type Element, isElement, type Props, textOf } from './props.ts'

interface Panel {
  heading: ReactNode
  group: string | undefined
  content: ReactNode
}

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

function TabSet({
  title,
  panels,
  className,
}: {
  title: ReactNode
  panels: Panel[]
  className?: string
}): ReactNode {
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
            {heading ?? `Tab ${index + 1}`}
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

export function Tabs({ heading, group, children }: Props<'heading' | 'group'>): ReactNode {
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

function fenceIn(node: ReactNode): Element | undefined {
  if (!isElement(node)) return undefined
  if (typeof node.props.code === 'string') return node
  return blocksOf(node.props.children as ReactNode)
    .map(fenceIn)
    .find(Boolean)
}

export function CodeTabs({ heading, tabs, children }: Props<'heading' | 'tabs'>): ReactNode {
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
      <TabSet title={asContent(heading)} panels={panels} className="code-tabs" />
    </>
  )
}
