import type { Location } from '../../base/text/location.ts'
import { leadingCodeOf } from './anchors.ts'
import type { ParsedPage } from './facts.ts'
import { nodesOf, textOf } from './nodes.ts'

/** A part of a page that links can name: a heading with what stands under it, or a parameter. */
export interface Part {
  kind: 'heading' | 'parameter'
  /** Its own id, and then its aliases. */
  ids: string[]
  title: string
  /** The source from its title to the next heading, or to the end of the parameter. */
  body: string
  at: Location
}

export function outlineOf({ tree, text, locate }: ParsedPage): Part[] {
  const nodes = nodesOf(tree)
  const headings = nodes.filter((node) => node.type === 'heading' && node.position)
  const ends = new Map(headings.map((node, index) => [node, headings[index + 1]?.position?.start.offset]))
  return nodes.flatMap((node): Part[] => {
    const ids = node.data?.anchors ?? []
    if (ids.length === 0 || !node.position) return []
    const { start, end } = node.position
    const at = locate(node)
    if (node.type === 'heading') {
      const body = text.slice(end.offset, ends.get(node)).trim()
      return [{ kind: 'heading', ids, title: textOf(node).trim(), body, at }]
    }
    if (node.type !== 'listItem') return []
    const body = text.slice(start.offset, end.offset)
    return [{ kind: 'parameter', ids, title: leadingCodeOf(node) ?? '', body, at }]
  })
}
