import type { Finding, Report } from '../../base/finding.ts'
import { plural, printable } from '../../base/terminal.ts'
import { codeFrame } from './code-frame.ts'
import { type ReportContext, summaryLine } from './text.ts'

const styles = { error: '1;31', warning: '1;33', bold: '1', dim: '2', help: '36' }

export function prettyFinding(finding: Finding, { textOf, color }: ReportContext): string {
  const paint = (style: keyof typeof styles, text: string): string =>
    color ? `\x1b[${styles[style]}m${text}\x1b[0m` : text
  const { severity, rule, message, file, line, column, suggestion, fixable } = finding
  const frame = codeFrame(textOf?.(file), finding)
  return [
    `${paint(severity, severity)} ${paint('bold', rule)}  ${printable(message)}`,
    paint('dim', `${printable(file)}:${line}:${column}`),
    ...(frame ? [frame.source, paint(severity, frame.marks)] : []),
    ...(suggestion
      ? [
          `${paint('help', 'help:')} ${printable(suggestion)}${fixable ? paint('dim', ' (--fix does this)') : ''}`,
        ]
      : []),
  ].join('\n  ')
}

export function pretty({ findings, summary }: Report, context: ReportContext): string {
  const fixable = findings.filter((finding) => finding.fixable).length
  const closing = [
    summaryLine(summary),
    ...(fixable > 0 ? [`--fix can mend ${plural(fixable, 'finding')}.`] : []),
  ].join(' ')
  return `${[...findings.map((finding) => prettyFinding(finding, context)), closing].join('\n\n')}\n`
}
