import type { Report } from '../../base/finding.ts'
import { printable } from '../../base/terminal.ts'
import { type ReportContext, summaryLine, withHelp } from './text.ts'

const summaryRows = 500

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent)
const escapeProperty = (text: string): string =>
  printable(escapeData(text)).replace(/[:,]/g, encodeURIComponent)
const escapeCell = (text: string): string =>
  printable(text).replace(/[&<>|`*_[\]\\~@!$]/g, (mark) => `&#${mark.charCodeAt(0)};`)

/** Workflow commands, which GitHub shows as annotations on the changed lines. */
export function github({ findings, summary }: Report, { pathOf = (file) => file }: ReportContext): string {
  const commands = findings.map((finding) => {
    const { severity, file, line, column, rule } = finding
    const properties = `file=${escapeProperty(pathOf(file))},line=${line},col=${column},title=${escapeProperty(rule)}`
    return `::${severity} ${properties}::${printable(escapeData(withHelp(finding)))}\n`
  })
  return `${commands.join('')}${summaryLine(summary)}\n`
}

/** Markdown for the job's summary page, which holds more than the few annotations that GitHub shows. */
export function stepSummary({ findings, summary }: Report): string {
  const rows = findings
    .slice(0, summaryRows)
    .map(({ severity, rule, file, line, message, suggestion = '' }) => {
      return `| ${[severity, rule, `${file}:${line}`, message, suggestion].map(escapeCell).join(' | ')} |\n`
    })
  const table =
    rows.length > 0
      ? `\n| Severity | Rule | Where | Finding | Help |\n| --- | --- | --- | --- | --- |\n${rows.join('')}`
      : ''
  const more =
    findings.length > summaryRows ? `\nThe log has the other ${findings.length - summaryRows}.\n` : ''
  return `## plumbdoc\n\n${summaryLine(summary)}\n${table}${more}`
}
