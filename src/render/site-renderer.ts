import type { LanguageLink, SiteView } from '../../components/theme/view.ts'
import type { Cache } from '../base/files/cache.ts'
import { SourceFile } from '../base/files/sources.ts'
import { hashOf } from '../base/hash.ts'
import { hrefOf } from '../base/text/url.ts'
import type { Resolver } from '../page/links/resolution.ts'
import type { PageStore } from '../page/page-store.ts'
import { createResolver } from '../page/resolver.ts'
import { variablesOf } from '../page/tree/variables.ts'
import { historyOf } from '../site/history.ts'
import {
  borrowedAssetsOf,
  isInOwnLanguage,
  languageRouteOf,
  languagesOf,
  writtenFileOf,
} from '../site/model/languages.ts'
import { assetRouteOf, pagesByRoute, releaseOf } from '../site/model/lookup.ts'
import type { NavNode, Page, Site } from '../site/model/model.ts'
import { navAliases } from '../site/model/nav.ts'
import { type ComponentSet, loadComponents } from './article/components.ts'
import { ArticleStore, type StoredArticle } from './article-store.ts'
import { ImageCopies } from './image-copies.ts'
import { createLanguageLinker, messagesOf } from './languages.ts'
import { llmsIndex, robots, type SitemapEntry, sitemaps } from './listings.ts'
import { markdownCopy } from './markdown-copy.ts'
import { appFilesFolder } from './out-paths.ts'
import { createPageViewer, type PageViewer } from './page-view.ts'
import { searchFolderOf } from './search/folder.ts'
import type { SearchPage } from './search/index.ts'
import type { Titles } from './section-view.ts'
import { viewSite } from './site-view.ts'
import { Assets } from './theme/assets.ts'
import { createTheme, type Theme } from './theme/create-theme.tsx'
import { homeView, landingView, notFoundView } from './theme/generated-pages.ts'
import { leadingReleases } from './versions.ts'

export interface RendererSources {
  site: Site
  pages: PageStore
  resolver: Resolver
  cache: Cache
  /** The URL of a further script for every page. */
  previewScript?: string
  /** The preview loads a version when a reader asks for it, so its switcher lists them all. */
  loadsAnyVersion?: boolean
}

interface KeyedText {
  key: string
  make(): string
}

/** What a site's renderers have in common, one for each language. */
interface Shared {
  components: ComponentSet
  assets: Assets
  imageCopies: ImageCopies
  /** The newest articles of each language, which outlive a state of the site. */
  articles: Map<string, ArticleStore>
}

/** Makes each file of a site in one language on demand. The build asks for all of them, the preview for one at a time. */
export class SiteRenderer {
  readonly articles: ArticleStore
  readonly theme: Theme
  readonly components: ComponentSet
  readonly imageCopies: ImageCopies
  /** Pages by route: one for each, even where files collide. */
  readonly served: Map<string, Page>
  /** The absolute path of each of the site's own files, by its path from the language's folder. */
  readonly assets: Map<string, string>
  private readonly viewPage: PageViewer
  private viewHash: string | undefined
  private readonly locales = new Map<Site, Promise<SiteRenderer>>()
  private readonly aliases = new Map<NavNode[], Map<string, string>>()

  static async create(from: RendererSources, previous?: SiteRenderer): Promise<SiteRenderer> {
    return SiteRenderer.createWith(from, {
      components: await loadComponents(from.site),
      assets: new Assets(from.site.basePath),
      imageCopies: new ImageCopies(from.site),
      articles: previous?.shared.articles ?? new Map(),
    })
  }

  private static async createWith(from: RendererSources, shared: Shared): Promise<SiteRenderer> {
    const messages = messagesOf(from.site)
    return new SiteRenderer(
      from,
      await viewSite({ ...from, messages, titlesOf: (page) => titlesOf(page, from) }, shared.assets),
      shared,
    )
  }

