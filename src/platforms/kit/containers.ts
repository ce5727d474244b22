import type { Blockquote, Paragraph, Parents, PhrasingContent, RootContent } from 'mdast'
import type { Element } from '../../page/tree/nodes.ts'
import { setChildren, textOf } from '../../page/tree/nodes.ts'
import { titleFromName } from '../../site/model/routes.ts'

export const admonitionLine = /^:{3,}(?:\s*$|[ \t]*[a-z])/i

/** Makes what holds the content of a container, given its title. */
export type Containers = Record<string, (title: PhrasingContent[]) => Element>

const alertKinds: Record<string, string> = {
  tip: 'success',
  success: 'success',
  check: 'success',
  warn: 'warning',
  error: 'danger',
  failure: 'danger',
  warning: 'warning',
  caution: 'warning',
  danger: 'danger',
}

/** The callout of an admonition, headed by its kind unless its writer gave it a title. */
export function admonition(kind: string, title: PhrasingContent[], children: RootContent[]): Blockquote {
  const dataAlert = Object.hasOwn(alertKinds, kind) ? alertKinds[kind] : 'info'
  const heading: Paragraph[] =
    title.length === 0
      ? []
      : [{ type: 'paragraph', children: title, data: { hProperties: { className: ['callout-title'] } } }]
  return {
    type: 'blockquote',
    children: [...heading, ...children] as Blockquote['children'],
    data: { hProperties: { dataAlert, title: title.length === 0 ? titleFromName(kind) : undefined } },
  }
}

/** Nests what lies between `:::note` and `:::`. The scanner has made a paragraph of each of those lines. */
export function nestAdmonitions(parent: Parents, containers: Containers = {}): void {
  const children: RootContent[] = []
  const open: Array<{ colons: number; node: Blockquote | Element }> = []
  for (const child of parent.children) {
    if ('children' in child && child.type !== 'paragraph') nestAdmonitions(child, containers)
    const siblings: RootContent[] = open.at(-1)?.node.children ?? children
    const first = child.type === 'paragraph' ? child.children[0] : undefined
    const [marker, colons = '', kind] =
      (first?.type === 'text' && /^(:{3,})[ \t]*([a-z][\w-]*)?[ \t]*/i.exec(first.value)) || []
    if (marker === undefined || child.type !== 'paragraph') {
      siblings.push(child)
      if (open.length > 0 && child.type === 'list' && takeFinalCloser(child)) open.pop()
    } else if (kind) {
      const title = titleOf(child, marker.length)
      const own = Object.hasOwn(containers, kind) ? containers[kind]?.(title) : undefined
      const node = { ...(own ?? admonition(kind.toLowerCase(), title, [])), position: child.position }
      siblings.push(node)
      open.push({ colons: colons.length, node })
    } else {
      const closed = open.findLastIndex((each) => each.colons <= colons.length)
      // A closer with nothing to close is shown, as Docusaurus shows it.
      if (closed === -1) siblings.push(child)
      else open.length = closed
    }
  }
  setChildren(parent, children)
}

/** Formatters indent a `:::` that follows a list, and it still closes what holds that list. */
function takeFinalCloser(parent: Parents): boolean {
  const index = parent.children.findLastIndex((child) => !child.data?.separator)
  const last = parent.children[index]
  if (last?.type === 'list' || last?.type === 'listItem') return takeFinalCloser(last)
  const isCloser = last?.type === 'paragraph' && /^:{3,}$/.test(textOf(last))
  if (isCloser) parent.children.splice(index, 1)
  return isCloser
}

/** What follows the kind, without the brackets around it and the `{.class}` after it. */
function titleOf({ children }: Paragraph, markerLength: number): PhrasingContent[] {
  const [first, last] = [children[0], children.at(-1)]
  if (first?.type !== 'text') return []
  first.value = first.value.slice(markerLength)
  if (last?.type === 'text') last.value = last.value.replace(/\{(?:[.#]|icon=|open\b)[^{}]*\}\s*$/, '')
  if (first.value.startsWith('[') && last?.type === 'text') {
    first.value = first.value.slice(1)
    last.value = last.value.replace(/\]\s*$/, '')
  }
  return children.filter((child) => child.type !== 'text' || child.value !== '')
}
