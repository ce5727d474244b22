/** The candidate that `written` most likely misspells, or nothing when none is close. */
export function nearest(written: string, candidates: Iterable<string>): string | undefined {
  const wanted = written.toLowerCase()
  let limit = Math.min(6, Math.max(1, Math.floor(wanted.length / 3)))
  let best: string | undefined
  for (const candidate of candidates) {
    const distance = editDistance(wanted, candidate.toLowerCase(), limit)
    if (distance > limit) continue
    if (distance === 0) return candidate
    best = candidate
    limit = distance - 1
  }
  return best
}

/** One bit for each character that occurs an odd number of times. */
export function parityOf(text: string): number {
  let parity = 0
  for (let at = 0; at < text.length; at++) parity ^= 1 << (text.charCodeAt(at) % 31)
  return parity
}

/** A quick test by two texts' parities, of which an edit turns two bits at most. */
export function mayBeWithin(edits: number, parity: number, other: number): boolean {
  let rest = parity ^ other
  for (let turn = 0; turn < 2 * edits; turn++) rest &= rest - 1
  return rest === 0
}

/** The last three rows of the table of distances. They are used again, as one search compares thousands of names. */
let rows: [Int32Array, Int32Array, Int32Array] = [new Int32Array(), new Int32Array(), new Int32Array()]

/** Edits between two strings, a swap of neighbours counting as one. Gives up above `limit`. */
export function editDistance(first: string, second: string, limit: number): number {
  if (Math.abs(first.length - second.length) > limit) return limit + 1
  // Paths and anchors often share a long start, which takes no edit.
  let same = 0
  while (same < first.length && first.charCodeAt(same) === second.charCodeAt(same)) same++
  const [a, b] = [first.slice(same), second.slice(same)]
  if (rows[0].length <= b.length) rows = rows.map(() => new Int32Array(2 * b.length + 1)) as typeof rows
  let [older, previous, row] = rows
  for (let j = 0; j <= b.length; j++) previous[j] = j
  for (let i = 1; i <= a.length; i++) {
    row[0] = i
    let lowest = i
    for (let j = 1; j <= b.length; j++) {
      const substitution = (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1)
      let cost = Math.min(substitution, (previous[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1)
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        cost = Math.min(cost, (older[j - 2] ?? 0) + 1)
      row[j] = cost
      lowest = Math.min(lowest, cost)
    }
    if (lowest > limit) return limit + 1
    ;[older, previous, row] = [previous, row, older]
  }
  return previous[b.length] ?? 0
}

/** The advice for a misspelt name, with the same as data. Without a near name, the advice is `otherwise`. */
export function misspelt(
  written: string,
  name: string | undefined,
  otherwise?: string,
  shown = name,
): { suggestion: string | undefined; meant?: { written: string; name: string } } {
  return name ? { suggestion: didYouMean(shown), meant: { written, name } } : { suggestion: otherwise }
}

export function didYouMean(candidate: string | undefined): string | undefined {
  return candidate === undefined ? undefined : `did you mean ${candidate}?`
}