  private constructor(
    readonly from: RendererSources,
    readonly view: SiteView,
    private readonly shared: Shared,
  ) {
    const { components, assets, articles, imageCopies } = shared
    this.imageCopies = imageCopies
    this.components = components
    this.articles = new ArticleStore(
      { ...from, components, imageCopies, messages: view.messages },
      articles.get(view.lang),
    )
    articles.set(view.lang, this.articles)
    this.theme = createTheme(view, {
      previewScript: from.previewScript,
      assets,
      isForApp: components.isForApp,
      parts: components.parts,
    })
    this.assets = assetsOf(from.site)
    this.served = pagesByRoute(from.site.pages)
    this.viewPage = createPageViewer(from.site, from.resolver, view, from.loadsAnyVersion)
  }

  /** The renderer of one of the site's languages, made when it is first asked for. */
  async inLanguage(site: Site): Promise<SiteRenderer> {
    if (site === this.from.site) return this
    const pages = this.from.pages.inLanguage(site)
    const renderer =
      this.locales.get(site) ??
      SiteRenderer.createWith(
        { ...this.from, site, pages, cache: pages.cache, resolver: createResolver(site) },
        this.shared,
      )
    this.locales.set(site, renderer)
    return renderer
  }

  /** The renderer of every language, the main one first. */
  languages(): Promise<SiteRenderer[]> {
    return Promise.all(languagesOf(this.from.site).map((site) => this.inLanguage(site)))
  }

  notFoundHtml(redirectScript: string): string {
    return this.theme.renderPage(
      notFoundView(this.view, createLanguageLinker(this.from.site)(''), redirectScript),
    )
  }

  /** A page with other HTML in place of its article, where the preview has to show why there is none. */
  async pageHtml(page: Page, html: string): Promise<string> {
    const article = { html, contents: [], imports: [] }
    const { record } = await this.from.pages.load(page)
    const lastChanged = await this.lastChanged(page)
    return this.theme.renderPage({ ...this.viewPage(page, record.facts, article), lastChanged })
  }

  /** A page's two files, each under a key that changes whenever its bytes would. */
  async pageFiles(page: Page): Promise<{ html: KeyedText; markdown: KeyedText }> {
    const { site, pages, resolver, previewScript = '' } = this.from
    const article = await this.articles.prepare(page)
    const view = { ...this.frameOf(page, article), lastChanged: await this.lastChanged(page) }
    const { source, facts } = pages.recordOf(page)
    this.viewHash ??= hashOf(JSON.stringify(this.view), previewScript, this.components.hash)
    this.theme.prepareSection(view.section)
    return {
      html: {
        key: hashOf(this.viewHash, article.key, JSON.stringify({ ...view, section: view.section.href })),
        make: () => this.theme.renderPage({ ...view, articleHtml: article.bytes.toString() }),
      },
      markdown: {
        key: hashOf(source, article.key),
        make: () => article.markdown ?? markdownCopy(page, facts, site, resolver),
      },
    }
  }

  async lastChanged(page: Page): Promise<string | undefined> {
    const { site, pages, cache } = this.from
    const written = (file: string): string => writtenFileOf(site, file)
    const { statedDate, facts } = (await pages.load(page)).record
    return statedDate ?? historyOf(site, cache).lastChanged(written(page.file), facts.partials.map(written))
  }

  /** The home page and the landing page of each section, where no writer has made one. */
  generatedPages(): Map<string, () => string> {
    const routes = this.from.site.releases.flatMap(({ sections }) => sections.map(({ route }) => route))
    const languagesAt = (route = ''): LanguageLink[] => createLanguageLinker(this.from.site)(route)
    const landings = this.view.sections.map(
      (section, index) =>
        [
          routes[index] ?? '',
          () => this.theme.renderPage(landingView(this.view, languagesAt(routes[index]), section)),
        ] as const,
    )
    const all = new Map([
      ...landings,
      ['', (): string => this.theme.renderPage(homeView(this.view, languagesAt()))],
    ])
    return new Map([...all].filter(([route]) => !this.served.has(route)))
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
    const filesPath =
      this.view.sharedPath + (this.components.isForApp ? `/${appFilesFolder}` : '') + languageRouteOf(site)
    const view = { ...this.view, filesPath }
    if (!site.translation && /^sitemap(?:-\d+)?\.xml$/.test(name)) {
      const entries = await Promise.all((await this.languages()).map((each) => each.sitemapEntries()))
      return sitemaps(view, entries.flat())
    }
    if (!site.translation && name === 'robots.txt') return new Map([[name, robots(view)]])
    if (name !== 'llms.txt') return new Map()
    const listed: Parameters<typeof llmsIndex>[2] = []
    for (const page of this.leadingPages())
      listed.push({ page, facts: (await pages.load(page)).record.facts })
    return new Map([[name, llmsIndex(site, view, listed)]])
  }

