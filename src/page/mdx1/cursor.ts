/** A place in one line, with the column that tabs take it to. */
export class Cursor {
  column = 0
  readonly lineEnd: number

  constructor(
    private readonly text: string,
    public at: number,
  ) {
    this.lineEnd = endOfLine(text, at)
  }

  get rest(): string {
    return this.text.slice(this.at, this.lineEnd)
  }

  get atEnd(): boolean {
    return this.at >= this.lineEnd
  }

  advance(count: number): void {
    this.at += count
    this.column += count
  }

  skipSpace(upToColumn = Number.POSITIVE_INFINITY): void {
    for (; this.column < upToColumn; this.at++) {
      const character = this.text[this.at]
      if (character === ' ') this.column++
      else if (character === '\t') this.column += 4 - (this.column % 4)
      else break
    }
  }

  /** A cursor at an earlier column of the same line, within the white space that this one has passed. */
  backAt(column: number): Cursor {
    const earlier = new Cursor(this.text, this.text.lastIndexOf('\n', this.at - 1) + 1)
    for (
      earlier.skipSpace(column);
      earlier.column < column && earlier.at < this.at;
      earlier.skipSpace(column)
    )
      earlier.advance(1)
    return earlier
  }

  /** Passes a `>` and the space after it, if that is what comes next. */
  takeQuoteMark(): boolean {
    const { at, column } = this
    this.skipSpace()
    if (this.text[this.at] === '>') {
      this.advance(this.text[this.at + 1] === ' ' ? 2 : 1)
      return true
    }
    this.at = at
    this.column = column
    return false
  }
}

export function endOfLine(text: string, offset: number): number {
  const end = text.indexOf('\n', offset)
  return end === -1 ? text.length : end
}

const restOfLine = /[ \t]*(?:\n|$)/y

/** Whether nothing but white space follows `offset` on its line. */
export function endsLine(text: string, offset: number): boolean {
  restOfLine.lastIndex = offset
  return restOfLine.test(text)
}
