import GithubSlugger from 'github-slugger'
import type { Heading, ListItem, Root, RootContent } from 'mdast'
import { anchorElement, explicitIds, leadingCodeOf, takeCustomId } from '../../page/tree/anchors.ts'
import type { Element } from '../../page/tree/nodes.ts'
import { isElement, nodesOf, textOf } from '../../page/tree/nodes.ts'
import { attributeOf } from '../../page/tree/props.ts'

export type Slugs = Map<Heading | ListItem, string>

/** The id for a heading or a labelled anchor, in the order of the page. `chosen` is the one that its writer gave. */
export type Slugger = (text: string, node: RootContent, chosen?: string) => string | undefined

declare module 'mdast' {
  interface Data {
    /** On an anchor whose id the page's slugger makes: the text, and the kind of thing that it labels. */
    label?: { text: string; kind: string }
  }
}

interface IdRules {
  headingIds?: string[]
  anchorsOnItems?: true
  slugger?(tree: Root): Slugger
}

export function githubSlugger(): Slugger {
  const slugger = new GithubSlugger()
  return (text, _node, chosen) => chosen ?? slugger.slug(text)
}

/** The id of each heading and, where the platform has them, each list item that starts with code. Labelled anchors get theirs too. */
export function slugsOf(
  tree: Root,
  { headingIds = [], anchorsOnItems, slugger = githubSlugger }: IdRules,
): Slugs {
  const idOf = slugger(tree)
  const slugs: Slugs = new Map()
  for (const node of nodesOf(tree)) {
    if (isElement(node) && node.data?.label) {
      const id = idOf(node.data.label.text.normalize(), node)
      node.attributes = id ? [attributeOf('id', id)] : []
    }
    if ((node.type !== 'heading' && node.type !== 'listItem') || node.data?.isGenerated) continue
    const chosen =
      node.type === 'heading' && headingIds.length > 0 ? takeChosenId(node, headingIds) : undefined
    if (chosen !== undefined) node.data = { ...node.data, chosenIds: [chosen] }
    const text = node.type === 'heading' ? textOf(node) : anchorsOnItems && leadingCodeOf(node)
    const id = text === undefined ? undefined : idOf(text.normalize(), node, chosen)
    if (id !== undefined) slugs.set(node, id)
  }
  return slugs
}

function takeChosenId(heading: Heading, forms: string[]): string | undefined {
  if (!forms.includes('[#id]')) return takeCustomId(heading)
  const last = heading.children.at(-1)
  const match = last?.type === 'text' ? /\[#([^\]]+)\]\s*$/.exec(last.value) : null
  if (last?.type === 'text' && match) last.value = last.value.slice(0, match.index).trimEnd()
  return match?.[1]?.normalize()
}

/** An anchor for a tab or the like, whose id is made from its label. */
export function labelledAnchor(text: string, kind: string): Element {
  return { ...anchorElement(''), data: { label: { text, kind } } }
}

/** A node's text, with a change made to all of it but its code. */
export function textWith(node: RootContent, change: (prose: string) => string): string {
  if (node.type === 'text') return change(node.value)
  return 'children' in node ? node.children.map((child) => textWith(child, change)).join('') : textOf(node)
}

/** Makes each id unique: `numbered` gives the one to try for the nth time that it is wanted, from 2. */
export function uniqueIds(
  numbered: (id: string, nth: number) => string,
  taken = new Set<string>(),
): (id: string) => string {
  const counts = new Map<string, number>()
  return (wanted) => {
    let [id, nth] = [wanted, counts.get(wanted) ?? 1]
    while (taken.has(id)) id = numbered(wanted, ++nth)
    counts.set(wanted, nth)
    taken.add(id)
    return id
  }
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
