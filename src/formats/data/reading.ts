import { limits } from '../../base/limits.ts'

export type DataPath = Array<string | number>

/** Offsets into a file's text. A string's span takes in its quotes. */
export interface Span {
  start: number
  end: number
}

/** A mistake in a data file's syntax. */
export interface OffsetFinding {
  offset: number
  message: string
  suggestion?: string
}

/** What the reader of one format makes of a text. */
export interface Reading {
  value: unknown
  complete: boolean
  findings: OffsetFinding[]
  spanOf(path: DataPath): Span | undefined
  /** For a computed value: the code that most likely made it. */
  guessSpanOf?(path: DataPath): Span | undefined
}

export function unread(findings: OffsetFinding[]): Reading {
  return { value: undefined, complete: false, findings, spanOf: () => undefined }
}

export function nestedTooDeep(offset: number): Reading {
  return unread([
    { offset, message: `the data is nested over the limit of ${limits.nestingDepth} groups deep` },
  ])
}
