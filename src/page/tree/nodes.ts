import type { Nodes, Parents, Root, RootContent } from 'mdast'
import type { MdxJsxFlowElement, MdxJsxTextElement } from 'mdast-util-mdx'
import { groupBy } from '../../base/collections.ts'
import type { Location } from '../../base/text/location.ts'

export type Element = MdxJsxFlowElement | MdxJsxTextElement

declare module 'mdast' {
  interface Data {
    /** Where the node was written, when its `position` cannot say. */
    at?: Location
    lastLine?: number
    /** Where an element's closing tag starts. */
    closerAt?: Location
    /** The ids of a heading or a parameter: its own, then its aliases. */
    anchors?: string[]
    /** The ids that its writer asked for, whether or not they were still free. */
    chosenIds?: string[]
    /** Where an offset into a code block's value was written. */
    locate?: (offset: number) => Location
    /** An empty node that only keeps its neighbours apart. */
    separator?: true
    /** The platform adds it, and its writer did not. */
    isGenerated?: true
  }
}

export function isElement(node: Nodes): node is Element {
  return node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement'
}

export function isComponentName(name: string): boolean {
  return /^[A-Z]|\./.test(name)
}

/**
 * Visits the nodes below `parent` in document order, but for plain text and inline code, which are most
 * of them. Return false to pass over a node's children.
 */
export function eachNode(
  parent: Parents,
  visit: (node: RootContent, parent: Parents, index: number) => unknown,
): void {
  const { children } = parent
  for (let index = 0; index < children.length; index++) {
    const node = children[index] as RootContent
    const { type } = node
    if (type === 'text' || type === 'inlineCode') continue
    if (visit(node, parent, index) !== false && (node as Partial<Parents>).children)
      eachNode(node as Parents, visit)
  }
}

/** Only the last is kept: a weak map would hold every tree until a full collection. */
let flattened: { tree: Root; nodes: RootContent[]; byType: Map<string, RootContent[]> } | undefined

/** What `eachNode` would visit, listed once for all who ask. Only for a tree whose shape is final. */
export function nodesOf(tree: Root): RootContent[] {
  if (flattened?.tree !== tree) {
    const nodes: RootContent[] = []
    eachNode(tree, (node) => nodes.push(node))
    flattened = { tree, nodes, byType: groupBy(nodes, (node) => (isElement(node) ? 'element' : node.type)) }
  }
  return flattened.nodes
}

type ByType = { [Node in Exclude<RootContent, Element> as Node['type']]: Node } & { element: Element }

/** Those of one type. `element` stands for tags of both kinds. */
export function nodesOfType<Type extends keyof ByType>(tree: Root, type: Type): Array<ByType[Type]> {
  nodesOf(tree)
  return (flattened?.byType.get(type) ?? []) as Array<ByType[Type]>
}

/** The text that a reader sees in a node. */
export function textOf(node: Nodes): string {
  if (node.type === 'text' || node.type === 'inlineCode') return node.value
  if (node.type === 'break') return ' '
  return 'children' in node ? node.children.map(textOf).join('') : ''
}

/** For passes that rearrange children without minding which kinds a parent may hold. */
export function setChildren(parent: Parents, children: RootContent[]): void {
  ;(parent as { children: RootContent[] }).children = children
}
