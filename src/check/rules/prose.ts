import type { Parents, RootContent } from 'mdast'
import { eachNode, isElement, textOf } from '../../page/tree/nodes.ts'
import type { PageContext } from './rule.ts'

/** A run of a page's text, such as a paragraph or a cell. */
export interface Prose {
  /** Where it starts in the page's `text`. */
  start: number
  written: string
  /** The same with code, links and the like blanked out, since their marks are not this text's own. */
  plain: string
}

/** The runs of text in which a reader sees `mark`: markup that the parser could make nothing of. */
export function proseShowing(mark: RegExp, { tree, text }: Pick<PageContext, 'tree' | 'text'>): Prose[] {
  const found: Prose[] = []
  if (!mark.test(text)) return found
  eachNode(tree, (node) => {
    if (isCode(node)) return false
    if (
      !('children' in node) ||
      !node.children.some((child) => child.type === 'text' && mark.test(child.value))
    )
      return true
    const start = (node.children[0]?.position ?? node.position)?.start.offset ?? 0
    const written = text.slice(start, (node.children.at(-1)?.position ?? node.position)?.end.offset ?? 0)
    found.push({ start, written, plain: withTextOnly(node, written, start) })
    return true
  })
  return found
}

/** How much of a match lies on its first line. */
export function firstLineLength(match: string): number {
  return match.includes('\n') ? match.indexOf('\n') : match.length
}

/** A parameter's type, `<code>([Meta][]: nil)</code>`, is a tag only so that it can hold a link. */
function isCode(node: RootContent): boolean {
  return (
    isElement(node) &&
    /^(?:code|pre|tt|kbd|script|style)$/.test(node.name ?? '') &&
    !textOf(node).startsWith('(')
  )
}

function withTextOnly(parent: Parents, written: string, start: number): string {
  let masked = written
  for (const child of parent.children) {
    if (child.type === 'text' || !child.position) continue
    const from = (child.position.start.offset ?? 0) - start
    const isBareUrl = child.type === 'link' && !/[[<]/.test(written[from] ?? '')
    const last = isElement(child) ? child.children.at(-1) : undefined
    const to = ((last ?? child).position?.end.offset ?? 0) - start
    if (from >= 0 && to > from && !isBareUrl)
      masked = masked.slice(0, from) + '·'.repeat(to - from) + masked.slice(to)
  }
  return masked
}