  private leadingPages(): Page[] {
    const leading = new Set(leadingReleases(this.from.site).map(({ id }) => id))
    return this.reachablePages().filter(({ release }) => leading.has(release))
  }

  private async sitemapEntries(): Promise<SitemapEntry[]> {
    const { site, pages } = this.from
    const prefix = languageRouteOf(site)
    const entries = new Map<string, SitemapEntry>([['', { route: prefix }]])
    for (const page of this.leadingPages()) {
      if (isInOwnLanguage(site, page.file) && !(await pages.load(page)).record.facts.isNoIndex)
        entries.set(page.route, { route: prefix + page.route, lastChanged: await this.lastChanged(page) })
    }
    return [...entries.values()]
  }

  async searchEntry(page: Page): Promise<SearchPage> {
    return {
      ...this.searchFacts(page, await this.articles.prepare(page)),
      articleHtml: (await this.articles.load(page)).html,
    }
  }

  /** The index that holds the page, and a key that changes whenever its entry there would. */
  async searchPlace(page: Page): Promise<{ folder: string; key: string }> {
    const article = await this.articles.prepare(page)
    const facts = this.searchFacts(page, article)
    return { folder: facts.folder, key: hashOf(article.key, JSON.stringify(facts)) }
  }

  private searchFacts(page: Page, article: StoredArticle): Omit<SearchPage, 'articleHtml'> {
    const { href, title, section } = this.frameOf(page, article)
    return {
      href,
      title,
      folder: searchFolderOf(
        section.searchVersion ?? section.version,
        languageRouteOf(this.from.site).slice(1),
      ),
      lang: this.view.lang,
      sectionTitle: section.product ?? section.title,
      alias: this.aliasOf(page),
      redirected: this.articles.redirectedIn(page),
    }
  }

  /** All that a page shows around its article. */
  private frameOf(page: Page, { contents }: StoredArticle): ReturnType<PageViewer> {
    return this.viewPage(page, this.from.pages.recordOf(page).facts, { html: '', contents, imports: [] })
  }

  private aliasOf({ release, section, slug }: Page): string | undefined {
    const { nav = [] } =
      releaseOf(this.from.site, release).sections.find(({ name }) => name === section) ?? {}
    const aliases = this.aliases.get(nav) ?? navAliases(nav)
    this.aliases.set(nav, aliases)
    return aliases.get(slug)
  }
}

function assetsOf(site: Site): Map<string, string> {
  const borrowed = borrowedAssetsOf(site)
  const assets = new Map<string, string>()
  for (const release of site.releases) {
    for (const [path, file] of release.assets) {
      const route = assetRouteOf(release, path)
      if (!borrowed.has(route)) assets.set(route.slice(1), site.sources.pathOf(file))
    }
  }
  return assets
}

/** Front matter alone where that is enough, so that a sidebar never waits for every page to be parsed. */
async function titlesOf(page: Page, { site, pages }: RendererSources): Promise<Titles> {
  const known = pages.peek(page)?.facts
  if (known) return known
  const source = site.sources.read(page.file)
  const { readFrontMatter } = await import('../page/tree/front-matter.ts')
  const stated =
    source instanceof SourceFile ? readFrontMatter(source, variablesOf(site.config, page.version)) : undefined
  return stated?.title === undefined
    ? (await pages.load(page)).record.facts
    : { ...stated, title: stated.title }
}
