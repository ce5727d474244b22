import type { Finding } from '../../base/finding.ts'
import type { PageFindings } from '../../browser/dev/protocol.ts'
import type { Page, Site } from '../../site/model/model.ts'
import { editorHref } from './editor-link.ts'
import type { SiteState } from './site-state.ts'

/** The findings in a page and its partials. */
export async function findingsOfPage(state: SiteState, page: Page | undefined): Promise<PageFindings> {
  const { site, pages, resolver } = state
  const { findings } = await state.inspect()
  if (!page) return { findings: [], inSite: findings.length }
  const { partials, links } = pages.recordOf(page).facts
  const own = findings.filter(({ file }) => file === page.file || partials.includes(file))
  return {
    inSite: findings.length,
    findings: own.map((finding) => {
      const { rule, severity, message, suggestion, file, line, column } = finding
      const link = links.find(({ at }) => at.file === file && at.line === line && at.column === column)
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
