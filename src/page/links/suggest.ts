import { nearest } from '../../base/nearest.ts'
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

  const words = (id: string): string => `-${id.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-')}-`
  return guess(
    anchors.find((anchor) => lettersOf(anchor) === lettersOf(written)) ??
      nearest(written, anchors) ??
      only(anchors, (anchor) => words(anchor).includes(words(written))) ??
      anchors
        .filter((anchor) => words(written).includes(words(anchor)) && anchor.length * 2 >= written.length)
        .sort((a, b) => b.length - a.length)[0],
  )
}
