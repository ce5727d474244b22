import GithubSlugger from 'github-slugger'
import type { Heading, Nodes, Root } from 'mdast'
import { explicitIds } from '../../page/tree/anchors.ts'
import { nodesOf } from '../../page/tree/nodes.ts'
import type { ParseContext } from '../../page/tree/parse-context.ts'
import type { Slugs } from '../kit/anchors.ts'
import { applyAnchors } from '../kit/anchors.ts'

/** Which inclusion of which file holds each heading, and whether its colons are escaped there. */
const origins = new WeakMap<Heading, { part: string; isEscaped: boolean }>()

/** Notes what `anchorsOf` needs to know of how each heading was written. */
export function placeHeadings(tree: Root, context: ParseContext): void {
  const counts = new Map<string, number>()
  for (const node of nodesOf(tree)) {
    if (node.type !== 'heading' || node.data?.isGenerated) continue
    const { file, line } = context.locate(node)
    const count = counts.get(`${file}:${line}`) ?? 0
    counts.set(`${file}:${line}`, count + 1)
    const written = context.parsed.text.slice(node.position?.start.offset, node.position?.end.offset)
    origins.set(node, { part: `${file} ${count}`, isEscaped: /\\:|&#58;|&colon;/.test(written) })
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
    const { part, isEscaped } = origins.get(node) ?? {}
    const slugger = sluggers.get(part) ?? new GithubSlugger()
    sluggers.set(part, slugger)
    const text = textForId(node, hasDirectives && !isEscaped)
    const id = node.data?.chosenIds?.[0] ?? slugger.slug(text.normalize(), keepsCase)
    if (node.depth > 1) own.set(node, id)
  }
  applyAnchors(tree, usual, (node) => [own.get(node) ?? ''])
  return [...new Set([...own.values(), ...nodesOf(tree).flatMap(explicitIds)])].filter((id) => id !== '')
}

const directive = /(?<!:):[\p{L}\p{N}][\p{L}\p{N}_-]*(?<![_-])(?![\p{L}\p{N}_:-])/gu

function textForId(node: Nodes, hasDirectives: boolean): string {
  if (node.type === 'text') return hasDirectives ? node.value.replace(directive, '') : node.value
  if (node.type === 'inlineCode') return node.value
  if (node.type === 'image') return node.alt ?? ''
  return 'children' in node ? node.children.map((child) => textForId(child, hasDirectives)).join('') : ''
}
