import type { Element, Root as HtmlRoot } from 'hast'
import type { Root } from 'mdast'
import { defaultHandlers, type Handler, type Options, toHast } from 'mdast-util-to-hast'
import { english, fill } from '../../../components/kit/messages.ts'
import { eachNode } from '../../page/tree/nodes.ts'

declare module 'hast' {
  interface ElementData {
    /** The ids that follow a heading's or a parameter's own. */
    aliases?: string[]
  }
}

const passThrough = [
  'mdxJsxFlowElement',
  'mdxJsxTextElement',
  'mdxFlowExpression',
  'mdxTextExpression',
  'mdxjsEsm',
] as const

function withAnchors(element: Element, anchors: string[] | undefined): Element {
  if (anchors === undefined) return element
  const [id, ...aliases] = anchors
  const data = Object.assign({}, element.data, { aliases })
  return { ...element, properties: { id, ...element.properties }, data }
}

const options: Options = {
  passThrough: [...passThrough],
  handlers: {
    heading: (state, node) => withAnchors(defaultHandlers.heading(state, node), node.data?.anchors),
    listItem: (state, node, parent) =>
      withAnchors(defaultHandlers.listItem(state, node, parent), node.data?.anchors),
  },
}

/** The page as ordinary HTML elements with its components among them, which is what rehype plugins expect. */
export function toHtmlTree(tree: Root, messages = english): HtmlRoot {
  const footnoteBackLabel = (index: number, use: number): string =>
    fill(messages.backToReference, { number: `${index + 1}${use > 1 ? `-${use}` : ''}` })
  // The library searches the tree that it is given for definitions, in a walk that takes half as long as its work.
  const definitions: Root = { type: 'root', children: [] }
  eachNode(tree, (node) => {
    if (node.type === 'definition' || node.type === 'footnoteDefinition') definitions.children.push(node)
  })
  const root: Handler = (state, node) =>
    defaultHandlers.root(state, node === definitions ? tree : node) as unknown as Element
  const handlers = { ...options.handlers, root }
  return toHast(definitions, {
    ...options,
    handlers,
    footnoteLabel: messages.footnotes,
    footnoteBackLabel,
  }) as HtmlRoot
}
