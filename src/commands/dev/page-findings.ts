import type { Finding } from '../../base/finding.ts'
import type { PageFindings } from '../../browser/dev/protocol.ts'
import { languageServing, writtenFileOf } from '../../site/model/languages.ts'
import type { Site } from '../../site/model/model.ts'
import { editorHref } from './editor-link.ts'
import type { PreviewedSite } from './previewed-site.ts'

/** The findings in the page at a URL path and in its partials. */
export async function findingsOfPage(previewed: PreviewedSite, path: string): Promise<PageFindings> {
  const { state } = previewed
  const { site } = state
  const language = languageServing(path, site)
  const { store, resolver } = state.locales.find((locale) => locale.site === language) ?? state
  const { destination } = resolver.resolveServed(path)
  const page = destination.kind === 'page' ? destination.page : undefined
  const { findings } = await previewed.findings()
  if (!page) return { findings: [], inSite: findings.length }
  const { partials, links } = store.recordOf(page).facts
  const files = [page.file, ...partials].map((file) => writtenFileOf(language, file))
  const own = findings.filter(({ file }) => files.includes(file))
  return {
    inSite: findings.length,
    findings: own.map((finding) => {
      const { rule, severity, message, suggestion, file, line, column } = finding
      const link = links.find(
        ({ at }) => writtenFileOf(language, at.file) === file && at.line === line && at.column === column,
      )
      const href = link && resolver.resolve(link.target, page).href
      return {
        rule,
        severity,
        message,
        suggestion,
        place: `${file}:${line}`,
        editorHref: editorHref(finding, site),
        href,
        text: shownTextAt(finding, site),
      }
    }),
  }
}

/** The first line from the finding on that a reader would see something of. */
function shownTextAt({ file, line }: Finding, site: Site): string {
  const lines = (site.sources.text(file) ?? '').split('\n').slice(line - 1, line + 8)
  const shown = lines.map((text) => text.replace(/<[^>]*>|\]\([^)]*\)|^\s*(?:```|~~~).*|\(\(#.*?\)\)/g, ' '))
  return shown.find((text) => /[\p{L}\p{N}]/u.test(text)) ?? ''
}
