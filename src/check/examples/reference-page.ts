import type { Nodes, Parents, Root } from 'mdast'
import { literalProps } from '../../page/tree/props.ts'

/** A place where a block may be written, as the names of the blocks down to it. */
export interface Placement {
  path: string[]
  /** The page lists no parameters for the block, so it takes any. */
  freeForm: boolean
}

export interface ReferencePage {
  placements: Placement[]
  /** Every name that starts a list item, a table row or a heading. */
  names: string[]
}

/** A `<Placement>`, heading, or the start of a list item or table row, with the names that start it. */
interface Entry {
  node: Nodes
  names: string[]
}

const leadingName = /^"?[A-Za-z_\u00c0-\uffff][\w\u00c0-\uffff-]*"?(?=$|[\s=:])/
const parameterHeading = /parameter|argument|attribute|option|field|setting/i

/** Reads a page as a schema: where its block goes, and which parameters it has. */
export function readReferencePage(tree: Root): ReferencePage {
  const entries: Entry[] = []
  collectEntries(tree, entries)
  // A value listed in quotes, such as an operator, may double as an attribute.
  const names = new Set(entries.flatMap((entry) => entry.names).map((name) => name.replaceAll('"', '')))
  const isReference = entries.some(({ node }) => node.type === 'mdxJsxFlowElement')
  return { placements: isReference ? placementsOf(entries) : [], names: [...names] }
}

function collectEntries(parent: Parents, entries: Entry[]): void {
  for (const node of parent.children) {
    if (node.type === 'paragraph' || !('children' in node)) continue
    if (node.type === 'heading') entries.push({ node, names: leadingNames(node) })
    else if (node.type === 'mdxJsxFlowElement' && node.name === 'Placement') entries.push({ node, names: [] })
    else if (node.type === 'listItem' || node.type === 'tableRow') {
      const [first] = node.children
      if (first?.type === 'paragraph' || first?.type === 'tableCell')
        entries.push({ node: first, names: leadingNames(first) })
    }
    if (node.type !== 'heading' && node.type !== 'tableRow') collectEntries(node, entries)
  }
}

function placementsOf(entries: Entry[]): Placement[] {
  const placements: Placement[] = []
  const maps = new Set<string>()
  let own: Placement[] = []
  /** The block that the current heading is about, when it has no page of its own. */
  let inner: Placement[] = []
  let title: string | undefined
  let inParameters = true

  for (const { node, names } of entries) {
    const [name] = names
    if (node.type === 'mdxJsxFlowElement') {
      const paths = pathsOf(literalProps(node).groups)
      // The title is the better witness to the block's own name.
      const named = paths.map((path) => (title && placements.length === 0 ? path.with(-1, title) : path))
      own = named.map((path) => ({ path, freeForm: true }))
      inner = []
      placements.push(...own)
    } else if (node.type === 'heading') {
      const text = textOf(node)
      const block = /^\S+ (?:block|stanza|parameters)\b/i.test(text) ? name : undefined
      if (node.depth === 1) title = block
      inParameters = node.depth === 1 || parameterHeading.test(text)
      const parents = block && !maps.has(block) ? own.filter(({ path }) => path.at(-1) !== block) : []
      inner = parents.map(({ path }) => ({ path: [...path, block ?? ''], freeForm: true }))
    } else if (node.type === 'paragraph' && name && !name.includes('"')) {
      const type = /^\S+\s+\(([^)]{1,40})/.exec(node.children.slice(0, 4).map(textOf).join(''))?.[1]
      if (type && /map|varies|any/i.test(type)) maps.add(name)
      if (!inParameters && !type) continue
      for (const placement of [...own, ...inner]) placement.freeForm = false
      placements.push(...inner.splice(0))
    }
  }
  return placements
}

function pathsOf(groups: unknown): string[][] {
  if (!Array.isArray(groups)) return []
  const paths: unknown[] = groups.some(Array.isArray) ? groups : [groups]
  return paths.filter(
    (path): path is string[] =>
      Array.isArray(path) && path.length > 0 && path.every((name) => typeof name === 'string'),
  )
}

/** The names in code at the start of a paragraph, such as "`a`, `b` or `c`". */
function leadingNames(node: Nodes): string[] {
  const names: string[] = []
  for (const child of 'children' in node ? node.children : []) {
    if (child.type === 'inlineCode') names.push(...(leadingName.exec(child.value) ?? []))
    else if ('children' in child) names.push(...leadingNames(child))
    else if (child.type !== 'text' || !/^[\s,/]*(?:(?:or|and)\s*)?$/.test(child.value)) break
  }
  return names
}

function textOf(node: Nodes): string {
  return 'children' in node ? node.children.map(textOf).join('') : 'value' in node ? node.value : ''
}
