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

/** Edits between two strings, a swap of neighbours counting as one. Gives up above `limit`. */
export function editDistance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return limit + 1
  let older: number[] = []
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index)
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    let lowest = i
    for (let j = 1; j <= b.length; j++) {
      const substitution = (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1)
      let cost = Math.min(substitution, (previous[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1)
      if (j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        cost = Math.min(cost, (older[j - 2] ?? 0) + 1)
      row.push(cost)
      lowest = Math.min(lowest, cost)
    }
    if (lowest > limit) return limit + 1
    older = previous
    previous = row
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
