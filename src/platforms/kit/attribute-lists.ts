import type { Root, RootContent } from 'mdast'
import { anchorElement } from '../../page/tree/anchors.ts'
import { eachNode, setChildren } from '../../page/tree/nodes.ts'

const list = String.raw`\{:?[ ]*(?=[#.]|[\w-]+=)([^{}\n]{1,500})\}`
const afterElement = new RegExp(`^${list}`)
const atEnd = new RegExp(String.raw`(?<![{$])\s?${list}\s*$`)

/** Takes out lists such as `{ #id .wide }`, which follow a link or end a block. Of what they set, only the id is kept. */
export function takeAttributeLists(tree: Root): void {
  eachNode(tree, (parent) => {
    if (
      !('children' in parent) ||
      !parent.children.some((child) => child.type === 'text' && child.value.includes('{'))
    )
      return
    const children = parent.children.flatMap((child, index): RootContent[] => {
      const next = parent.children[index + 1]
      // `[](){#id}` is the usual way to write a bare anchor.
      const isAnchor =
        child.type === 'link' &&
        child.url === '' &&
        child.children.length === 0 &&
        next?.type === 'text' &&
        afterElement.test(next.value)
      if (child.type !== 'text') return isAnchor ? [] : [child]
      const isLast = index === parent.children.length - 1
      const ids: string[] = []
      const take = (_whole: string, attributes: string): string => {
        const id = /(?:^|\s)(?:#(\S+)|id=["']?([^\s"']+))/.exec(attributes)
        if (id) ids.push(id[1] ?? id[2] ?? '')
        return ''
      }
      if (isLast) child.value = child.value.replace(atEnd, take)
      const own = parent.type === 'heading' ? ids.pop() : undefined
      if (index > 0) child.value = child.value.replace(afterElement, take)
      if (own) child.value += `{#${own}}`
      return [...ids.map(anchorElement), child]
    })
    setChildren(parent, children)
  })
}
