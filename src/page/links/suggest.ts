import { posix } from 'node:path'
import { nearest } from '../../base/nearest.ts'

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

/** The page or file that a missing path probably means: a typing slip, or the same name in another folder. */
export function suggestPath(written: string, paths: string[]): Suggestion | undefined {
  const certain = byCaseAlone(written, paths)
  if (certain) return certain
  const { dir, base, name } = posix.parse(written)
  const sameName = paths.filter((path) => path.endsWith(`/${base}`))
  const siblings = paths
    .filter((path) => path.startsWith(dir) && posix.dirname(path) === dir)
    .map((path) => posix.basename(path))
  const sibling = nearest(base, siblings) ?? only(siblings, (other) => posix.parse(other).name === name)
  const finding = nearest(written, sameName)
  return guess(
    finding ?? (sibling && posix.join(dir, sibling)) ?? (sameName.length === 1 ? sameName[0] : undefined),
  )
}

export function suggestAnchor(written: string, anchors: string[]): Suggestion | undefined {
  const certain = byCaseAlone(written.replace(/^#+/, ''), anchors)
  if (certain) return certain
  const squeeze = (id: string): string => id.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
  const words = (id: string): string => `-${id.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-')}-`
  return guess(
    anchors.find((anchor) => squeeze(anchor) === squeeze(written)) ??
      nearest(written, anchors) ??
      only(anchors, (anchor) => words(anchor).includes(words(written))) ??
      anchors
        .filter((anchor) => words(written).includes(words(anchor)) && anchor.length * 2 >= written.length)
        .sort((a, b) => b.length - a.length)[0],
  )
}
