import type { Problem, Severity } from '../check/finding.ts'
import type { Config } from '../config/schema.ts'
import type { CheckedLink, Resolver } from '../links/resolution.ts'
import type { PageFacts, ParsedPage } from '../markdown/facts.ts'
import type { Page, Site } from '../site/model.ts'

export const families = ['links', 'content', 'nav', 'redirects', 'examples', 'external'] as const
export type Family = (typeof families)[number]

/** File contents by path; null deletes. A page without front matter is given some, and an H1, when it is tested. */
export type ExampleFiles = Record<string, string | null>

/** A tiny site that breaks a rule. It is run as a test, and shown by `explain` and in the manual. */
export interface RuleExample {
  title: string
  /** Files that are the same before and after mending. */
  given?: ExampleFiles
  wrong: ExampleFiles
  /** The rule's one message about `wrong`. In external examples, `{{host}}` is a test server. */
  message: string
  /** The files that mend it, laid over `wrong`. */
  right: ExampleFiles
  /** For a rule that compares revisions: the site as it was. */
  before?: ExampleFiles
}

interface Reporting {
  report(problem: Problem): void
  /** Adds to a tally in the report's summary. */
  count(name: string, amount?: number): void
}

export interface PageContext extends ParsedPage, Reporting {
  page: Page
  config: Config
}

export interface SiteContext<Note = unknown> extends Reporting {
  site: Site
  resolver: Resolver
  /** Every link that a reader can reach, from pages and navigation, and where it leads. */
  links: CheckedLink[]
  factsOf(page: Page): PageFacts
  /** What this rule's `checkPage` returned, for each page where it returned something. */
  notes: Array<{ page: Page; note: Note }>
}

/**
 * A rule only reports: the engine adds its id and severity, applies suppressions and drops repeats.
 * A rule with neither hook is reported by the reader that meets the fault.
 */
export interface Rule<Note = unknown> {
  id: string
  severity: Severity
  family?: Family
  /** One sentence: what the rule finds. */
  summary: string
  /** Markdown: why it matters, and how to mend it. */
  explanation?: string
  examples?: RuleExample[]
  /** May depend on the page and the config alone: its reports and its note, which must be JSON, are cached. */
  checkPage?(context: PageContext): Note | undefined | Promise<Note | undefined>
  checkSite?(context: SiteContext<Note>): void | Promise<void>
}

export function defineRule<Note = unknown>(rule: Rule<Note>): Rule<Note> {
  return rule
}
