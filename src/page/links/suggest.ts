import { editDistance, nearest } from '../../base/text/nearest.ts'
import { isOneFolderOff, lettersOf, only, PathIndex } from './path-index.ts'

export interface Suggestion {
  value: string
  /** It differs in a way that has no other reading, so `--fix` may apply it. */
  certain: boolean
}

const guess = (value: string | undefined): Suggestion | undefined =>
  value === undefined ? undefined : { value, certain: false }

/**
 * The page or file that a missing path probably means: a typing slip, or the same name in another folder.
 * Names repeat across folders, so a namesake counts only when it is close, or `seemsMoved` vouches for it.
 */
export function suggestPath(
  written: string,
  paths: PathIndex | string[],
  seemsMoved: (path: string) => boolean = () => false,
): Suggestion | undefined {
  const index = Array.isArray(paths) ? new PathIndex(paths) : paths
  const value = index.inOtherCase(written)
  if (value !== undefined) return { value, certain: true }
  const moved = index.namesakes(written).filter(seemsMoved)
  return guess(
    index.misspelt(written) ??
      only(moved) ??
      only(moved, (path) => isOneFolderOff(written, path)) ??
      index.misplaced(written),
  )
}

export function suggestAnchor(written: string, anchors: string[]): Suggestion | undefined {
  const lower = written.replace(/^#+/, '').toLowerCase()
  const value = only(anchors, (anchor) => anchor.toLowerCase() === lower)
  if (value !== undefined) return { value, certain: true }

  const wanted = wordsOf(written)
  const [joined, near] = [`-${wanted.join('-')}-`, nearest(written, anchors)]
  // More edits than these make another word, as from `create-role` to `read-role`.
  const slips = Math.max(2, Math.floor(written.length / 10))
  return guess(
    anchors.find((anchor) => lettersOf(anchor) === lettersOf(written)) ??
      (near && editDistance(lower, near.toLowerCase(), slips) <= slips ? near : undefined) ??
      only(anchors, (anchor) => `-${wordsOf(anchor).join('-')}-`.includes(joined)) ??
      only(anchors, (anchor) => holdsInOrder(wordsOf(anchor), wanted)) ??
      anchors
        .filter((anchor) => anchor.length * 2 >= written.length && holdsInOrder(wanted, wordsOf(anchor)))
        .sort((a, b) => b.length - a.length)[0],
  )
}

function wordsOf(id: string): string[] {
  return id.toLowerCase().split(/[^\p{L}\p{N}]+/u)
}

function holdsInOrder(words: string[], some: string[]): boolean {
  return words.reduce((found, word) => found + Number(isSameWord(word, some[found] ?? '')), 0) >= some.length
}

/** `managing` and `manage` are one word, as headings are reworded from one to the other. */
function isSameWord(a: string, b: string): boolean {
  const stem = Math.min(a.length, b.length) - 1
  return a === b || (stem >= 4 && a.slice(0, stem) === b.slice(0, stem))
}
