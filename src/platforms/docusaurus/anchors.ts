import GithubSlugger from 'github-slugger'
import type { Heading, Nodes, Root } from 'mdast'
import { explicitIds } from '../../page/tree/anchors.ts'
import { nodesOf, textOf } from '../../page/tree/nodes.ts'
import type { ParseContext } from '../../page/tree/parse-context.ts'
import type { Slugs } from '../kit/anchors.ts'
import { applyAnchors } from '../kit/anchors.ts'

/** The heading's file, for `anchorsOf`. */
const files = new WeakMap<Heading, string>()

/** Docusaurus compiles each partial by itself, so it matters which inclusion of which file holds a heading. */
export function placeHeadings(tree: Root, context: ParseContext): void {
  const counts = new Map<string, number>()
  for (const node of nodesOf(tree)) {
    if (node.type !== 'heading' || node.data?.isGenerated) continue
    const { file, line } = context.locate(node)
    const count = counts.get(`${file}:${line}`) ?? 0
    counts.set(`${file}:${line}`, count + 1)
    files.set(node, `${file} ${count}`)
  }
}

export interface AnchorSettings {
  keepsCase: boolean
  /** From Docusaurus 3 on, `:word` is a directive. */
  hasDirectives: boolean
}

/**
 * Returns the ids that Docusaurus gives. It numbers repeated headings in each file apart, and gives none to a
 * title. The export also keeps the `usual` ids, which are unique on the page.
 */
export function anchorsOf(tree: Root, usual: Slugs, { keepsCase, hasDirectives }: AnchorSettings): string[] {
  const sluggers = new Map<string | undefined, GithubSlugger>()
  const own = new Map<Nodes, string>()
  for (const node of usual.keys()) {
    if (node.type !== 'heading') continue
    const slugger = sluggers.get(files.get(node)) ?? new GithubSlugger()
    sluggers.set(files.get(node), slugger)
    const text = hasDirectives ? withoutDirectives(node) : textOf(node)
    const id = node.data?.chosenIds?.[0] ?? slugger.slug(text.normalize(), keepsCase)
    if (node.depth > 1) own.set(node, id)
  }
  applyAnchors(tree, usual, (node) => [own.get(node) ?? ''])
  return [...new Set([...own.values(), ...nodesOf(tree).flatMap(explicitIds)])].filter((id) => id !== '')
}

function withoutDirectives(node: Nodes): string {
  if (node.type === 'text')
    return node.value.replace(/(?<!:):[\p{L}\p{N}][\p{L}\p{N}_-]*(?<![_-])(?![\p{L}\p{N}_:-])/gu, '')
  if (node.type === 'image') return node.alt ?? ''
  return 'children' in node
    ? node.children.map(withoutDirectives).join('')
    : 'value' in node
      ? node.value
      : ''
}
