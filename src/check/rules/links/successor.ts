import { wordLikeness } from '../../../base/text/likeness.ts'
import type { Part } from '../../../page/tree/outline.ts'

/** The share of its words that a section must keep to be surely the same one, and to be perhaps the same. */
export const sameText = 0.6
const relatedText = 0.3

/** The part that one change turned `lost` into. It is never one that the page had before, under another title. */
export function successorOf(
  lost: Part,
  before: Part[],
  after: Part[],
): { part: Part; isCertain: boolean } | undefined {
  const [was = [], now = []] = [before, after].map((parts) => parts.filter(({ kind }) => kind === lost.kind))
  const kept = keptParts(was, now)
  const same = kept.get(lost)
  // It lost an alias, or the number that told it from a namesake.
  if (same) return { part: same, isCertain: wordLikeness(textOf(lost, was), textOf(same, now)) >= sameText }

  const survivors = new Set(kept.values())
  const gone = was.filter((part) => !kept.has(part))
  const added = now.filter((part) => !survivors.has(part))
  const likeness = (a: Part, b: Part): number => wordLikeness(textOf(a, was), textOf(b, now))
  const highest = Math.max(...added.map((part) => likeness(lost, part)))
  const best = added.filter((part) => likeness(lost, part) === highest)
  const inPlace = takingPlaceOf(lost, was, now, kept)
  const part = best.find((each) => each === inPlace) ?? (best.length === 1 ? best[0] : undefined)
  if (!part || gone.some((other) => likeness(other, part) > highest)) return undefined
  const hasRival = gone.some((other) => other !== lost && likeness(other, part) === highest)
  // Parameters are described in set phrases, so a new one can read much like one that was removed.
  if (highest >= sameText)
    return { part, isCertain: lost.kind === 'heading' && (part === inPlace || !hasRival) }
  const isRelated = Math.max(highest, wordLikeness(lost.title, part.title)) >= relatedText
  return part === inPlace && isRelated ? { part, isCertain: false } : undefined
}

/** Pairs the parts that kept their titles. Namesakes, such as several "Examples", are told apart by their text. */
function keptParts(was: Part[], now: Part[]): Map<Part, Part> {
  const kept = new Map<Part, Part>()
  const free = new Set(now)
  const tests = [
    (a: Part, b: Part) => a.body === b.body,
    (a: Part, b: Part) => wordLikeness(a.body, b.body) >= sameText,
    () => true,
  ]
  for (const isSame of tests) {
    for (const part of was.filter((each) => !kept.has(each))) {
      const match = now.find((other) => other.title === part.title && free.has(other) && isSame(part, other))
      if (match && free.delete(match)) kept.set(part, match)
    }
  }
  return kept
}

/** The new part that stands as far from the last part that was kept as `lost` did. */
function takingPlaceOf(lost: Part, was: Part[], now: Part[], kept: Map<Part, Part>): Part | undefined {
  const index = was.indexOf(lost)
  const last = was.findLastIndex((part, each) => each < index && kept.has(part))
  const start = last === -1 ? -1 : now.indexOf(kept.get(was[last] as Part) as Part)
  return now[start + index - last]
}

/** A heading with nothing of its own under it is known by the text that follows. */
function textOf(part: Part, parts: Part[]): string {
  return part.body || (parts.slice(parts.indexOf(part)).find(({ body }) => body !== '')?.body ?? '')
}
