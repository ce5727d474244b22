import type { SiteView } from '../../components/theme/view.ts'
import type { Cache } from '../base/cache.ts'
import { SourceFile } from '../base/sources.ts'
import { hrefOf } from '../base/url.ts'
import type { Resolver } from '../page/links/resolution.ts'
import type { PageStore } from '../page/page-store.ts'
import { SiteHistory } from '../site/history.ts'
import { assetRouteOf, pagesByRoute, releaseOf } from '../site/model/lookup.ts'
import type { NavNode, Page, Site } from '../site/model/model.ts'
import { navAliases } from '../site/nav/entries.ts'
import { type ComponentSet, loadComponents } from './article/components.ts'
import { ArticleStore } from './article-store.ts'
import { llmsIndex, robots, type SitemapEntry, sitemaps } from './listings.ts'
import { markdownCopy } from './markdown-copy.ts'
import { createPageViewer, type PageViewer } from './page-view.ts'
import type { SearchPage } from './search/index.ts'
import type { Titles } from './section-view.ts'
import { viewSite } from './site-view.ts'
import { createTheme } from './theme/index.ts'
import { leadingReleases } from './versions.ts'

export interface RendererSources {
  site: Site
  pages: PageStore
  resolver: Resolver
  cache: Cache
  /** Added to every page's head. */
  headHtml?: string
  /** The preview loads a version when a reader asks for it, so its switcher lists them all. */
  loadsAnyVersion?: boolean
}

const noIndex = /^[ \t]*<meta\b(?=[^>]*name=["']robots["'])[^>]*\bnoindex\b/im

type Theme = ReturnType<typeof createTheme>

/** Makes each file of a site on demand. The build asks for all of them, the preview for one at a time. */
export class SiteRenderer {
  readonly articles: ArticleStore
  readonly theme: Theme
  /** Pages by route: one for each, even where files collide. */
  readonly served: Map<string, Page>
  private readonly viewPage: PageViewer
  private readonly history: SiteHistory
  private readonly aliases = new Map<NavNode[], Map<string, string>>()

  static async create(from: RendererSources, previous?: SiteRenderer): Promise<SiteRenderer> {
    const view = await viewSite({ ...from, titlesOf: (page) => titlesOf(page, from) })
    return new SiteRenderer(from, view, await loadComponents(from.site), previous)
  }

  private constructor(
    private readonly from: RendererSources,
    readonly view: SiteView,
    readonly components: ComponentSet,
    previous: SiteRenderer | undefined,
  ) {
    this.articles = new ArticleStore({ ...from, components }, previous?.articles)
    this.theme = createTheme(view, { headHtml: from.headHtml })
    this.history = new SiteHistory(from.site, from.cache)
    this.served = pagesByRoute(from.site.pages)
    this.viewPage = createPageViewer(from.site, view, from.loadsAnyVersion)
  }

  /** `articleHtml` stands in for the page's own, where the preview has to show why there is none. */
  async pageHtml(page: Page, articleHtml?: string): Promise<string> {
    const article =
      articleHtml === undefined
        ? await this.articles.load(page)
        : { html: articleHtml, contents: [], imports: [] }
    const { record } = await this.from.pages.load(page)
    const lastChanged = await this.lastChanged(page)
    return this.theme.renderPage({ ...this.viewPage(page, record.facts, article), lastChanged })
  }

  async lastChanged(page: Page): Promise<string | undefined> {
    const { record } = await this.from.pages.load(page)
    return this.history.lastChanged(page.file, record.facts.partials)
  }

  async pageMarkdown(page: Page): Promise<string> {
    const { site, pages, resolver } = this.from
    return markdownCopy(page, (await pages.load(page)).record.facts, site, resolver)
  }

  /** The home page and the landing page of each section, where no writer has made one. */
  generatedPages(): Map<string, () => string> {
    const routes = this.from.site.releases.flatMap(({ sections }) => sections.map(({ route }) => route))
    const landings = this.view.sections.map(
      (section, index) => [routes[index] ?? '', () => this.theme.renderSectionLanding(section)] as const,
    )
    const all = new Map([...landings, ['', (): string => this.theme.renderHome()]])
    return new Map([...all].filter(([route]) => !this.served.has(route)))
  }

  /** The absolute path of each of the site's own files, by its path in the export. */
  assets(): Map<string, string> {
    const { releases, sources } = this.from.site
    return new Map(
      releases.flatMap((release) =>
        [...release.assets].map(
          ([path, file]) => [assetRouteOf(release, path).slice(1), sources.pathOf(file)] as const,
        ),
      ),
    )
  }

  /** Pages that a reader can land on: no redirect takes their URL. */
  reachablePages(): Page[] {
    const { site, resolver } = this.from
    return [...this.served.values()].filter(
      ({ route }) => resolver.resolveServed(hrefOf(site.basePath, route)).hops.length === 0,
    )
  }

  /** `sitemap.xml`, `robots.txt` or `llms.txt`, with any further files that it lists. */
  async listing(name: string): Promise<Map<string, string>> {
    const { site, pages } = this.from
    if (/^sitemap(?:-\d+)?\.xml$/.test(name)) return sitemaps(this.view, await this.sitemapEntries())
    if (name === 'robots.txt') return new Map([[name, robots(this.view)]])
    if (name !== 'llms.txt') return new Map()
    const listed: Parameters<typeof llmsIndex>[2] = []
    for (const page of this.leadingPages())
      listed.push({ page, facts: (await pages.load(page)).record.facts })
    return new Map([[name, llmsIndex(site, this.view, listed)]])
  }

  private leadingPages(): Page[] {
    const leading = new Set(leadingReleases(this.from.site).map(({ id }) => id))
    return this.reachablePages().filter(({ release }) => leading.has(release))
  }

  private async sitemapEntries(): Promise<SitemapEntry[]> {
    const { sources } = this.from.site
    const entries = new Map<string, SitemapEntry>([['', { route: '' }]])
    for (const page of this.leadingPages()) {
      if (!noIndex.test(sources.text(page.file) ?? ''))
        entries.set(page.route, { route: page.route, lastChanged: await this.lastChanged(page) })
    }
    return [...entries.values()]
  }

  async searchEntry(page: Page): Promise<SearchPage> {
    const article = await this.articles.load(page)
    const { href, title, section } = this.viewPage(page, this.from.pages.recordOf(page).facts, article)
    return {
      href,
      title,
      version: section.searchVersion ?? section.version,
      sectionTitle: section.product ?? section.title,
      alias: this.aliasOf(page),
      articleHtml: article.html,
    }
  }

  private aliasOf({ release, section, slug }: Page): string | undefined {
    const { nav = [] } =
      releaseOf(this.from.site, release).sections.find(({ name }) => name === section) ?? {}
    const aliases = this.aliases.get(nav) ?? navAliases(nav)
    this.aliases.set(nav, aliases)
    return aliases.get(slug)
  }
}

/** Front matter alone where that is enough, so that a sidebar never waits for every page to be parsed. */
async function titlesOf(page: Page, { site, pages }: RendererSources): Promise<Titles> {
  const known = pages.peek(page)?.facts
  if (known) return known
  const source = site.sources.read(page.file)
  const { readFrontMatter } = await import('../page/tree/front-matter.ts')
  const stated = source instanceof SourceFile ? readFrontMatter(source) : undefined
  return stated?.title === undefined
    ? (await pages.load(page)).record.facts
    : { ...stated, title: stated.title }
}
