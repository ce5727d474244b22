import GithubSlugger from 'github-slugger'
import type { Heading, ListItem, Root } from 'mdast'
import { explicitIds, leadingCodeOf } from '../../page/tree/anchors.ts'
import { nodesOf, textOf } from '../../page/tree/nodes.ts'

/** GitHub's ids, for each heading and, where the platform has them, each list item that starts with code. */
export function githubSlugs(tree: Root, { items }: { items: boolean }): Map<Heading | ListItem, string> {
  const slugger = new GithubSlugger()
  const slugs = new Map<Heading | ListItem, string>()
  for (const node of nodesOf(tree)) {
    const text =
      node.type === 'heading'
        ? textOf(node)
        : items && node.type === 'listItem'
          ? leadingCodeOf(node)
          : undefined
    if (text !== undefined && !node.data?.isGenerated && !node.data?.chosenIds)
      slugs.set(node as Heading | ListItem, slugger.slug(text.normalize()))
  }
  return slugs
}

/** Gives each node its id, then whichever of its other ids are still free. Returns every id that was given. */
export function applyAnchors(
  tree: Root,
  own: Map<Heading | ListItem, string>,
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
