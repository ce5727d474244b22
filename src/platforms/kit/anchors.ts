import GithubSlugger from 'github-slugger'
import type { Heading, ListItem, Root } from 'mdast'
import { explicitIds, leadingCodeOf, takeCustomId } from '../../page/tree/anchors.ts'
import { nodesOf, textOf } from '../../page/tree/nodes.ts'

export type Slugs = Map<Heading | ListItem, string>

/** The id of each heading and, where the platform has them, each list item that starts with code. */
export function slugsOf(
  tree: Root,
  { headingIds = [], anchorsOnItems }: { headingIds?: string[]; anchorsOnItems?: true },
): Slugs {
  const slugger = new GithubSlugger()
  const slugs: Slugs = new Map()
  for (const node of nodesOf(tree)) {
    if ((node.type !== 'heading' && node.type !== 'listItem') || node.data?.isGenerated) continue
    const chosen = node.type === 'heading' && headingIds.length > 0 ? takeCustomId(node) : undefined
    if (chosen !== undefined) node.data = { ...node.data, chosenIds: [chosen] }
    const text = node.type === 'heading' ? textOf(node) : anchorsOnItems && leadingCodeOf(node)
    if (text !== undefined) slugs.set(node, chosen ?? slugger.slug(text.normalize()))
  }
  return slugs
}

/** Gives each node its id, then whichever of its other ids are still free. Returns every id that was given. */
export function applyAnchors(
  tree: Root,
  own: Slugs,
  othersOf: (node: Heading | ListItem) => string[] = () => [],
): string[] {
  const ids = new Set([...own.values(), ...nodesOf(tree).flatMap(explicitIds)])
  for (const node of nodesOf(tree)) {
    if (node.type !== 'heading' && node.type !== 'listItem') continue
    const others = othersOf(node).filter((id) => !ids.has(id))
    const anchors = [...new Set([own.get(node) ?? '', ...others])].filter((id) => id !== '')
    node.data = { ...node.data, anchors: anchors.length > 0 ? anchors : undefined }
    for (const id of others) ids.add(id)
  }
  return [...ids].filter((id) => id !== '')
}
