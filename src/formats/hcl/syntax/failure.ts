import type { Span } from './ast.ts'

/** A finding at some place in the text of an example. */
export interface SpanFinding extends Span {
  message: string
  suggestion?: string | undefined
  /** What to write in the span's place, when the mistake has only one reading. */
  replacement?: string | undefined
  isWarning?: true | undefined
}

export class SyntaxFailure extends Error implements SpanFinding {
  override name = 'SyntaxMistake'
  readonly start: number
  readonly end: number
  readonly suggestion: string | undefined
  readonly replacement: string | undefined
  /** How far the parser had read, which may be well past the place to fix. */
  readonly reached: number

  constructor({ start, end, message, suggestion, replacement }: SpanFinding, reached: number) {
    super(message)
    this.start = start
    this.end = end
    this.suggestion = suggestion
    this.replacement = replacement
    this.reached = reached
  }
}

/** Runs a parser, and gives its mistake as a value. */
export function attempt<Result>(parse: () => Result): Result | SyntaxFailure {
  try {
    return parse()
  } catch (error) {
    if (error instanceof SyntaxFailure) return error
    throw error
  }
}

/** The start of a text, short enough to quote in a message. */
export function excerpt(text: string, length = 40): string {
  const line = text.slice(0, length * 10).replace(/\s*\n\s*/g, ' ')
  return line.length > length ? `${line.slice(0, length - 1)}…` : line
}
