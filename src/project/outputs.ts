import { setImmediate as breathe } from 'node:timers/promises'
import { parentsOf } from '../base/files/paths.ts'
import type { RawFinding } from '../base/finding.ts'
import { once } from '../base/runtime/once.ts'
import type { LoadedSite } from '../check/reading/site-reader.ts'
import type { SiteOptions } from '../platforms/load.ts'
import type { RedirectFiles } from '../render/deploy-targets/index.ts'
import { redirectFiles } from '../render/deploy-targets/index.ts'
import type { HostTarget } from '../render/deploy-targets/targets.ts'
import { missingMessagesNotes } from '../render/languages.ts'
import { folderIndexOf, htmlFileOf, markdownFileOf } from '../render/out-paths.ts'
import { searchFolder, searchFolderOf } from '../render/search/folder.ts'
import type { RendererSources } from '../render/site-renderer.ts'
import { SiteRenderer } from '../render/site-renderer.ts'
import { allRedirectsOf, languageRouteOf, languagesOf } from '../site/model/languages.ts'
import type { Page, Site } from '../site/model/model.ts'
import { renderPages } from './render-pages.ts'
import { SearchStore } from './search-store.ts'

export interface OutputOptions extends Pick<RendererSources, 'previewScript' | 'loadsAnyVersion'> {
  /** Adds this host's own redirect files. */
  target?: HostTarget | undefined
}

/** What a file of the export holds. A `key` changes whenever its bytes would. */
export type Content =
  | { key?: string; make(): string | Buffer }
  | { path: string }
  /** The same bytes as another file of the export. */
  | { sameAs: string }

export interface Output {
  content(): Promise<Content>
  /** For the HTML of a page, whether written or generated: its route, with its language. */
  route?: string
  /** For the HTML of a written page. */
  source?: { page: Page; renderer: SiteRenderer }
}

type Files = Map<string, Output>

/** Files that are listed together. Listing can be slow, so it is skipped for a path that cannot be among them. */
interface Group {
  mayHold(file: string): boolean
  list(): Promise<Files>
}

/** The theme's files and the search index, which no redirect leads from. */
const ownFolders = /^_(?:plumbdoc|pagefind)\//

const given = (content: Content): Output => ({ content: async () => content })
const filesOf = (texts: Iterable<[string, string | Buffer]>): Files =>
  new Map([...texts].map(([file, text]) => [file, given({ make: () => text })]))

/** Every file of a site's export, by its path there. `build` writes them all, and the preview makes one at a time. */
export class Outputs {
  /** Where two groups have a path, the earlier keeps it. */
  private readonly groups: Group[]
  private readonly languageFiles: Group[]
  private readonly sitemaps = once(() => this.renderer.listing('sitemap.xml'))
  private readonly redirects = once(() => this.planRedirects())
  private searchFiles: Promise<Map<string, Buffer>> | undefined

  static async create(state: OpenState, options: OutputOptions, previous?: Outputs): Promise<Outputs> {
    const { site, store: pages, resolver } = state
    const from = { ...options, site, pages, resolver, cache: pages.cache }
    return new Outputs(state, await SiteRenderer.create(from, previous?.renderer), options.target)
  }

  private constructor(
    private readonly state: OpenState,
    readonly renderer: SiteRenderer,
    private readonly target: HostTarget | undefined,
  ) {
    const { site } = state
    const languages = languagesOf(site)
    this.languageFiles = languages.map((language) => ({
      mayHold: (file) => `/${file}`.startsWith(languageRouteOf(language)),
      list: once(async () => this.listLanguage(await renderer.inLanguage(language))),
    }))
    const searchOwner = (file: string): Site =>
      site.locales.find(({ lang }) => file.startsWith(`${searchFolderOf('', lang)}/`)) ?? site
    const search = languages.map((language) => ({
      mayHold: (file: string) => file.startsWith(`${searchFolder}/`) && searchOwner(file) === language,
      list: once(async () => filesOf(await (this.searchFiles ?? this.indexPages(language)))),
    }))
    this.groups = [
      ...this.languageFiles,
      { mayHold: (file) => file.startsWith('sitemap-'), list: async () => filesOf(await this.sitemaps()) },
      { mayHold: (file) => !ownFolders.test(file), list: once(() => this.listRedirects()) },
      // Rendering a page may add to these two, so they are listed anew each time.
      { mayHold: () => true, list: async () => filesOf(renderer.theme.files) },
      { mayHold: (file) => ownFolders.test(file), list: async () => this.listImageCopies() },
      ...search,
    ]
  }

  async get(file: string): Promise<Output | undefined> {
    for (const group of this.groups) {
      const output = group.mayHold(file) ? (await group.list()).get(file) : undefined
      if (output) return output
    }
    return undefined
  }

  /** A group is listed only when the caller has taken all before it. */
  async *[Symbol.asyncIterator](): AsyncIterator<[file: string, output: Output]> {
    for (const group of this.groups) yield* await group.list()
  }

