import type { Span } from './ast.ts'

/** A fault at some place in the text of an example. */
export interface Mistake extends Span {
  message: string
  suggestion?: string | undefined
}

export class SyntaxMistake extends Error implements Mistake {
  override name = 'SyntaxMistake'
  readonly start: number
  readonly end: number
  readonly suggestion: string | undefined
  /** How far the parser had read, which may be well past the place to mend. */
  readonly reached: number

  constructor({ start, end, message, suggestion }: Mistake, reached: number) {
    super(message)
    this.start = start
    this.end = end
    this.suggestion = suggestion
    this.reached = reached
  }
}

/** Runs a parser, and gives its mistake as a value. */
export function attempt<Result>(parse: () => Result): Result | SyntaxMistake {
  try {
    return parse()
  } catch (error) {
    if (error instanceof SyntaxMistake) return error
    throw error
  }
}

/** The start of a text, short enough to quote in a message. */
export function excerpt(text: string, length = 40): string {
  const line = text.slice(0, length * 10).replace(/\s*\n\s*/g, ' ')
  return line.length > length ? `${line.slice(0, length - 1)}…` : line
}
