// What a site's own rules are promised. The model has more, which may change in any release.
import type { FindingDetails } from '../../base/finding.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import type { Resolution } from '../../page/links/resolution.ts'
import type { Link, PageFacts } from '../../page/tree/facts.ts'
import type { SiteConfig } from '../../site/config/schema.ts'
import type * as model from '../../site/model/model.ts'
import type * as builtIn from './rule.ts'

export type Page = Readonly<model.Page>
type Facts = Readonly<Pick<PageFacts, 'title' | 'sidebarTitle' | 'description' | 'findings' | 'faults'>> & {
  readonly [Key in 'anchors' | 'links' | 'partials']: Readonly<PageFacts[Key]>
}

interface Release extends Readonly<Pick<model.Release, 'id' | 'version' | 'label' | 'findings' | 'faults'>> {
  readonly pages: readonly Page[]
  readonly partials: readonly string[]
  readonly sections: ReadonlyArray<Readonly<model.Section>>
  readonly assets: ReadonlyMap<string, string>
}

export interface Site extends Readonly<Pick<model.Site, 'root' | 'title' | 'layout' | 'lang' | 'basePath'>> {
  readonly config: Readonly<SiteConfig>
  readonly pages: readonly Page[]
  readonly latest: Release
  readonly releases: readonly Release[]
  readonly redirects: ReadonlyArray<Readonly<RedirectRule>>
  readonly sources: { text(file: string): string | undefined }
}

interface Reporting {
  report(finding: FindingDetails): void
  /** Adds to a tally in the report's summary. */
  count(name: string, amount?: number): void
}

type PageParts =
  'tree' | 'text' | 'codeBlocks' | 'frontMatter' | 'locate' | 'locateOffset' | 'page' | 'config'

export interface PageContext extends Readonly<Pick<builtIn.PageContext, PageParts>>, Reporting {
  readonly facts: Facts
}

export interface SiteContext<Note = unknown> extends Reporting {
  readonly site: Site
  /** Every link that a reader can reach, from pages and navigation, and where it leads. */
  readonly links: ReadonlyArray<Readonly<Link & { page?: Page; resolution: Readonly<Resolution> }>>
  readonly resolver: {
    resolve(target: string, from?: Page): Readonly<Resolution>
    resolveServed(url: string): Readonly<Resolution>
    pageAt(route: string): Page | undefined
  }
  factsOf(page: Page): Facts
  /** What this rule's `checkPage` returned, for each page where it returned something. */
  readonly notes: ReadonlyArray<{ page: Page; note: Note }>
}

export interface Rule<Note = unknown>
  extends Omit<builtIn.Rule, 'checkPage' | 'checkRelease' | 'related' | 'checkSite' | 'keepsLink'> {
  /** May depend on the page and the config alone: its reports and its note, which must be JSON, are cached. */
  checkPage?(context: PageContext): Note | undefined | Promise<Note | undefined>
  checkSite?(context: SiteContext<Note>): void | Promise<void>
}

export const defineRule = <Note = unknown>(rule: Rule<Note>): Rule<Note> => rule

/** What a config file exports. */
export interface Config extends SiteConfig {
  customRules?: Rule[] | undefined
}

export const defineConfig = (config: Config): Config => config
