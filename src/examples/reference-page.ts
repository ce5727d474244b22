import type { Nodes, Root } from 'mdast'
import { literalProps } from '../markdown/props.ts'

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

const identifier = /^[\p{L}_][\p{L}\p{N}_-]*$/u
const parameterHeading = /parameter|argument|attribute|option|field|setting/i
const holdsBlocks = /^(?:root|list|listItem|table|blockquote|mdxJsxFlowElement)$/

/** Reads a page as a schema: where its block goes, and which parameters it has. */
export function readReferencePage(tree: Root): ReferencePage {
  const placements: Placement[] = []
  const names = new Set<string>()
  const maps = new Set<string>()
  let own: Placement[] = []
  /** The block that the current heading is about, when it has no page of its own. */
  let inner: Placement[] = []
  let title: string | undefined
  let inParameters = true

  const visit = (node: Nodes): void => {
    if (node.type === 'mdxJsxFlowElement' && node.name === 'Placement') {
      const paths = pathsOf(literalProps(node).groups)
      // The title is the better witness to the block's own name.
      const named = paths.map((path) => (title && placements.length === 0 ? path.with(-1, title) : path))
      own = named.map((path) => ({ path, freeForm: true }))
      inner = []
      placements.push(...own)
    } else if (node.type === 'heading') {
      const text = textOf(node)
      const [name] = leadingNames(node)
      const block = /^\S+ (?:block|stanza|parameters)\b/i.test(text) ? name : undefined
      if (name) names.add(name)
      if (node.depth === 1) title = block
      inParameters = node.depth === 1 || parameterHeading.test(text)
      const parents = block && !maps.has(block) ? own.filter(({ path }) => path.at(-1) !== block) : []
      inner = parents.map(({ path }) => ({ path: [...path, block ?? ''], freeForm: true }))
    } else if (node.type === 'listItem' || node.type === 'tableRow') {
      const [first] = node.children
      const leading = first ? leadingNames(first) : []
      const type = first && leading.length > 0 ? /^\S+\s+\(([^)]{1,40})/.exec(textOf(first))?.[1] : undefined
      // A value listed in quotes, such as an operator, may double as an attribute.
      for (const name of leading) names.add(name.replaceAll('"', ''))
      if (type && /map|varies|any/i.test(type)) maps.add(leading[0] ?? '')
      if (leading.some((name) => !name.includes('"')) && (inParameters || type) && node.type === 'listItem') {
        for (const placement of [...own, ...inner]) placement.freeForm = false
        placements.push(...inner)
        inner = []
      }
    }
    if ('children' in node && holdsBlocks.test(node.type)) node.children.forEach(visit)
  }
  visit(tree)
  return { placements, names: [...names] }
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
    if (child.type === 'inlineCode') names.push(child.value.split(/[\s=:]/, 1)[0] ?? '')
    else if ('children' in child) names.push(...leadingNames(child))
    else if (child.type !== 'text' || !/^[\s,/]*(?:(?:or|and)\s*)?$/.test(child.value)) break
  }
  return names.filter((name) => identifier.test(name.replaceAll('"', '')))
}

function textOf(node: Nodes): string {
  return 'children' in node ? node.children.map(textOf).join('') : 'value' in node ? node.value : ''
}
