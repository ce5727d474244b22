import type { Cache } from '../../base/files/cache.ts'
import type { Family, FindingDetails, Severity } from '../../base/finding.ts'
import type { RedirectGraph } from '../../formats/redirects/graph.ts'
import type { CheckedLink } from '../../page/links/resolution.ts'
import type { ParsedPage, Suppression } from '../../page/tree/facts.ts'
import type { SiteConfig } from '../../site/config/schema.ts'
import type { Conventions, Page, Release } from '../../site/model/model.ts'
import type { ExampleRunner } from '../examples/commands/runner.ts'
import type { SiteReader } from '../reading/site-reader.ts'

/** File contents by path; null deletes. A page without front matter is given some, and an H1, when it is tested. */
export type ExampleFiles = Record<string, string | null>

/** A tiny site that breaks a rule. It is run as a test, and shown by `explain` and in the manual. */
export interface RuleExample {
  title: string
  /** Files that are the same before and after fixing. */
  given?: ExampleFiles
  wrong: ExampleFiles
  /** The rule's one message about `wrong`. In external examples, `{{host}}` is a test server. */
  message: string
  /** The files that fix it, laid over `wrong`. */
  right: ExampleFiles
  /** For a rule that compares revisions: the site as it was. */
  before?: ExampleFiles
}

interface Reporting {
  report(finding: FindingDetails): void
  /** Adds to a tally in the report's summary. */
  count(name: string, amount?: number): void
}

export interface PageContext extends ParsedPage, Reporting {
  page: Page
  config: SiteConfig
  /** Whether its layout wants a title and a description there. */
  expectsFrontMatter: boolean
  conventions: Conventions
}

/** What every rule gets that sees more than one page. A run may check only some pages, and `reader` has the rest. */
export interface RunContext
  extends Reporting,
    Pick<SiteReader, 'site' | 'resolver' | 'factsOf' | 'loadFacts'> {
  reader: SiteReader
  /** Whether someone will see a finding in this file. */
  isShown(file: string): boolean
}

/** What a rule's `checkPage` returned for a page. */
export interface PageNote<Note = unknown> {
  page: Page
  note: Note
}

export interface ReleaseContext<Note = unknown> extends RunContext {
  release: Release
  /** Those of its pages and partials that are being checked. */
  pages: Page[]
  partials(): string[]
  /** Its links whose findings someone will see, from pages and navigation, and where each leads. */
  links: CheckedLink[]
  /** Of its pages that are being checked, and of those that `related` adds. */
  notes: PageNote<Note>[]
}

export interface SiteContext<Note = unknown> extends RunContext {
  /** Those that `keepsLink` asked for, from the navigation and the pages that are being checked. */
  links: CheckedLink[]
  notes: PageNote<Note>[]
  /** False where a finding that is shown may depend on pages that are not being checked. */
  isWhole: boolean
  /** Where each redirect leads. It is slow to make, so it is made once, and only if a rule asks. */
  redirectGraph(): RedirectGraph
  /** The site as it was, in a run that compares with a revision or a baseline. */
  earlier: EarlierPages | undefined
  /** What a rule needs in order to ask other sites. */
  network: NetworkAccess
  /** Present only when the user asked for examples to be run. */
  runner: ExampleRunner | undefined
}

export interface EarlierPages {
  pages: Array<{ route: string; file: string }>
  /** Where files have moved to since. */
  renames: Map<string, string>
  /** Whether the file at an absolute path differs, where that is known. */
  hasChanged?(path: string): boolean
}

export interface NetworkAccess {
  cache: Cache
  allowPrivate: boolean
}

export interface SuppressionContext extends Reporting {
  suppressions: Suppression[]
  /** Whether a comment kept one of this rule's findings out of the report. */
  silenced(suppression: Suppression, rule: string): boolean
  /** The ids of the rules that ran, and of all that exist. */
  ran: ReadonlySet<string>
  known: string[]
}

/**
 * A rule only reports: the engine adds its id and severity, applies suppressions and drops repeats.
 * A rule with no hook stands for a syntax error, which the parser of that file reports as it reads.
 */
export interface Rule<Note = unknown> {
  id: string
  severity: Severity
  family?: Family
  /** It is off until the config gives it a severity, or `--only` names it. */
  isOptional?: boolean
  /** It starts other programs, and so is left out without `--run-examples`. */
  runsPrograms?: boolean
  /** One sentence: what the rule finds. */
  summary: string
  /** Markdown: why it matters, and how to fix it. */
  explanation?: string
  examples?: RuleExample[]
  /** May depend on the page and the config alone: its reports and its note, which must be JSON, are cached. */
  checkPage?(context: PageContext): Note | undefined | Promise<Note | undefined>
  /** Runs once for each release, whose pages may be let go afterwards. */
  checkRelease?(context: ReleaseContext<Note>): void | Promise<void>
  /** For a rule that judges a page by the notes of others in its release. */
  related?: RelatedNotes<Note>
  /** Runs once, after every release. */
  checkSite?(context: SiteContext<Note>): void | Promise<void>
  /** The links that `checkSite` needs. A site's own rules get them all. */
  keepsLink?(link: CheckedLink): boolean
  /** Runs last, when it is known which comments silenced a finding. */
  checkSuppressions?(context: SuppressionContext): void
}

interface RelatedNotes<Note> {
  /** False for a note that can be judged alone. */
  areNeededBy(note: Note): boolean
  /** The pages whose notes may bear on other pages. */
  pagesOf(release: Release, reader: SiteReader): Page[]
  /** What of a note does, as JSON, if anything. A change that leaves this as it was cannot break another page. */
  bearingOf(note: PageNote<Note>, release: Release, reader: SiteReader): unknown
}

export function defineRule<Note = unknown>(rule: Rule<Note>): Rule<Note> {
  return rule
}
