import { readFile } from 'node:fs/promises'
import { setImmediate as breathe } from 'node:timers/promises'
import { Cache } from '../../base/cache.ts'
import type { RawFinding } from '../../base/finding.ts'
import { activeRules } from '../../check/active-rules.ts'
import { toFindings } from '../../check/findings.ts'
import { type Inspection, inspect } from '../../check/inspect.ts'
import type { CheckedPages } from '../../check/page-rules.ts'
import { checkedPages } from '../../check/page-rules.ts'
import { Silencer } from '../../check/suppressions.ts'
import type { Resolver } from '../../page/links/resolution.ts'
import { createResolver } from '../../page/resolver.ts'
import { RenderFailure } from '../../render/article-store.ts'
import { redirectFiles } from '../../render/hosts/index.ts'
import { markdownFileOf } from '../../render/out-paths.ts'
import { searchFolder, startSearchIndex } from '../../render/search/index.ts'
import { SiteRenderer } from '../../render/site-renderer.ts'
import type { SiteOptions } from '../../site/load.ts'
import type { Page, Site } from '../../site/model/model.ts'
import { brokenPageHtml, clientTag } from './html.tsx'

/** The site as it stood at one moment, and all that the preview has made from it so far. */
export class SiteState {
  private readonly assets: Map<string, string>
  private inspection: Promise<Inspection> | undefined
  private search: Promise<Map<string, Buffer>> | undefined
  private notFound: string | undefined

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
        headHtml: clientTag,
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
  ) {
    this.assets = renderer.assets()
  }

  /** What the export would hold at this path. Only the site's public files are ever read from disk. */
  readonly read = async (file: string): Promise<Buffer | string | undefined> => {
    const { renderer } = this
    const [, stem, extension] = /^(.*)\.(html|md)$/s.exec(file) ?? []
    const route = stem === undefined ? undefined : `/${stem}`.replace(/\/index$/, '')
    const page = route === undefined ? undefined : renderer.served.get(route)
    if (page && extension === 'html') return this.pageHtml(page)
    if (page && file === markdownFileOf(page)) return renderer.pageMarkdown(page)
    const asset = this.assets.get(file)
    if (asset !== undefined) return readFile(asset).catch(() => undefined)
    if (file === '404.html') return this.notFoundHtml()
    if (extension === 'html' && route !== undefined) return renderer.generatedPages().get(route)?.()
    const shared = renderer.theme.files.get(file) ?? (await renderer.listing(file)).get(file)
    if (shared !== undefined || !file.startsWith(`${searchFolder}/`)) return shared
    this.search ??= this.indexPages()
    return (await this.search).get(file)
  }

  /** The whole site's findings. Requests are served in between its pages. */
  inspect(): Promise<Inspection> {
    this.inspection ??= (async (): Promise<Inspection> => {
      for (const page of this.site.pages) if ((await this.pages.load(page)).parsed) await breathe()
      await breathe()
      return inspect(this.site, this.pages, this.resolver)
    })()
    return this.inspection
  }

  private async pageHtml(page: Page): Promise<string> {
    const { findings, suppressions } = (await this.pages.load(page)).record.facts
    const fatal = new Silencer(suppressions).unsilenced(findings).filter((finding) => finding.fatal)
    const stopping: RawFinding[] = toFindings(fatal, activeRules(this.site.config), this.site).filter(
      ({ severity }) => severity === 'error',
    )
    try {
      if (stopping.length === 0) return await this.renderer.pageHtml(page)
    } catch (error) {
      if (!(error instanceof RenderFailure)) throw error
      stopping.push(error.finding)
    }
    return this.renderer.pageHtml(page, brokenPageHtml(stopping, this.site))
  }

  private notFoundHtml(): string {
    const taken = (file: string): boolean => this.assets.has(file)
    this.notFound ??= this.renderer.theme.renderNotFound(
      redirectFiles({ site: this.site, taken }).notFoundScript,
    )
    return this.notFound
  }

  private async indexPages(): Promise<Map<string, Buffer>> {
    const index = startSearchIndex()
    for (const page of this.renderer.reachablePages()) {
      // A page that cannot be rendered says so itself, and is left out of the search.
      const entry = await this.renderer.searchEntry(page).catch(() => undefined)
      if (entry) index.add(entry)
      await breathe()
    }
    return index.finish()
  }
}
