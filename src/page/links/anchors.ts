import { decodeUrlPart } from '../../base/text/url.ts'
import type { PageFacts } from '../tree/facts.ts'

/** Whether a browser finds this fragment on a page with these ids. */
export function hasAnchor(anchors: readonly string[], fragment: string): boolean {
  const id = decodeUrlPart(fragment.replace(/:~:.*/s, ''))
  return id === '' || holds(anchors, id) || id.toLowerCase() === 'top' || holds(anchors, fragment)
}

const sets = new WeakMap<readonly string[], Set<string>>()

/** A generated page may have thousands of anchors, and as many links to them. */
function holds(anchors: readonly string[], id: string): boolean {
  if (anchors.length < 200) return anchors.includes(id)
  const set = sets.get(anchors) ?? new Set(anchors)
  sets.set(anchors, set)
  return set.has(id)
}

/** A page that could not be read in full has its own finding, and its anchors are unknown too. */
export function knowsAnchors({ hasUnknownAnchors, findings }: PageFacts): boolean {
  return !hasUnknownAnchors && !findings.some(({ rule }) => rule === 'unreadable-file')
}
