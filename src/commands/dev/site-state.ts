import { readFile } from 'node:fs/promises'
import { setImmediate as breathe } from 'node:timers/promises'
import { Cache } from '../../base/files/cache.ts'
import type { RawFinding } from '../../base/finding.ts'
import { devPaths } from '../../browser/dev/protocol.ts'
import { activeRules } from '../../check/active-rules.ts'
import { toFindings } from '../../check/findings.ts'
import { asWritten } from '../../check/locale-findings.ts'
import type { CheckedPages } from '../../check/page-rules.ts'
import { checkedPages } from '../../check/page-rules.ts'
import { type Inspection, runSiteRules } from '../../check/site-rules.ts'
import { Silencer } from '../../check/suppressions.ts'
import type { Resolver } from '../../page/links/resolution.ts'
import { createResolver } from '../../page/resolver.ts'
import type { SiteOptions } from '../../platforms/load.ts'
import { RenderFailure } from '../../render/article-maker.ts'
import { redirectFiles } from '../../render/hosts/index.ts'
import { markdownFileOf } from '../../render/out-paths.ts'
import { searchFolder, searchFolderOf } from '../../render/search/folder.ts'
import { startSearchIndex } from '../../render/search/index.ts'
import { SiteRenderer } from '../../render/site-renderer.ts'
import { allRedirectsOf, languagesOf, mainSiteOf } from '../../site/model/languages.ts'
import type { Page, Site } from '../../site/model/model.ts'
import { brokenPageHtml } from './html.tsx'

/** The site as it stood at one moment, and all that the preview has made from it so far. */
export class SiteState {
  private inspection: Promise<Inspection> | undefined
  private readonly search = new Map<Site, Promise<Map<string, Buffer>>>()
  private notFoundScript: string | undefined

  static async create(site: Site, options: SiteOptions, previous: SiteState | undefined): Promise<SiteState> {
    const cache = new Cache(site.root, options)
    const pages = checkedPages(site, cache, previous?.pages)
    const resolver = createResolver(site)
    const renderer = await SiteRenderer.create(
      {
        site,
        pages,
        resolver,
        cache,
        previewScript: devPaths.client,
        loadsAnyVersion: !options.versions && site.latest.filePrefix !== '',
      },
      previous?.renderer,
    )
    return new SiteState(site, pages, resolver, renderer)
  }

  private constructor(
    readonly site: Site,
    readonly pages: CheckedPages,
    readonly resolver: Resolver,
    readonly renderer: SiteRenderer,
  ) {}

  /** What the export would hold at this path. Only the site's public files are ever read from disk. */
  readonly read = async (file: string): Promise<Buffer | string | undefined> => {
    const [, first, rest = 'index.html'] = /^([\w-]+)(?:\/(.*)|\.html)$/s.exec(file) ?? []
    const locale = this.site.locales.find(({ lang }) => lang === first)
    const translated = locale && (await this.readIn(await this.renderer.inLanguage(locale), rest))
    const own = translated ?? (await this.readIn(this.renderer, file)) ?? this.renderer.theme.files.get(file)
    if (own !== undefined || !file.startsWith(`${searchFolder}/`)) return own
    const searched =
      this.site.locales.find(({ lang }) => file.startsWith(`${searchFolderOf('', lang)}/`)) ?? this.site
    const index = this.search.get(searched) ?? this.indexPages(searched)
    this.search.set(searched, index)
    return (await index).get(file)
  }

  /** `file` is from the folder of the renderer's language. */
  private async readIn(renderer: SiteRenderer, file: string): Promise<Buffer | string | undefined> {
    const [, stem, extension] = /^(.*)\.(html|md)$/s.exec(file) ?? []
    const route = stem === undefined ? undefined : `/${stem}`.replace(/\/index$/, '')
    const page = route === undefined ? undefined : renderer.served.get(route)
    if (page && extension === 'html') return pageHtml(renderer, page)
    if (page && file === markdownFileOf(page)) return renderer.pageMarkdown(page)
    const asset = renderer.assets.get(file)
    if (asset !== undefined) return readFile(asset).catch(() => undefined)
    if (file === '404.html') return renderer.notFoundHtml(this.redirectScript())
    if (extension === 'html' && route !== undefined) return renderer.generatedPages().get(route)?.()
    return (await renderer.listing(file)).get(file)
  }

  /** The whole site's findings. Requests are served in between its pages. */
  inspect(): Promise<Inspection> {
    this.inspection ??= (async (): Promise<Inspection> => {
      for (const site of languagesOf(this.site))
        for (const page of site.pages)
          if ((await this.pages.inLanguage(site).load(page)).parsed) await breathe()
      await breathe()
      return runSiteRules(this.site, this.pages, this.resolver)
    })()
    return this.inspection
  }

  private redirectScript(): string {
    const site = { basePath: this.site.basePath, redirects: allRedirectsOf(this.site) }
    this.notFoundScript ??= redirectFiles({
      site,
      taken: (file) => this.renderer.assets.has(file),
    }).notFoundScript
    return this.notFoundScript
  }

  private async indexPages(language: Site): Promise<Map<string, Buffer>> {
    const renderer = await this.renderer.inLanguage(language)
    const index = startSearchIndex()
    for (const page of renderer.reachablePages()) {
      // A page that cannot be rendered says so itself, and is left out of the search.
      const entry = await renderer.searchEntry(page).catch(() => undefined)
      if (entry) index.add(entry)
      await breathe()
    }
    return index.finish()
  }
}

async function pageHtml(renderer: SiteRenderer, page: Page): Promise<string> {
  const { site, pages } = renderer.from
  const { findings, suppressions } = (await pages.load(page)).record.facts
  const fatal = new Silencer(suppressions).unsilenced(findings).filter((finding) => finding.fatal)
  const stopping: RawFinding[] = toFindings(fatal, activeRules(site.config), site).filter(
    ({ severity }) => severity === 'error',
  )
  try {
    if (stopping.length === 0) return await renderer.pageHtml(page)
  } catch (error) {
    if (!(error instanceof RenderFailure)) throw error
    stopping.push(error.finding)
  }
  const written = stopping.map((finding) => asWritten(site, finding))
  return renderer.pageHtml(page, brokenPageHtml(written, mainSiteOf(site)))
}
