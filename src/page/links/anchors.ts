import { decodeUrlPart } from '../../base/text/url.ts'
import type { PageFacts } from '../tree/facts.ts'

/** Whether a browser finds this fragment on a page with these ids. */
export function hasAnchor(anchors: readonly string[], fragment: string): boolean {
  const id = decodeUrlPart(fragment.replace(/:~:.*/s, ''))
  return id === '' || id.toLowerCase() === 'top' || anchors.includes(id) || anchors.includes(fragment)
}

/** A page that could not be read in full has its own finding, and its anchors are unknown too. */
export function knowsAnchors({ hasUnknownAnchors, findings }: PageFacts): boolean {
  return !hasUnknownAnchors && !findings.some(({ rule }) => rule === 'unreadable-file')
}
