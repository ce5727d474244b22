import type { Cache } from '../../base/files/cache.ts'
import type { Family, FindingDetails, Severity } from '../../base/finding.ts'
import type { RedirectGraph } from '../../formats/redirects/graph.ts'
import type { CheckedLink, Resolver } from '../../page/links/resolution.ts'
import type { PageFacts, ParsedPage, Suppression } from '../../page/tree/facts.ts'
import type { SiteConfig } from '../../site/config/schema.ts'
import type { Conventions, Page, Site } from '../../site/model/model.ts'
import type { ExampleRunner } from '../examples/commands/runner.ts'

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

export interface SiteContext<Note = unknown> extends Reporting {
  site: Site
  resolver: Resolver
  /** Every link that a reader can reach, from pages and navigation, and where it leads. */
  links: CheckedLink[]
  /** Those whose findings someone will see, and those that are in no page. Using `links` has every page parsed. */
  shownLinks: CheckedLink[]
  /** Whether someone will see a finding in this file. */
  isShown(file: string): boolean
  /** For the site's pages, those whose anchors its links name, and those given to `loadFacts`. */
  factsOf(page: Page): PageFacts
  loadFacts(pages: Page[]): Promise<void>
  /** Where each redirect leads. It is slow to make, so it is made once, and only if a rule asks. */
  redirectGraph(): RedirectGraph
  /** The site as it was, in a run that compares with a revision or a baseline. */
  earlier: EarlierPages | undefined
  /** False where findings are only compared, so that a costly suggestion would be read by no one. */
  wantsSuggestions: boolean
  /** What a rule needs in order to ask other sites. */
  network: NetworkAccess
  /** Present only when the user asked for examples to be run. */
  runner: ExampleRunner | undefined
  /** What this rule's `checkPage` returned, for each page where it returned something. */
  notes: Array<{ page: Page; note: Note }>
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
  checkSite?(context: SiteContext<Note>): void | Promise<void>
  /** False for a note that `checkSite` can judge without those of the other pages. */
  needsOtherNotes?(note: Note): boolean
  /** Runs last, when it is known which comments silenced a finding. */
  checkSuppressions?(context: SuppressionContext): void
}

export function defineRule<Note = unknown>(rule: Rule<Note>): Rule<Note> {
  return rule
}
