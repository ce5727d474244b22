import { join } from 'node:path'
import { Cache } from '../../base/files/cache.ts'
import { parentsOf } from '../../base/files/paths.ts'
import { sortFindings, toReport } from '../../base/finding.ts'
import { startProgress } from '../../base/terminal.ts'
import { checkedPages } from '../../check/page-rules.ts'
import { graphOf } from '../../check/rules/redirects/redirect-graph.ts'
import { runSiteRules } from '../../check/site-rules.ts'
import { createResolver } from '../../page/resolver.ts'
import { loadSite } from '../../platforms/load.ts'
import { redirectFiles } from '../../render/hosts/index.ts'
import { missingMessagesNotes } from '../../render/languages.ts'
import { folderIndexOf, htmlFileOf, markdownFileOf } from '../../render/out-paths.ts'
import { SiteRenderer } from '../../render/site-renderer.ts'
import { allRedirectsOf, languageRouteOf } from '../../site/model/languages.ts'
import type { Site } from '../../site/model/model.ts'
import { ExportFolder } from './export-folder.ts'
import type { BuildOptions, BuildResult } from './options.ts'
import { renderPages } from './render-pages.ts'
import { SearchStore } from './search-store.ts'

interface BuildPlan extends BuildOptions {
  /** False where the findings are only counted, as finding what a broken link meant takes time. */
  wantsSuggestions?: boolean
}

export async function runBuild(options: BuildPlan): Promise<{ site: Site; result: BuildResult }> {
  const site = await loadSite(options)
  const cache = new Cache(site.root, options)
  const folder = new ExportFolder(options.out ?? join(site.root, 'out'), site.root, cache)
  const search = new SearchStore(cache)
  try {
    return { site, result: await buildInto(folder, site, { cache, search }, options) }
  } finally {
    search.close()
    folder.discard()
  }
}

async function buildInto(
  folder: ExportFolder,
  site: Site,
  { cache, search }: { cache: Cache; search: SearchStore },
  options: BuildPlan,
): Promise<BuildResult> {
  const pages = checkedPages(site, cache)
  const resolver = createResolver(site)
  const renderer = await SiteRenderer.create({ site, pages, resolver, cache })
  const languages = await renderer.languages()

  const failures = await renderPages(site, languages, search, options)
  // Pagefind works in its own process while the check runs and the files are written.
  const searchFiles = search.finish()
  searchFiles.catch(() => undefined)

  graphOf(site, cache)
  const { findings, totals } = await runSiteRules(site, pages, resolver, {
    wantsSuggestions: options.wantsSuggestions ?? true,
  })
  pages.save()
  for (const { articles } of languages) articles.save()
  const all = sortFindings([...findings, ...failures])
  const blockers = all.filter(({ severity, fatal }) => severity === 'error' && (fatal || options.strict))
  const notes = blockers.length === 0 ? await writeSite(folder, site, languages, options) : []
  for (const [file, content] of await searchFiles) folder.write(file, content)
  if (blockers.length === 0) notes.push(...folder.publish())
  return {
    ok: blockers.length === 0,
    out: folder.path,
    basePath: site.basePath,
    pages: languages.reduce((sum, { served }) => sum + served.size, 0),
    rendered: languages.reduce((sum, { articles }) => sum + articles.rendered, 0),
    report: toReport(all, totals),
    blockers: toReport(blockers, totals).findings,
    notes,
  }
}

/** Writes all but the search index, and returns the notes for the user. */
async function writeSite(
  folder: ExportFolder,
  site: Site,
  languages: SiteRenderer[],
  { target }: BuildOptions,
): Promise<string[]> {
  for (const renderer of languages) await writeLanguage(folder, renderer, target)
  for (const [file, content] of languages[0]?.theme.files ?? []) folder.write(file, content)

  const pages = languages.flatMap(({ from }) =>
    from.site.pages.map((page) => ({ ...page, route: languageRouteOf(from.site) + page.route })),
  )
  const whole = { basePath: site.basePath, redirects: allRedirectsOf(site), pages }
  const redirects = redirectFiles({ site: whole, target, taken: folder.has })
  for (const [file, content] of redirects.files) folder.write(file, content)
  for (const renderer of languages)
    folder.write(
      htmlFileOf(`${languageRouteOf(renderer.from.site)}/404`),
      renderer.notFoundHtml(redirects.notFoundScript),
    )
  // Every language has the same rules, and so the same notes on them.
  return [...new Set(redirects.notes), ...missingMessagesNotes(site)]
}

async function writeLanguage(
  folder: ExportFolder,
  renderer: SiteRenderer,
  target: BuildOptions['target'],
): Promise<void> {
  const prefix = languageRouteOf(renderer.from.site)
  const own = (file: string): string => `${prefix}/${file}`.slice(1)
  const generated = renderer.generatedPages()
  const progress = startProgress('Writing pages', renderer.served.size)
  for (const [route, page] of renderer.served) {
    const { html, markdown } = await renderer.pageFiles(page)
    folder.provide(own(htmlFileOf(route)), html)
    folder.provide(own(markdownFileOf(page)), markdown)
    progress.advance()
  }
  progress.finish()
  for (const [file, path] of renderer.assets) folder.copy(own(file), path)
  for (const [route, render] of generated) folder.write(own(htmlFileOf(route)), render())
  for (const name of ['sitemap.xml', 'robots.txt', 'llms.txt'])
    for (const [file, content] of await renderer.listing(name)) folder.write(own(file), content)

  // A named host adds `.html` itself, and needs the second name only where a folder would win.
  const routes = [...renderer.served.keys(), ...generated.keys()]
  const parents = new Set(routes.flatMap(parentsOf))
  for (const route of routes) {
    if (!target || parents.has(route) || renderer.served.get(route)?.isIndex)
      folder.twin(own(folderIndexOf(route)), own(htmlFileOf(route)))
  }
  if (prefix) folder.twin(htmlFileOf(prefix), own(htmlFileOf('')))
}
