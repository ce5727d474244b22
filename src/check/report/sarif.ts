import type { Finding, Report } from '../../base/finding.ts'
import { hashOf } from '../../base/hash.ts'
import { packageVersion } from '../../base/runtime/package-paths.ts'
import { plural } from '../../base/terminal.ts'
import { builtInRules } from '../built-in-rules.ts'
import { jsonText, type ReportContext, withHelp } from './text.ts'

/** GitHub refuses a run with more results, or a longer description. */
const maxResults = 25_000
const maxDescription = 1024

/** In a SARIF message, brackets make a link and braces a placeholder. */
const escapeMessage = (text: string): string =>
  text.replace(/\[([^\]]*)\]\(/g, '\\[$1\\](').replace(/\{(\d+)\}/g, '{{$1}}')

function uriOf(path: string): string {
  if (/^https?:\/\//.test(path)) return path.replace(/[^\w\-.~:/?#@!$&'()*+,;=%]/gu, encodeURIComponent)
  return path.toWellFormed().split('/').map(encodeURIComponent).join('/')
}

/** SARIF 2.1.0, for code scanning. */
export function sarif(report: Report, { pathOf = (file) => file, linesOf }: ReportContext): string {
  const findings =
    report.findings.length > maxResults ? errorsFirst(report).slice(0, maxResults) : report.findings
  const fingerprintOf = fingerprinter(linesOf)
  const ids = [...new Set(findings.map(({ rule }) => rule))].sort()
  const rules = ids.map((id) => {
    const { summary = id, explanation = summary } = builtInRules.find((rule) => rule.id === id) ?? {}
    return {
      id,
      shortDescription: { text: summary },
      fullDescription: { text: explanation.slice(0, maxDescription) },
      help: { text: explanation, markdown: explanation },
    }
  })
  const results = findings.map((finding) => {
    const { rule, severity, file, line, column, length } = finding
    const region = { startLine: line, startColumn: column, endLine: line, endColumn: column + (length || 1) }
    return {
      ruleId: rule,
      ruleIndex: ids.indexOf(rule),
      level: severity,
      message: { text: escapeMessage(withHelp(finding)) },
      locations: [{ physicalLocation: { artifactLocation: { uri: uriOf(pathOf(file)) }, region } }],
      partialFingerprints: { primaryLocationLineHash: fingerprintOf(finding) },
    }
  })
  const omission = sarifOmission(report)
  const notification = { level: 'warning', message: { text: omission } }
  const run = {
    tool: { driver: { name: 'plumbdoc', version: packageVersion(), rules } },
    columnKind: 'utf16CodeUnits',
    ...(omission && {
      invocations: [{ executionSuccessful: true, toolExecutionNotifications: [notification] }],
    }),
    results,
  }
  return jsonText({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] })
}

/** Says which findings the SARIF report has no room for, if any. */
export function sarifOmission(report: Report): string | undefined {
  const rest = errorsFirst(report).slice(maxResults)
  if (rest.length === 0) return undefined
  const errors = rest.filter(({ severity }) => severity === 'error').length
  const counts = `${plural(errors, 'error')} and ${plural(rest.length - errors, 'warning')}`
  return `The SARIF report leaves out ${counts}, as GitHub takes at most ${maxResults} results. --format json lists them all.`
}

function errorsFirst({ findings }: Report): Finding[] {
  return findings.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'))
}

/** Names a finding by the text of its line, so that an alert is still the same one after the line has moved. */
function fingerprinter(linesOf: ReportContext['linesOf']): (finding: Finding) => string {
  const seen = new Map<string, number>()
  return ({ rule, file, line, target = '', message }) => {
    const hash = hashOf(rule, file, target, linesOf?.(file)[line - 1]?.trim() ?? message).slice(0, 16)
    seen.set(hash, (seen.get(hash) ?? 0) + 1)
    return `${hash}:${seen.get(hash)}`
  }
}
