import { editDistance, mayBeWithin, nearest, parityOf } from '../../base/text/nearest.ts'
import { isOneFolderOff, only, PathIndex } from './path-index.ts'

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

/** An anchor in the forms that it is compared in. */
interface Spelling {
  id: string
  lower: string
  words: string[]
  /** How many different ones it has. */
  wordCount: number
  /** Its words, with a dash on each side of each. */
  dashed: string
  letters: string
  parity: number
}

function spellingOf(id: string): Spelling {
  const lower = id.toLowerCase()
  const words = lower.split(/[^\p{L}\p{N}]+/u)
  const wordCount = new Set(words.filter(Boolean)).size
  return {
    id,
    lower,
    words,
    wordCount,
    dashed: `-${words.join('-')}-`,
    letters: words.join(''),
    parity: parityOf(lower),
  }
}

/** Only the last page's are kept: its broken links come one after another, and it may have thousands of anchors. */
let spelt: { anchors: string[]; spellings: Spelling[] } | undefined

function spellingsOf(anchors: string[]): Spelling[] {
  if (spelt?.anchors !== anchors) spelt = { anchors, spellings: anchors.map(spellingOf) }
  return spelt.spellings
}

export function suggestAnchor(written: string, anchors: string[]): Suggestion | undefined {
  const all = spellingsOf(anchors)
  const where = (test: (anchor: Spelling) => boolean): string[] => all.filter(test).map(({ id }) => id)
  const bare = written.replace(/^#+/, '')
  const { lower, words, dashed, letters, parity } = spellingOf(bare)
  const value = only(where((anchor) => anchor.lower === lower))
  if (value !== undefined) return { value, certain: true }

  // More edits than these make another word, as from `create-role` to `read-role`.
  const slips = Math.max(2, Math.floor(bare.length / 10))
  return guess(
    all.find((anchor) => anchor.letters === letters)?.id ??
      nearest(
        bare,
        where(
          (anchor) =>
            mayBeWithin(slips, parity, anchor.parity) && editDistance(lower, anchor.lower, slips) <= slips,
        ),
      ) ??
      only(where((anchor) => anchor.dashed.includes(dashed))) ??
      only(where((anchor) => holdsInOrder(anchor.words, words))) ??
      where((anchor) => anchor.id.length * 2 >= bare.length && holdsInOrder(words, anchor.words)).sort(
        (a, b) => b.length - a.length,
      )[0],
  )
}

/** The anchors that share at least half of their words with this one, the likest first. */
export function anchorsLike(written: string, anchors: string[]): string[] {
  const wanted = [...new Set(spellingOf(written).words.filter(Boolean))]
  const sharedIn = (words: string[]): number =>
    wanted.reduce((sum, word) => sum + Number(words.includes(word)), 0)
  return spellingsOf(anchors)
    .map(({ id, words, wordCount }) => ({
      id,
      likeness: sharedIn(words) / Math.max(wanted.length, wordCount, 1),
    }))
    .filter(({ likeness }) => likeness >= 0.5)
    .sort((a, b) => b.likeness - a.likeness)
    .map(({ id }) => id)
}

function holdsInOrder(words: string[], some: string[]): boolean {
  if (some.length > words.length) return false
  return words.reduce((found, word) => found + Number(isSameWord(word, some[found] ?? '')), 0) >= some.length
}

/** `managing` and `manage` are one word, as headings are reworded from one to the other. */
function isSameWord(a: string, b: string): boolean {
  if (a[0] !== b[0]) return false
  const stem = Math.min(a.length, b.length) - 1
  return (
    a === b || (stem >= 4 && Math.max(a.length, b.length) <= 2 * stem + 3 && a.startsWith(b.slice(0, stem)))
  )
}
