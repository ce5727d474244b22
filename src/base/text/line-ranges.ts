export type LineRange = [first: number, last: number]

/** Reads `2,4-7`. Gives nothing when any part is not a line or a rising range. */
export function parseLineRanges(written: string): LineRange[] | undefined {
  const ranges: LineRange[] = []
  for (const part of written.split(',')) {
    if (!part.trim()) continue
    const match = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(part)
    if (!match) return undefined
    const range: LineRange = [Number(match[1]), Number(match[2] ?? match[1])]
    if (range[0] < 1 || range[1] < range[0]) return undefined
    ranges.push(range)
  }
  return ranges
}
