import type { Parents, PhrasingContent, Root, RootContent } from 'mdast'
import { limits } from '../../base/limits.ts'
import type { Location } from '../../base/text/location.ts'
import { textOnlyElements } from '../tree/html-names.ts'
import { type Element, isComponentName, setChildren } from '../tree/nodes.ts'
import { type ParseContext, tooDeep } from '../tree/parse-context.ts'
import { widenTable } from '../tree/tables.ts'
import { pairLooseStrong } from './loose-strong.ts'
import { type OpenToken, placeholders, type Token } from './tokens.ts'

const phrasingParents = new Set([
  'paragraph',
  'heading',
  'tableCell',
  'emphasis',
  'strong',
  'delete',
  'link',
  'linkReference',
])

/** Puts the tokens back where the parser left their placeholders, and nests what lies between tags. */
export function assemble(tree: Root, tokens: Token[], context: ParseContext): void {
  const { text } = context.parsed

  /** A placeholder can land in a string, such as an image's alt text. */
  const restore = (value: string): string =>
    !value.includes('<')
      ? value
      : value.replace(placeholders, (whole, block, inline) => {
          const token = tokens[Number.parseInt(block ?? inline, 10)]
          if (token?.kind === 'close') return `</${token.opener.tag.name}>`
          if (token?.kind === 'node') return token.node.type === 'text' ? token.node.value : ''
          return token?.raw ?? (inline === '' ? '' : whole)
        })

  function restoreStrings(node: RootContent): void {
    if (node.type === 'text' || node.type === 'inlineCode') node.value = restore(node.value)
    if (node.type === 'image' || node.type === 'imageReference') node.alt &&= restore(node.alt)
    if (node.type !== 'link' && node.type !== 'image' && node.type !== 'definition') return
    node.url = restore(node.url)
    node.title &&= restore(node.title)
  }

  function nest(parent: Parents, depth: number): void {
    if (depth > limits.nestingDepth * 3) throw tooDeep(context.locate(parent))
    const inline = phrasingParents.has(parent.type)
    const children: RootContent[] = []
    const open: Array<{ token: OpenToken; element: Element }> = []
    const add = (node: RootContent): void => {
      const siblings: RootContent[] = open.at(-1)?.element.children ?? children
      const previous = siblings.at(-1)
      if (node.type === 'text' && previous?.type === 'text') {
        previous.value += node.value
        if (previous.position && node.position)
          previous.position = { ...previous.position, end: node.position.end }
      } else siblings.push(node)
    }

    function addToken(token: Token | undefined, position: RootContent['position']): void {
      if (token?.kind === 'node') add(Object.assign(token.node, { position }))
      else if (token?.kind === 'close') {
        const index = open.findLastIndex((entry) => entry.token === token.opener)
        for (const entry of index === -1 ? [] : open.splice(index))
          finish(entry.element, entry.token, token.at)
      } else if (token?.literal) add({ type: 'text', value: token.raw, position })
      else if (token) {
        const { name, attributes, kind } = token.tag
        const type = inline ? 'mdxJsxTextElement' : 'mdxJsxFlowElement'
        const lastLine = token.at.line + token.raw.split('\n').length - 1
        const element: Element = {
          type,
          name,
          attributes,
          children: [],
          position,
          data: { at: token.at, lastLine },
        }
        add(element)
        if (kind === 'open') open.push({ token, element })
      }
    }

    for (const node of parent.children) {
      if (node.type === 'html') {
        const [, block, number] = /^\s*(?:<!--(\d+)-->|<x-(\d*)>)\s*$/.exec(node.value) ?? []
        const index = block ?? number
        if (index === undefined) add({ type: 'text', value: restore(node.value), position: node.position })
        else addToken(tokens[Number.parseInt(index, 10)], node.position)
        continue
      }
      if ('children' in node) nest(node, depth + 1)
      restoreStrings(node)
      if (node.type === 'table') widenTable(node)
      const start = node.position?.start.offset ?? 0
      // GFM strikes out text between single tildes, as in `~5 to ~10`; MDX 1 does not.
      if (node.type === 'delete' && text[start + 1] !== '~')
        for (const child of [tilde(), ...node.children, tilde()]) add(child)
      else add(node)
    }
    const showsMarks = inline && children.some((child) => child.type === 'text' && child.value.includes('**'))
    const isEscaped = (): boolean =>
      text.slice(parent.position?.start.offset, parent.position?.end.offset).includes('\\*')
    setChildren(parent, showsMarks && !isEscaped() ? pairLooseStrong(children) : children)
  }

  nest(tree, 0)
}

const tilde = (): PhrasingContent => ({ type: 'text', value: '~' })

function finish(element: Element, token: OpenToken, closerAt: Location): void {
  element.data = { ...element.data, lastLine: closerAt.line, closerAt }
  const name = element.name ?? ''
  if (element.type !== 'mdxJsxFlowElement' || isComponentName(name)) return
  const paragraphs = element.children.filter((child) => child.type === 'paragraph').length
  if (!token.tight && !(textOnlyElements.has(name) && paragraphs === 1)) return
  setChildren(
    element,
    element.children.flatMap((child): RootContent[] =>
      child.type === 'paragraph' ? child.children : [child],
    ),
  )
}
