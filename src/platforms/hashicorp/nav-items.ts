import { posix } from 'node:path'
import type { ArrayExpression, Node } from 'estree'
import { stringOf } from '../../formats/data/list-syntax.ts'
import { fieldOf } from '../../formats/data/literal.ts'
import { slugOf } from '../../platforms/kit/nav-reader.ts'

/** An entry of a navigation file, in either format, with the syntax that it was read from. */
export interface NavItem {
  node: Node
  parent: ArrayExpression
  /** The folder that `name` is relative to. Only the 2020 format has any but the section's own. */
  base: string
  /** The string that names its page or its folder, and the slug that this comes to. */
  name: { node: Node; slug: string } | undefined
  /** For a group: its list, and the items of that. */
  list: ArrayExpression | undefined
  children: NavItem[]
}

export function navItems(parent: ArrayExpression, base = ''): NavItem[] {
  return parent.elements.flatMap((node) => {
    if (!node) return []
    const category = fieldOf(node, 'category')
    const nameNode = fieldOf(node, 'path') ?? category ?? node
    const written = stringOf(nameNode)
    const name =
      written === undefined || /^-+$/.test(written)
        ? undefined
        : { node: nameNode, slug: slugOf(base ? posix.join(base, written) : written) }
    const entries = fieldOf(node, category ? 'content' : 'routes')
    const list = entries?.type === 'ArrayExpression' ? entries : undefined
    return {
      node,
      parent,
      base,
      name,
      list,
      children: list ? navItems(list, category ? name?.slug : base) : [],
    }
  })
}

/** The items and all below them, each before its children. */
export function flatten(items: NavItem[]): NavItem[] {
  return items.flatMap((item) => [item, ...flatten(item.children)])
}

/** A slug as written in a list whose names are relative to `base`, if it can be. */
export function nameIn(base: string, slug: string): string | undefined {
  if (base === '') return slug
  return slug.startsWith(`${base}/`) ? slug.slice(base.length + 1) : undefined
}
