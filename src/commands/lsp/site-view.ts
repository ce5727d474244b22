import { Cache } from '../../base/files/cache.ts'
import { edited } from '../../base/files/edits.ts'
import { OverlayFs } from '../../base/files/overlay-fs.ts'
import { relativeFile } from '../../base/files/paths.ts'
import type { Edit } from '../../base/finding.ts'
import { loadPages } from '../../check/load-pages.ts'
import { type CheckedPages, checkedPages } from '../../check/page-rules.ts'
import type { Resolver } from '../../page/links/resolution.ts'
import { createPageParser, type PageParser } from '../../page/pipeline.ts'
import { createResolver } from '../../page/resolver.ts'
import { type LoadOverrides, loadSite, type SiteOptions } from '../../platforms/load.ts'
import { writtenFileOf } from '../../site/model/languages.ts'
import { releaseOf } from '../../site/model/lookup.ts'
import type { Page, Site } from '../../site/model/model.ts'

/** A site as the editor holds it, with every page's facts at hand. */
export interface SiteView {
  site: Site
  store: CheckedPages
  resolver: Resolver
  /** The same in each other language. */
  locales: SiteView[]
}

export async function loadView(
  options: SiteOptions,
  changes: Map<string, Buffer | null>,
  {
    previous,
    ...known
  }: Pick<LoadOverrides, 'config' | 'also'> & { previous?: CheckedPages | undefined } = {},
): Promise<SiteView> {
  const site = await loadSite(options, { ...known, disk: new OverlayFs(changes) })
  const store = checkedPages(site, new Cache(site.root, options), previous)
  return viewOf(site, store)
}

async function viewOf(site: Site, store: CheckedPages): Promise<SiteView> {
  await loadPages(site, store, site.pages)
  const locales: SiteView[] = []
  for (const locale of site.locales) locales.push(await viewOf(locale, store.inLanguage(locale)))
  return { site, store, resolver: createResolver(site), locales }
}

/** An open file in its site. A translation is in its locale, which names it as the main tree names its original. */
export interface Subject {
  view: SiteView
  file: string
}

export function subjectIn(view: SiteView, path: string): Subject {
  const written = fileOf(view, path)
  for (const locale of view.locales) {
    const [file] = [...(locale.site.translation?.files ?? [])].find(([, each]) => each === written) ?? []
    if (file !== undefined) return { view: locale, file }
  }
  return { view, file: written }
}

/** A path as the site's findings name it. */
export function fileOf({ site }: SiteView, path: string): string {
  return relativeFile(site.root, path)
}

/** Where the file that a writer edits lies. */
export function pathIn(site: Site, file: string): string {
  return site.sources.pathOf(writtenFileOf(site, file))
}

/** The page that a file is read as: itself, one that includes it, or else a stand-in in its release. */
export function readerOf({ site, store }: SiteView, file: string): Page {
  const readers = store.pagesIncluding(file)
  const { id, version } = releaseOf(site, site.monorepo?.releaseHolding(file) ?? site.latest.id)
  return (
    readers.find((page) => page.file === file) ??
    readers[0] ?? { file, section: '', slug: '', route: '', version, release: id, isIndex: true }
  )
}

/** Parses pages as they would be after an edit. */
export function parserAfter({ site }: SiteView, edit: Edit): Promise<PageParser> {
  const { file } = edit.at
  const { bytes } = edited({ raw: site.sources.text(file) ?? '', encoding: 'utf-8', hasBom: false }, [edit])
  return createPageParser({ ...site, sources: site.sources.withChange(file, bytes) })
}
