import type { Element, Root as HtmlRoot } from 'hast'
import type { Root } from 'mdast'
import { defaultHandlers, type Options, toHast } from 'mdast-util-to-hast'
import { english, fill } from '../../../components/kit/words.ts'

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
export function toHtmlTree(tree: Root, words = english): HtmlRoot {
  const footnoteBackLabel = (index: number, use: number): string =>
    fill(words.backToReference, { number: `${index + 1}${use > 1 ? `-${use}` : ''}` })
  return toHast(tree, { ...options, footnoteLabel: words.footnotes, footnoteBackLabel }) as HtmlRoot
}
