import type { Root, RootContent } from 'mdast'
import { componentSpecs } from './component-props.ts'
import { blockElements } from './html-names.ts'
import { type Element, eachNode, isComponentName, setChildren } from './nodes.ts'
import { attributeOf, literalProps } from './props.ts'

/** Settles which elements are blocks: one alone in its paragraph replaces it, and one in a heading is inline. */
export function settleBlocks(tree: Root): void {
  let hasInlineTags = false
  eachNode(tree, (node, parent) => {
    hasInlineTags ||=
      node.type === 'mdxJsxTextElement' || (node.type === 'paragraph' && node.children.every(isSpace))
    if (node.type === 'mdxJsxTextElement' && node.name === 'EnterpriseAlert' && parent.type !== 'paragraph') {
      if (node.children.length === 0 && !('inline' in literalProps(node)))
        node.attributes.push(attributeOf('inline', true))
    }
  })
  const lift = (parent: Root | RootContent): void => {
    if (!('children' in parent) || parent.type === 'paragraph') return
    if (parent.children.some(holdsOnlyBlocks)) {
      setChildren(
        parent,
        parent.children.flatMap((child) => (holdsOnlyBlocks(child) ? blocksOf(child) : [child])),
      )
    }
    parent.children.forEach(lift)
  }
  if (hasInlineTags) lift(tree)
}

const isSpace = (node: RootContent): boolean => node.type === 'text' && node.value.trim() === ''

function holdsOnlyBlocks(node: RootContent): boolean {
  return (
    node.type === 'paragraph' &&
    node.children.every((child) => isSpace(child) || (child.type === 'mdxJsxTextElement' && isBlock(child)))
  )
}

function blocksOf(paragraph: RootContent): RootContent[] {
  const elements = 'children' in paragraph ? paragraph.children.filter((child) => !isSpace(child)) : []
  return elements.map((element) => ({ ...element, type: 'mdxJsxFlowElement' }) as RootContent)
}

function isBlock(element: Element): boolean {
  const name = element.name ?? ''
  if (!isComponentName(name)) return blockElements.has(name)
  const inline = Object.hasOwn(componentSpecs, name) && componentSpecs[name]?.inline
  return inline === 'by-prop' ? !literalProps(element).inline : !inline
}
