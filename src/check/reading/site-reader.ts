import type { Cache } from '../../base/files/cache.ts'
import type { Progress } from '../../base/terminal.ts'
import type { CheckedLink, Resolver } from '../../page/links/resolution.ts'
import type { PageStore } from '../../page/page-store.ts'
import type { PageFacts } from '../../page/tree/facts.ts'
import { someTextOf } from '../../page/tree/scan.ts'
import type { Page, Release, Site } from '../../site/model/model.ts'
import { linksOfPages } from './site-links.ts'

/** A site in one language, with what the rules ask of its pages. */
export interface LoadedSite<Results = unknown> {
  site: Site
  store: PageStore<Results>
  resolver: Resolver
  loadPages(pages: Page[], options?: LoadOptions): Promise<void>
}

export interface LoadOptions {
  /** Work for this thread while others parse. */
  meanwhile?: (() => unknown) | undefined
  /** Of a larger job that this is a part of. */
  progress?: Progress | undefined
}

/** A release with all of its pages loaded. */
export interface WholeRelease {
  pages: Page[]
  links: CheckedLink[]
}

/** How a rule gets at pages beyond those that it is shown. None is parsed until a rule asks for it. */
export class SiteReader {
  readonly site: Site
  readonly resolver: Resolver
  readonly cache: Cache
  private readonly wholes = new Map<Release, WholeRelease>()
  private readonly helpers = new Map<unknown, unknown>()

  constructor(private readonly loaded: LoadedSite) {
    this.site = loaded.site
    this.resolver = loaded.resolver
    this.cache = loaded.store.cache
  }

  readonly loadFacts = (pages: Page[]): Promise<void> => this.loaded.loadPages(pages)

  /** For a page that is being checked, one whose anchor such a page names, or one given to `loadFacts`. */
  readonly factsOf = (page: Page): PageFacts => this.loaded.store.recordOf(page).facts

  async linksOf(pages: Page[]): Promise<CheckedLink[]> {
    await this.loadFacts(pages)
    return linksOfPages(pages, this.loaded.store, this.resolver)
  }

  /** Nothing for a release that the site only links to. What is made from the result may be kept in a weak map. */
  async whole(release: Release): Promise<WholeRelease | undefined> {
    if (!this.site.releases.includes(release)) return undefined
    const { pages } = release
    const whole = this.wholes.get(release) ?? { pages, links: await this.linksOf(pages) }
    this.wholes.set(release, whole)
    return whole
  }

  /** Those of the pages that may have such a text. One that is loaded costs nothing, and is taken unseen. */
  mentioning(pages: Page[], test: (text: string, page: Page) => boolean): Page[] {
    return pages.filter(
      (page) => this.loaded.store.has(page) || someTextOf(page, this.site, (text) => test(text, page)),
    )
  }

  /** Those of the pages that are, or include, one of these files. With `scans`, that goes for pages not yet loaded too. */
  including(pages: Page[], files: ReadonlySet<string>, scans: boolean): Page[] {
    return pages.filter((page) => {
      if (files.has(page.file)) return true
      if (this.loaded.store.has(page)) return this.factsOf(page).partials.some((file) => files.has(file))
      return scans && someTextOf(page, this.site, (_text, file) => files.has(file))
    })
  }

  /** The run's one instance of a class, which keeps what it learns from one release to the next. */
  shared<Helper>(Kind: new (reader: SiteReader) => Helper): Helper {
    if (!this.helpers.has(Kind)) this.helpers.set(Kind, new Kind(this))
    return this.helpers.get(Kind) as Helper
  }

  /** Frees the memory of releases that have been checked. They can still be asked about. */
  letGo(releases: Release[]): void {
    for (const release of releases) {
      this.wholes.delete(release)
      this.loaded.store.pack(release.pages)
    }
  }
}
