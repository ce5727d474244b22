import type { Element, ElementContent, Nodes, Root } from 'hast'
import { fromParse5 } from 'hast-util-from-parse5'
import { toHtml } from 'hast-util-to-html'
import { toJsxRuntime } from 'hast-util-to-jsx-runtime'
import { parseFragment } from 'parse5'
import { placeTag } from '../../render/article/app-components.ts'
import type { Markup, MarkupElement } from './protocol.ts'

/** The tree that a browser would build, which is the one that React must find when it hydrates. */
export const parseHtml = (html: string): ElementContent[] =>
  (fromParse5(parseFragment(html)) as Root).children as ElementContent[]

export function elementsIn(node: Nodes, found: Element[] = []): Element[] {
  if (node.type === 'element') found.push(node)
  if ('children' in node) for (const child of node.children) elementsIn(child, found)
  return found
}

function element(tagName: string, properties: Element['properties'], children: ElementContent[]): Element {
  return { type: 'element', tagName, properties, children }
}

const holdsPlace = (node: ElementContent): boolean =>
  node.type === 'element' && (node.tagName === placeTag || node.children.some(holdsPlace))

/** Leaves React as few elements as will do, and gives it the rest as finished HTML. */
function folded(node: ElementContent): ElementContent {
  if (node.type !== 'element') return node
  // React would never run a script that it made itself, and escapes a style sheet's text.
  if (node.tagName === 'script' || node.tagName === 'style')
    return folded(element('span', { hidden: true }, [node]))
  if (holdsPlace(node) || node.children.length === 0) return { ...node, children: node.children.map(folded) }
  const inner = { dangerouslySetInnerHTML: { __html: toHtml(node.children) }, suppressHydrationWarning: true }
  return element(node.tagName, { ...node.properties, ...(inner as object) }, [])
}

function describe(type: unknown, { children = [], ...props }: Record<string, unknown>): MarkupElement {
  const inside = [children].flat() as Markup[]
  if (type !== placeTag) return { type: String(type), props, children: inside }
  const given = JSON.parse(String(props['data-props'] ?? '{}'))
  return { type: String(props['data-name']), isComponent: true, props: given, children: inside }
}

export function toMarkup(nodes: ElementContent[]): Markup[] {
  const jsx = describe as never
  const options = { Fragment: 'fragment', jsx, jsxs: jsx, ignoreInvalidStyle: true }
  const root: unknown = toJsxRuntime({ type: 'root', children: nodes.map(folded) }, options)
  return (root as MarkupElement).children
}
