import { join } from 'node:path'
import { Cache } from '../../base/cache.ts'
import type { RawFinding } from '../../base/finding.ts'
import { sortFindings, toReport } from '../../base/finding.ts'
import { startProgress } from '../../base/terminal.ts'
import { inspect } from '../../check/inspect.ts'
import { checkedPages } from '../../check/page-rules.ts'
import { createResolver } from '../../page/resolver.ts'
import { RenderFailure } from '../../render/article-store.ts'
import { redirectFiles } from '../../render/hosts/index.ts'
import { folderIndexOf, htmlFileOf, markdownFileOf } from '../../render/out-paths.ts'
import { SiteRenderer } from '../../render/site-renderer.ts'
import { loadSite } from '../../site/load.ts'
import type { Site } from '../../site/model/model.ts'
import { ExportFolder } from './export-folder.ts'
import type { BuildOptions, BuildResult } from './options.ts'
import { SearchStore } from './search-store.ts'

export async function runBuild(options: BuildOptions): Promise<{ site: Site; result: BuildResult }> {
  const site = await loadSite(options)
  const folder = new ExportFolder(options.out ?? join(site.root, 'out'), site.root)
  try {
    return { site, result: await buildInto(folder, site, options) }
  } finally {
    folder.discard()
  }
}

async function buildInto(folder: ExportFolder, site: Site, options: BuildOptions): Promise<BuildResult> {
  const cache = new Cache(site.root, options)
  const pages = checkedPages(site, cache)
  const resolver = createResolver(site)
  const search = new SearchStore(cache)
  const renderer = await SiteRenderer.create({ site, pages, resolver, cache })

  const failures = await renderArticles(site, renderer, search)
  // Pagefind works in its own process while the check runs and the files are written.
  const searchFiles = search.finish()
  searchFiles.catch(() => undefined)

  const { findings, totals } = await inspect(site, pages, resolver)
  pages.save()
  renderer.articles.save()
  const all = sortFindings([...findings, ...failures])
  const blockers = all.filter(({ severity, fatal }) => severity === 'error' && (fatal || options.strict))
  const notes = blockers.length === 0 ? await writeSite(folder, site, renderer, options) : []
  for (const [file, content] of await searchFiles) folder.write(file, content)
  if (blockers.length === 0) notes.push(...folder.publish())
  return {
    ok: blockers.length === 0,
    out: folder.path,
    basePath: site.basePath,
    pages: renderer.served.size,
    rendered: renderer.articles.rendered,
    report: toReport(all, totals),
    blockers: toReport(blockers, totals).findings,
    notes,
  }
}

async function renderArticles(
  site: Site,
  renderer: SiteRenderer,
  search: SearchStore,
): Promise<RawFinding[]> {
  const failures: RawFinding[] = []
  const searchable = new Set(renderer.reachablePages())
  const progress = startProgress('Rendering pages', site.pages.length)
  for (const page of site.pages) {
    try {
      await renderer.articles.load(page)
      if (searchable.has(page)) search.add(await renderer.searchEntry(page))
    } catch (error) {
      if (!(error instanceof RenderFailure)) throw error
      failures.push(error.finding)
    }
    progress.advance()
  }
  progress.finish()
  return failures
}

/** Writes all but the search index, and returns the notes for the user. */
async function writeSite(
  folder: ExportFolder,
  site: Site,
  renderer: SiteRenderer,
  { target }: BuildOptions,
): Promise<string[]> {
  const generated = renderer.generatedPages()
  const progress = startProgress('Writing pages', renderer.served.size)
  for (const [route, page] of renderer.served) {
    folder.write(htmlFileOf(route), await renderer.pageHtml(page))
    folder.write(markdownFileOf(page), await renderer.pageMarkdown(page))
    progress.advance()
  }
  progress.finish()
  for (const [file, path] of renderer.assets()) folder.copy(file, path)
  for (const [route, render] of generated) folder.write(htmlFileOf(route), render())
  for (const [file, content] of renderer.theme.files) folder.write(file, content)
  for (const name of ['sitemap.xml', 'robots.txt', 'llms.txt'])
    for (const [file, content] of await renderer.listing(name)) folder.write(file, content)

  // A named host adds `.html` itself, and needs the second name only where a folder would win.
  const routes = [...renderer.served.keys(), ...generated.keys()]
  const parents = new Set(
    routes.flatMap((route) => [...route.matchAll(/\//g)].map(({ index }) => route.slice(0, index))),
  )
  for (const route of routes) {
    if (!target || parents.has(route) || renderer.served.get(route)?.isIndex)
      folder.twin(folderIndexOf(route), htmlFileOf(route))
  }

  const redirects = redirectFiles({ site, target, taken: folder.has })
  for (const [file, content] of redirects.files) folder.write(file, content)
  folder.write('404.html', renderer.theme.renderNotFound(redirects.notFoundScript))
  return redirects.notes
}
