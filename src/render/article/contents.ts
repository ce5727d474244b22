import type { Heading, Root } from 'mdast'
import type { ContentsEntry } from '../../../components/theme/view.ts'
import { eachNode, isComponentName, isElement, textOf } from '../../page/tree/nodes.ts'

/** The headings for a page's contents list. Those inside tabs are left out, as most are hidden. */
export function contentsOf(tree: Root): ContentsEntry[] {
  const entries: ContentsEntry[] = []
  eachNode(tree, (node) => {
    const id = node.data?.anchors?.[0]
    if (node.type === 'heading' && id && (node.depth === 2 || node.depth === 3))
      entries.push({ id, text: labelOf(node), depth: node.depth })
    return node.type !== 'paragraph' && !(isElement(node) && (node.name === 'Tabs' || node.name === 'Tab'))
  })
  return entries
}

function labelOf(heading: Heading): string {
  const words = heading.children.filter((child) => !(isElement(child) && isComponentName(child.name ?? '')))
  return (words.map(textOf).join('').trim() || textOf(heading)).trim()
}
