import { SourceFile } from '../../base/files/sources.ts'
import type { Location } from '../../base/text/location.ts'
import { endOfLine } from '../mdx1/cursor.ts'

/** Text that the parser took from inside quotes and lists. Each of its lines is the end of a line of the file. */
export class InnerSource extends SourceFile {
  /** `start` is where its first character stands in `whole`, or anywhere before that on the same line. */
  constructor(
    private readonly whole: SourceFile,
    text: string,
    private readonly start: number,
  ) {
    super(whole.file, text)
  }

  override locate(offset: number, length?: number): Location {
    const { line } = super.locate(offset)
    let lineStart = this.start
    for (let passed = 1; passed < line; passed++) lineStart = endOfLine(this.whole.text, lineStart) + 1
    const ownStart = offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1
    const own = this.text.slice(ownStart, endOfLine(this.text, offset))
    const written = this.whole.text.slice(lineStart, endOfLine(this.whole.text, lineStart))
    const indent = written.startsWith(own) ? 0 : Math.max(0, written.lastIndexOf(own))
    return this.whole.locate(lineStart + indent + offset - ownStart, length)
  }
}
