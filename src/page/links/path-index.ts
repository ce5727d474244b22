import { posix } from 'node:path'
import { editDistance, mayBeWithin, parityOf } from '../../base/text/nearest.ts'

/** A name this long can take two slips and still be no other word. */
const longName = 14

interface Spelling {
  path: string
  lower: string
  /** `v1-8` is no slip for `v1-9`, so paths that differ only in their numbers are told apart by this. */
  withoutNumbers: string
  parity: number
}

/** The paths that exist, arranged so that each of thousands of missing ones can be looked up quickly. */
export class PathIndex {
  private readonly byLetters = new Map<string, string[]>()
  private readonly byName = new Map<string, string[]>()
  private readonly byStem = new Map<string, string[]>()
  private readonly byLength = new Map<number, Spelling[]>()

  constructor(paths: Iterable<string>) {
    for (const path of paths) {
      addTo(this.byLetters, lettersOf(path), path)
      addTo(this.byName, posix.basename(path), path)
      addTo(this.byStem, stemOf(path), path)
      addTo(this.byLength, path.length, spellingOf(path))
    }
  }

  /** The one path that differs in letter case alone. */
  inOtherCase(written: string): string | undefined {
    const lower = written.toLowerCase()
    return only(this.byLetters.get(lettersOf(written)), (path) => path.toLowerCase() === lower)
  }

  /** The one path that differs by a typing slip, by its punctuation or by its extension. */
  misspelt(written: string): string | undefined {
    const { dir, base, ext } = posix.parse(written)
    return (
      only(this.within(1, written)) ??
      only(this.byLetters.get(lettersOf(written)), (path) => path.startsWith(dir)) ??
      only(ext ? this.byStem.get(stemOf(written)) : [], (path) => posix.extname(path) !== '') ??
      only(base.length >= longName ? this.within(2, written) : [])
    )
  }

  /** The paths that end in the same name. */
  namesakes(written: string): string[] {
    return this.byName.get(posix.basename(written)) ?? []
  }

  /** The one namesake in a folder of the same name, from which the writer is a folder off further up. */
  misplaced(written: string): string | undefined {
    const folders = written.split('/').slice(1, -1)
    return only(
      folders.length > 1 ? this.namesakes(written) : [],
      (path) => path.split('/').at(-2) === folders.at(-1) && isOneFolderOff(written, path),
    )
  }

  private within(edits: number, written: string): string[] {
    const wanted = spellingOf(written)
    const found: string[] = []
    for (let length = written.length - edits; length <= written.length + edits; length++) {
      for (const { path, lower, withoutNumbers, parity } of this.byLength.get(length) ?? []) {
        if (!mayBeWithin(edits, parity, wanted.parity) || withoutNumbers === wanted.withoutNumbers) continue
        if (editDistance(wanted.lower, lower, edits) <= edits) found.push(path)
      }
    }
    return found
  }
}

function spellingOf(path: string): Spelling {
  const lower = path.toLowerCase()
  return { path, lower, withoutNumbers: path.replace(/\d+/g, '0'), parity: parityOf(lower) }
}

function stemOf(path: string): string {
  return path.replace(/\.[^./]*$/, '')
}

function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key)
  if (group) group.push(value)
  else groups.set(key, [value])
}

export function only(
  candidates: string[] = [],
  test = (_candidate: string): boolean => true,
): string | undefined {
  const matches = candidates.filter(test)
  return matches.length === 1 ? matches[0] : undefined
}

/** One path is the other with a folder added. */
export function isOneFolderOff(a: string, b: string): boolean {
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
