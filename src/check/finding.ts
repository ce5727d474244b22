import type { Location } from '../source/location.ts'

export type Severity = 'error' | 'warning'

/** Replaces `from`, which stands at this place in the file, by `to`. */
export interface Edit {
  at: Location
  from: string
  to: string
}

/** What a rule reports. The engine adds the rule's id and severity. */
export interface Problem {
  at: Location
  message: string
  /** The URL, path or name as written. */
  target?: string
  /** How to mend it, in words. */
  suggestion?: string
  /** Only for a mistake with exactly one safe reading: `--fix` applies it unasked. */
  fix?: Edit
  /** For a finding that stands for several places: what it is about, wherever the first of them is. */
  identity?: string
}

/** A problem met while reading a file, for the rule that it names. */
export interface Fault extends Problem {
  rule: string
  /** The page cannot be rendered as its writer meant it. */
  fatal?: true
}

export interface Finding extends Location {
  rule: string
  severity: Severity
  message: string
  target?: string
  suggestion?: string
  fixable?: boolean
}

/** A finding, with what the engine needs and reports leave out. */
export type RawFinding = Finding & Pick<Fault, 'fix' | 'fatal' | 'identity'>

export interface Summary {
  errors: number
  warnings: number
  pages: number
  links: number
  /** Tallies that rules keep, such as how many transcripts were evaluated. */
  counts?: Record<string, number>
}

export interface Report {
  findings: Finding[]
  summary: Summary
}
