/** A place in a file. `file` is relative to the site, with `/`; lines and columns count from 1. */
export interface Location {
  file: string
  line: number
  column: number
  /** How many characters to underline. */
  length?: number
}

export type Position = Pick<Location, 'line' | 'column'>

/** Converts between offsets and positions in a text whose lines end in `\n`. */
export class LineIndex {
  private readonly starts = [0]

  constructor(text: string) {
    for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1)
  }

  position(offset: number): Position {
    const index = lastAtOrBelow(this.starts, offset)
    return { line: index + 1, column: offset - (this.starts[index] ?? 0) + 1 }
  }

  offset({ line, column }: Position): number {
    return (this.starts[line - 1] ?? 0) + column - 1
  }
}

/** The index of the last number in an ascending list that is at most `value`, or 0. */
export function lastAtOrBelow(ascending: readonly number[], value: number): number {
  let low = 0
  let high = ascending.length - 1
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if ((ascending[middle] ?? 0) <= value) low = middle
    else high = middle - 1
  }
  return low
}

export function startOf(file: string): Location {
  return { file, line: 1, column: 1 }
}

/** Orders by file, line and column, the same on every system. */
export function compareLocations(a: Location, b: Location): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0
}
