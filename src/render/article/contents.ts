import { escapeText } from 'entities/escape'
import type { Heading, PhrasingContent, Root } from 'mdast'
import type { ContentsEntry } from '../../../components/theme/view.ts'
import { toMathMl } from '../../formats/formula.ts'
import { eachNode, isComponentName, isElement, textOf } from '../../page/tree/nodes.ts'

/** The headings for a page's contents list. Those inside tabs are left out, as most are hidden. */
export function contentsOf(tree: Root): ContentsEntry[] {
  const entries: ContentsEntry[] = []
  eachNode(tree, (node) => {
    const id = node.data?.anchors?.[0]
    if (node.type === 'heading' && id && (node.depth === 2 || node.depth === 3))
      entries.push({ id, ...labelOf(node), depth: node.depth })
    return node.type !== 'paragraph' && !(isElement(node) && (node.name === 'Tabs' || node.name === 'Tab'))
  })
  return entries
}

const isFormula = (node: PhrasingContent): boolean =>
  node.type === 'inlineCode' && String(node.data?.hProperties?.className) === 'language-math'

function labelOf(heading: Heading): Pick<ContentsEntry, 'text' | 'html'> {
  const words = heading.children.filter((child) => !(isElement(child) && isComponentName(child.name ?? '')))
  const text = (words.map(textOf).join('').trim() || textOf(heading)).trim()
  if (!words.some(isFormula)) return { text }
  const pieces = words.map((node) => {
    const mathMl = isFormula(node) && toMathMl(textOf(node), false)
    return typeof mathMl === 'string' ? mathMl : escapeText(textOf(node))
  })
  return { text, html: pieces.join('') }
}
