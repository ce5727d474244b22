import type { Location } from './text/location.ts'
import { compareLocations, compareText } from './text/location.ts'

export type Severity = 'error' | 'warning'

/** Replaces `from`, which stands at this place in the file, by `to`. */
export interface Edit {
  at: Location
  from: string
  to: string
}

/** What a rule reports. The engine adds the rule's id and severity. */
export interface FindingDetails {
  at: Location
  message: string
  /** The URL, path or name as written. */
  target?: string
  /** How to fix it, in words. */
  suggestion?: string
  /** The same on all findings that one repair would clear. For a link, it is the URL that is dead. */
  cause?: string | undefined
  /** The URLs that may have been meant, best first. */
  candidates?: string[] | undefined
  /** Only for a mistake with exactly one safe reading: `--fix` applies it unasked. */
  fix?: Edit
  /** What the suggestion proposes, which an editor offers and nothing applies unasked. */
  guess?: Edit | Edit[] | undefined
  /** The same for a misspelt name, which stands on the finding's line. */
  meant?: { written: string; name: string } | undefined
  /** A second place, which `{related}` stands for in the suggestion. As data, it can follow its file elsewhere. */
  related?: Location
  /** For a finding that stands for several places: what it is about, wherever the first of them is. */
  identity?: string
  /** It stays a warning where its rule's other findings are errors. */
  isWarning?: true
  /** The search for a better suggestion, where that takes time. It is made only for a finding that is shown. */
  advise?: (() => Advice | Promise<Advice>) | undefined
}

export type Advice = Pick<FindingDetails, 'suggestion' | 'candidates' | 'fix' | 'guess' | 'meant'>

/** A finding that names its rule, and has no severity yet. */
export interface PendingFinding extends FindingDetails {
  rule: string
  /** The page cannot be rendered as its writer meant it. */
  fatal?: true | undefined
}

export interface Finding extends Location {
  rule: string
  severity: Severity
  message: string
  target?: string
  suggestion?: string
  fixable?: boolean
  cause?: string
  candidates?: string[]
}

/** A finding, with what the engine needs and reports leave out. */
export interface RawFinding
  extends Finding,
    Pick<PendingFinding, 'fix' | 'guess' | 'meant' | 'fatal' | 'identity'> {
  /** Gives the same finding with the advice that has not been searched for yet. */
  advised?: (() => Promise<RawFinding>) | undefined
}

export interface Summary {
  /** How the site's folder was read; the first one's, where there are several. Absent for a crawl. */
  layout?: string
  /** What a check read. */
  sites?: Array<{ dir: string; layout: string; pages: number }>
  /** The docs that it came across and did not read. */
  unread?: Array<{ dir: string; reason: string }>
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

export type FindingText = Pick<FindingDetails, 'message' | 'suggestion' | 'meant'>

export function sortFindings<Item extends Finding>(findings: Item[]): Item[] {
  return findings.toSorted(
    (a, b) => compareLocations(a, b) || compareText(a.rule, b.rule) || compareText(a.message, b.message),
  )
}

export function toReport(raw: RawFinding[], totals: Omit<Summary, 'errors' | 'warnings'>): Report {
  const findings = raw.map(
    ({
      fix,
      guess: _guess,
      meant: _meant,
      fatal: _fatal,
      identity: _identity,
      advised: _advised,
      ...finding
    }) => {
      const stated = Object.entries({ ...finding, fixable: fix ? true : undefined }).filter(
        ([, value]) => value !== undefined,
      )
      return Object.fromEntries(stated) as unknown as Finding
    },
  )
  const errors = findings.filter(({ severity }) => severity === 'error').length
  return { findings, summary: { errors, warnings: findings.length - errors, ...totals } }
}

/** The groups that rules come in. */
export const families = ['links', 'content', 'nav', 'redirects', 'examples', 'external'] as const

export type Family = (typeof families)[number]
