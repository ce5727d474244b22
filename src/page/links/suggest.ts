import { posix } from 'node:path'
import { editDistance, nearest } from '../../base/nearest.ts'

export interface Suggestion {
  value: string
  /** It differs in a way that has no other reading, so `--fix` may apply it. */
  certain: boolean
}

function only(candidates: string[], test: (candidate: string) => boolean): string | undefined {
  const matches = candidates.filter(test)
  return matches.length === 1 ? matches[0] : undefined
}

function byCaseAlone(written: string, candidates: string[]): Suggestion | undefined {
  const value = only(candidates, (candidate) => candidate.toLowerCase() === written.toLowerCase())
  return value === undefined ? undefined : { value, certain: true }
}

const guess = (value: string | undefined): Suggestion | undefined =>
  value === undefined ? undefined : { value, certain: false }

/**
 * The page or file that a missing path probably means: a typing slip, or the same name in another folder.
 * Names repeat across folders, so a namesake counts only when it is close, or `seemsMoved` vouches for it.
 */
export function suggestPath(
  written: string,
  paths: string[],
  seemsMoved: (path: string) => boolean = () => false,
): Suggestion | undefined {
  const certain = byCaseAlone(written, paths)
  if (certain) return certain
  const { dir, base, name } = posix.parse(written)
  const namesakes = paths.filter((path) => path.endsWith(`/${base}`))
  return guess(
    only(paths, (path) => isSlip(written, path, 1)) ??
      only(paths, (path) => path.startsWith(dir) && lettersOf(path) === lettersOf(written)) ??
      only(paths, (path) => name !== base && path.startsWith(`${dir}/${name}.`)) ??
      only(namesakes, seemsMoved) ??
      only(namesakes.filter(seemsMoved), (path) => isOneFolderOff(written, path)) ??
      only(
        namesakes,
        (path) =>
          isOneFolderOff(written, path) &&
          dir.split('/').length > 2 &&
          path.split('/').at(-2) === posix.basename(dir),
      ) ??
      only(paths, (path) => base.length >= longName && isSlip(written, path, 2)),
  )
}

/** A name this long can take two slips and still be no other word. */
const longName = 14

/** Within so many edits, unless they are in numbers: `v1-8` is no slip for `v1-9`. */
function isSlip(written: string, path: string, edits: number): boolean {
  const withoutDigits = (text: string): string => text.replace(/\d+/g, '0')
  return (
    editDistance(written.toLowerCase(), path.toLowerCase(), edits) <= edits &&
    withoutDigits(written) !== withoutDigits(path)
  )
}

/** One path is the other with a folder added. */
function isOneFolderOff(a: string, b: string): boolean {
  const [shorter = [], longer = []] = [a.split('/'), b.split('/')].sort(
    (first, second) => first.length - second.length,
  )
  return (
    longer.length === shorter.length + 1 &&
    longer.some((_, index) => longer.toSpliced(index, 1).join('/') === shorter.join('/'))
  )
}

export function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
}

export function suggestAnchor(written: string, anchors: string[]): Suggestion | undefined {
  const certain = byCaseAlone(written.replace(/^#+/, ''), anchors)
  if (certain) return certain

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