  /** The route of every page, written or generated. */
  async routes(): Promise<string[]> {
    const lists = await Promise.all(this.languageFiles.map((group) => group.list()))
    return lists.flatMap((files) => [...files.values()].flatMap(({ route }) => route ?? []))
  }

  /** What the user should know, such as a redirect that the host cannot express. */
  async notes(): Promise<string[]> {
    // Every language has the same rules, and so the same notes on them.
    return [...new Set((await this.redirects()).notes), ...missingMessagesNotes(this.state.site)]
  }

  /** Makes every article ahead of time, on several threads, and returns why some could not be made. */
  async renderAll(search: SearchStore): Promise<RawFinding[]> {
    const failures = await renderPages(await this.renderer.languages(), search, this.state.options)
    // Pagefind works in its own process while the check runs and the files are written.
    this.searchFiles = search.finish()
    this.searchFiles.catch(() => undefined)
    // So does sharp, on its own threads.
    for (const { content } of this.listImageCopies().values()) content().catch(() => undefined)
    return failures
  }

  private listLanguage(renderer: SiteRenderer): Files {
    const { site } = renderer.from
    const prefix = languageRouteOf(site)
    const own = (file: string): string => `${prefix}/${file}`.slice(1)
    const files: Files = new Map()
    const add = (file: string, output: Output): void => {
      if (!files.has(file)) files.set(file, output)
    }
    for (const [route, page] of renderer.served) {
      const made = once(() => renderer.pageFiles(page))
      const source = { page, renderer }
      add(own(htmlFileOf(route)), { route: prefix + route, source, content: async () => (await made()).html })
      add(own(markdownFileOf(page)), { content: async () => (await made()).markdown })
    }
    for (const [file, path] of renderer.assets) add(own(file), given({ path }))
    const generated = renderer.generatedPages()
    for (const [route, make] of generated)
      add(own(htmlFileOf(route)), { route: prefix + route, ...given({ make }) })
    for (const name of prefix ? ['llms.txt'] : ['sitemap.xml', 'robots.txt', 'llms.txt']) {
      const content = async (): Promise<Content> => {
        const texts = await (name === 'sitemap.xml' ? this.sitemaps() : renderer.listing(name))
        return { make: () => texts.get(name) ?? '' }
      }
      add(own(name), { content })
    }

    // A named host adds `.html` itself, and needs the second name only where a folder would win.
    const routes = [...renderer.served.keys(), ...generated.keys()]
    const parents = new Set(this.target ? routes.flatMap(parentsOf) : [])
    for (const route of routes) {
      if (!this.target || parents.has(route) || renderer.served.get(route)?.isIndex)
        add(own(folderIndexOf(route)), given({ sameAs: own(htmlFileOf(route)) }))
    }
    if (prefix) add(htmlFileOf(prefix), given({ sameAs: own(htmlFileOf('')) }))
    return files
  }

  private listImageCopies(): Files {
    const { imageCopies } = this.renderer
    const contentOf = async (file: string): Promise<Content> => {
      const bytes = await imageCopies.make(file, this.state.store.cache)
      return { key: `${file} ${bytes.length}`, make: () => bytes }
    }
    return new Map([...imageCopies.files.keys()].map((file) => [file, { content: () => contentOf(file) }]))
  }

  private async planRedirects(): Promise<RedirectFiles> {
    const { site } = this.state
    const lists = await Promise.all(this.languageFiles.map((group) => group.list()))
    const pages = languagesOf(site).flatMap((language) =>
      language.pages.map((page) => ({ ...page, route: languageRouteOf(language) + page.route })),
    )
    return redirectFiles({
      site: { basePath: site.basePath, redirects: allRedirectsOf(site), pages },
      target: this.target,
      taken: (file) => lists.some((files) => files.has(file)),
    })
  }

  /** The 404 pages are among them, as they apply the rules that no file can. */
  private async listRedirects(): Promise<Files> {
    const { files: texts, notFoundScript } = await this.redirects()
    const files = filesOf(texts)
    for (const renderer of await this.renderer.languages()) {
      const file = htmlFileOf(`${languageRouteOf(renderer.from.site)}/404`)
      if (!files.has(file)) files.set(file, given({ make: () => renderer.notFoundHtml(notFoundScript) }))
    }
    return files
  }

  private async indexPages(language: Site): Promise<Map<string, Buffer>> {
    const renderer = await this.renderer.inLanguage(language)
    const search = new SearchStore(this.state.store.cache)
    search.expect(renderer)
    for (const page of renderer.served.values()) {
      // A page that cannot be rendered says so itself, and is left out of the search.
      await search.add(page, renderer).catch(() => undefined)
      await breathe()
    }
    return search.finish()
  }
}

/** What of a site's state its files are made from. */
interface OpenState extends LoadedSite {
  options: SiteOptions
}
