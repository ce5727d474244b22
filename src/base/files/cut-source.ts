import type { Location } from '../text/location.ts'
import { lastAtOrBelow } from '../text/location.ts'
import { SourceFile } from './sources.ts'

/** A range to take out, and the text to put in its place. */
export type Cut = [start: number, end: number, text?: string]

/** A file with some ranges taken out or replaced. What is left is still located where it was written. */
export class CutSource extends SourceFile {
  /** Where each kept piece starts, here and in the whole file. */
  private readonly starts: number[]
  private readonly origins: number[]

  /** `cuts` are in order, and do not overlap. */
  constructor(
    private readonly whole: SourceFile,
    private readonly cuts: Cut[],
  ) {
    const origins = [0, ...cuts.map(([, end]) => end)]
    const pieces = origins.map(
      (origin, index) => whole.text.slice(origin, cuts[index]?.[0]) + (cuts[index]?.[2] ?? ''),
    )
    super(whole.file, pieces.join(''))
    let length = 0
    this.origins = origins
    this.starts = pieces.map((piece) => {
      length += piece.length
      return length - piece.length
    })
  }

  override locate(offset: number, length?: number): Location {
    const [start] = this.rangeOf(offset)
    const isReplaced = length && this.cuts.some(([, , text]) => text !== undefined)
    return this.whole.locate(start, isReplaced ? this.rangeOf(offset + length - 1)[1] - start : length)
  }

  /** What a character stands for in the whole file: itself, or all of the range that its text replaced. */
  private rangeOf(offset: number): [start: number, end: number] {
    const index = lastAtOrBelow(this.starts, offset)
    const origin = (this.origins[index] ?? 0) + offset - (this.starts[index] ?? 0)
    const cut = this.cuts[index]
    return cut && origin >= cut[0] ? [cut[0], cut[1]] : [origin, origin + 1]
  }
}
