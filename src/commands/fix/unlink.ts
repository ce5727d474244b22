import type { Definition, Link, LinkReference } from 'mdast'
import type { Edit } from '../../base/finding.ts'
import type { Location } from '../../base/text/location.ts'
import { compareLocations, LineIndex } from '../../base/text/location.ts'
import type { ParsedPage } from '../../page/tree/facts.ts'
import { nodesOf } from '../../page/tree/nodes.ts'
import { writtenFileOf } from '../../site/model/languages.ts'
import { type PlacedLink, placeOf } from './placed-links.ts'
import { type Repair, repairEach } from './repair.ts'

/** Turns links into their plain text. A reference's definition goes too. */
export function unlink(links: PlacedLink[]): Promise<Repair> {
  return repairEach(links, async ({ state: { site, store }, readings }) => {
    const edits = new Map<string, Edit>()
    for (const { page, at, target } of readings) {
      const cuts = page ? cutsIn(await store.parse(page), at, target) : []
      if (cuts.length === 0) return 'only a Markdown link in a page can be removed'
      for (const cut of cuts) {
        const text = site.sources.text(cut.at.file) ?? ''
        const start = new LineIndex(text).offset(cut.at)
        if (!text.startsWith(cut.from, start)) return 'it is not written out in one piece'
        const isWholeLine = cut.at.column === 1 && text[start + cut.from.length] === '\n'
        const from = isWholeLine ? `${cut.from}\n` : cut.from
        edits.set(placeOf(cut.at), {
          at: { ...cut.at, file: writtenFileOf(site, cut.at.file) },
          from,
          to: '',
        })
      }
    }
    return { edits: [...edits.values()], summary: `removed the link to ${readings[0].target}` }
  })
}

type Cut = Omit<Edit, 'to'>

/** What to take out of a page for the link whose URL stands at a place. */
function cutsIn({ tree, text, locateOffset }: ParsedPage, url: Location, target: string): Cut[] {
  const cut = (start = 0, end = 0): Cut => ({ at: locateOffset(start), from: text.slice(start, end) })
  const brackets = ({ position, children }: Link | LinkReference): Cut[] => [
    cut(position?.start.offset, children[0]?.position?.start.offset),
    cut(children.at(-1)?.position?.end.offset, position?.end.offset),
  ]
  const nodes = nodesOf(tree)
  const holder = nodes.findLast((node): node is Link | Definition => {
    if ((node.type !== 'link' && node.type !== 'definition') || node.url !== target) return false
    const start = locateOffset(node.position?.start.offset ?? 0)
    return start.file === url.file && compareLocations(start, url) <= 0
  })
  if (!holder) return []
  const uses =
    holder.type === 'link'
      ? [holder]
      : nodes.filter((node) => node.type === 'linkReference' && node.identifier === holder.identifier)
  const ends = uses.flatMap((node) => brackets(node as Link | LinkReference))
  const areBrackets = ends.every(({ from }, index) => (index % 2 === 0 ? /^\[\s*$/ : /^\s*\]/).test(from))
  if (ends.length === 0 || !areBrackets) return []
  return holder.type === 'link'
    ? ends
    : [...ends, cut(holder.position?.start.offset, holder.position?.end.offset)]
}
