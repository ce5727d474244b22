import type { Finding } from '../../base/finding.ts'
import type { Location } from '../../base/location.ts'
import type { PageFindings } from '../../browser/dev/protocol.ts'
import type { Page, Site } from '../../site/model/model.ts'
import type { SiteState } from './site-state.ts'

const defaultEditorUrl = 'vscode://file{path}:{line}:{column}'

/** The link that opens a place in the writer's editor. The browser follows it; the server runs nothing. */
export function editorHref({ file, line, column }: Location, site: Site): string {
  const path = encodeURI(
    site.sources
      .pathOf(file)
      .replaceAll('\\', '/')
      .replace(/^(?!\/)/, '/'),
  ).replace(/[?#]/g, encodeURIComponent)
  const values: Record<string, string | number> = { path, line, column }
  return (process.env.PLUMBDOC_EDITOR_URL || defaultEditorUrl).replace(
    /\{(path|line|column)\}/g,
    (_whole, name: string) => String(values[name]),
  )
}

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
