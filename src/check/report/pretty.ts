import type { Finding, Report } from '../../base/finding.ts'
import { plural, printable } from '../../base/terminal.ts'
import { codeFrame } from './code-frame.ts'
import { type Folded, fold } from './fold.ts'
import { tallyRules } from './tally.ts'
import { fixableLine, type ReportContext, summaryLine } from './text.ts'

const styles = { error: '1;31', warning: '1;33', bold: '1', dim: '2', help: '36' }
/** A report with more findings than this is long: it is folded, and ends with counts. */
const mostInShortReport = 10
/** How many further places of one cause are named. */
const mostPlaces = 3

type Paint = (style: keyof typeof styles, text: string) => string

function painter({ color }: ReportContext): Paint {
  return (style, text) => (color ? `\x1b[${styles[style]}m${text}\x1b[0m` : text)
}

export function prettyFinding(finding: Finding, context: ReportContext): string {
  const paint = painter(context)
  const { severity, rule, message, file, line, column, suggestion, fixable } = finding
  const frame = codeFrame(context.linesOf?.(file) ?? [], finding)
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
  const paint = painter(context)
  const isLong = findings.length > mostInShortReport
  const blocks =
    isLong && context.folds !== false
      ? foldedBlocks(fold(findings), findings.length, context)
      : findings.map((finding) => prettyFinding(finding, context))
  const closing = `${summaryLine(summary)} ${fixableLine(findings)}`.trimEnd()
  return `${[...blocks, ...(isLong ? [ruleCounts(findings, paint)] : []), closing].join('\n\n')}\n`
}

function foldedBlocks({ shown, beyond }: Folded, total: number, context: ReportContext): string[] {
  const paint = painter(context)
  const blocks = shown.map(({ finding, repeats }) => {
    const block = prettyFinding(finding, context)
    if (repeats.length === 0) return block
    const lines = finding.cause === undefined ? [repeatsLine(finding, repeats)] : causeLines(repeats)
    return [block, ...lines.map((line) => paint('dim', line))].join('\n  ')
  })
  if (shown.length === total) return blocks
  const rest = [...beyond].map(([rule, count]) => `… and ${plural(count, `more ${rule} warning`)}`)
  const hasErrors = shown.some(({ repeats }) => repeats[0]?.severity === 'error')
  const advice = `Folded ${plural(total - shown.length, hasErrors ? 'finding' : 'warning')}. Add --no-fold to see them all.`
  return [...blocks, [...rest, advice].join('\n')]
}

function causeLines(repeats: Finding[]): string[] {
  const places = repeats
    .slice(0, mostPlaces)
    .map(({ file, line, column }) => `  ${printable(file)}:${line}:${column}`)
  const rest = repeats.length - places.length
  return [
    `${repeats.length + 1} links have this cause. The others:`,
    ...places,
    ...(rest > 0 ? [`  … and ${rest} more`] : []),
  ]
}

function repeatsLine(first: Finding, repeats: Finding[]): string {
  const others = new Set(repeats.map(({ file }) => file))
  const places = [
    ...(others.delete(first.file) ? ['this file'] : []),
    ...(others.size > 0 ? [plural(others.size, 'other file')] : []),
  ]
  return `… and ${repeats.length} more like it, in ${places.join(' and ')}`
}

function ruleCounts(findings: Finding[], paint: Paint): string {
  const tallies = tallyRules(findings)
  const digits = Math.max(...tallies.map(({ count }) => String(count).length))
  return tallies
    .map(({ rule, severity, count, fixable }) => {
      const fixes = fixable > 0 ? paint('dim', ` (--fix corrects ${fixable})`) : ''
      return `  ${String(count).padStart(digits)}  ${paint(severity, severity.padEnd(7))}  ${rule}${fixes}`
    })
    .join('\n')
}
