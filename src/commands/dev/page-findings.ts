import { relativeFile } from '../../base/files/paths.ts'
import type { Finding } from '../../base/finding.ts'
import { decodeUrlPart, under } from '../../base/text/url.ts'
import { findingParameter, type PageFindings } from '../../browser/dev/protocol.ts'
import { urlOfPage } from '../../page/links/site-url.ts'
import type { SiteState } from '../../project/state.ts'
import { languageServing, writtenFileOf } from '../../site/model/languages.ts'
import { releaseOf } from '../../site/model/lookup.ts'
import type { Page, Site } from '../../site/model/model.ts'
import { editorHref } from './editor-link.ts'

/** The page that the preview shows at a URL path, and the state of its language. */
export function pageShownAt(state: SiteState, path: string): { language: SiteState; page: Page | undefined } {
  const served = languageServing(path, state.site)
  const language = state.locales.find(({ site }) => site === served) ?? state
  const { destination, hops } = language.resolver.resolveServed(path)
  if (hops.length === 0) return { language, page: destination.kind === 'page' ? destination.page : undefined }
  return { language, page: language.resolver.pageAt(under(served.basePath, decodeUrlPart(path)) ?? '') }
}

/** The findings in the page at a URL path and in its partials, and the errors in the navigation and config around it. */
export function findingsOfPage(state: SiteState, findings: Finding[], path: string): PageFindings {
  const { language, page } = pageShownAt(state, path)
  const { site, store, resolver } = language
  const { partials = [], links = [] } = page ? store.recordOf(page).facts : {}
  const own = new Map((page ? [page.file, ...partials] : []).map((file) => [writtenFileOf(site, file), file]))
  const around = filesAround(site, page)
  const listed = [
    ...findings.filter(({ file }) => own.has(file)),
    ...findings.filter(({ file, severity }) => severity === 'error' && around.includes(file)),
  ]
  return {
    inSite: findings.length,
    findings: listed.map((finding) => {
      const { rule, severity, message, suggestion, file, line, column } = finding
      const sourceFile = own.get(file)
      const link = links.find(({ at }) => at.file === sourceFile && at.line === line && at.column === column)
      return {
        rule,
        severity,
        message,
        suggestion,
        file,
        line,
        column,
        sourceFile,
        editorHref: editorHref(finding, state.site),
        href: link && resolver.resolve(link.target, page, link.at.file).href,
      }
    }),
  }
}

function filesAround(site: Site, page: Page | undefined): string[] {
  const { sections, links = [] } = page ? releaseOf(site, page.release) : site.latest
  const shown = sections.filter(({ name }) => !page || name === page.section)
  return [
    ...shown.flatMap(({ navFile }) => (navFile === undefined ? [] : writtenFileOf(site, navFile))),
    ...links.map(({ at }) => at.file),
    ...site.configInputs.map((path) => relativeFile(site.root, path)),
  ]
}

/** Gives the URL that opens a page at a finding. For one in a partial, that is a page which includes it. */
export function findingLinker(state: SiteState): (finding: Finding) => string | undefined {
  const urls = new Map<string, string>()
  for (const { site, store } of state.languages) {
    for (const page of site.pages) {
      for (const file of [page.file, ...store.recordOf(page).facts.partials]) {
        const written = writtenFileOf(site, file)
        if (!urls.has(written) || (written === page.file && site === state.site))
          urls.set(written, urlOfPage(site, page))
      }
    }
  }
  return ({ file, line, column }) =>
    urls.has(file)
      ? `${urls.get(file)}?${new URLSearchParams({ [findingParameter]: `${file}:${line}:${column}` })}`
      : undefined
}
