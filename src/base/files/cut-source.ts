import type { Location } from '../text/location.ts'
import { lastAtOrBelow } from '../text/location.ts'
import { SourceFile } from './sources.ts'

/** A file with some ranges taken out. What is left is still located where it was written. */
export class CutSource extends SourceFile {
  /** Where each kept piece starts, here and in the whole file. */
  private readonly starts: number[]
  private readonly origins: number[]

  /** `cuts` are in order, and do not overlap. */
  constructor(
    private readonly whole: SourceFile,
    cuts: Array<[start: number, end: number]>,
  ) {
    const origins = [0, ...cuts.map(([, end]) => end)]
    const pieces = origins.map((origin, index) => whole.text.slice(origin, cuts[index]?.[0]))
    super(whole.file, pieces.join(''))
    let length = 0
    this.origins = origins
    this.starts = pieces.map((piece) => {
      length += piece.length
      return length - piece.length
    })
  }

  override locate(offset: number, length?: number): Location {
    const index = lastAtOrBelow(this.starts, offset)
    return this.whole.locate((this.origins[index] ?? 0) + offset - (this.starts[index] ?? 0), length)
  }
}
