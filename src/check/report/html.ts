import { groupBy } from '../../base/collections.ts'
import type { Report } from '../../base/finding.ts'
import { standalonePage } from './html-document.ts'
import { filters } from './html-filters.ts'
import { fileSection } from './html-findings.ts'
import { markup } from './markup.ts'
import { fixableLine, type ReportContext, summaryLine } from './text.ts'

/** The findings as one page that requests nothing. It lists them all without its script, which only filters. */
export function html(report: Report, context: ReportContext): string {
  const { findings, summary } = report
  const title = context.page?.siteTitle ? `Findings in ${context.page.siteTitle}` : 'Findings'
  const files = [...groupBy(findings, ({ file }) => file)].map(([file, own]) =>
    fileSection(file, own, context),
  )
  const list = markup`${filters(report)}
<div class="list"><p class="showing needs-js"><span role="status"></span> <button type="button" hidden>Clear the filters</button></p>
${files}</div>`
  const body = markup`<main class="report"><div class="lead"><h1>${title}</h1>
<p>${summaryLine(summary)} ${fixableLine(findings)}</p></div>
${findings.length > 0 && list}</main>`
  return standalonePage(title, body, context.page)
}
