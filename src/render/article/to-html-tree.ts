import type { Element, Root as HtmlRoot } from 'hast'
import type { Root } from 'mdast'
import { defaultHandlers, type Options, toHast } from 'mdast-util-to-hast'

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
export function toHtmlTree(tree: Root): HtmlRoot {
  return toHast(tree, options) as HtmlRoot
}
