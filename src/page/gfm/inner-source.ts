import { SourceFile } from '../../base/files/sources.ts'
import type { Location } from '../../base/text/location.ts'
import { endOfLine } from '../mdx1/cursor.ts'

/** Text that the parser took from inside quotes and lists. Each of its lines is the end of a line of the file. */
export class InnerSource extends SourceFile {
  private shifts: number[] | undefined

  /** `start` is where its first character stands in `whole`, or anywhere before that on the same line. */
  constructor(
    private readonly whole: SourceFile,
    text: string,
    private readonly start: number,
  ) {
    super(whole.file, text)
  }

  override locate(offset: number, length?: number): Location {
    this.shifts ??= this.shiftsOfLines()
    return this.whole.locate(offset + (this.shifts[super.locate(offset).line - 1] ?? 0), length)
  }

  /** For each line, how far its offsets in the file are from its own. */
  private shiftsOfLines(): number[] {
    let [lineStart, ownStart] = [this.start, 0]
    return this.text.split('\n').map((own) => {
      const { text } = this.whole
      const isAtStart = text.startsWith(own, lineStart)
      // One long line may hold thousands of tags, and none needs to know where it ends.
      const lineEnd = isAtStart && own.length === this.text.length ? 0 : endOfLine(text, lineStart)
      const indent = isAtStart ? 0 : Math.max(0, text.slice(lineStart, lineEnd).lastIndexOf(own))
      const shift = lineStart + indent - ownStart
      lineStart = lineEnd + 1
      ownStart += own.length + 1
      return shift
    })
  }
}
