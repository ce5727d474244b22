import type { Report } from '../../base/finding.ts'
import { packageVersion } from '../../base/package-paths.ts'
import { builtInRules } from '../built-in-rules.ts'
import { type ReportContext, withHelp } from './text.ts'

/** In a SARIF message, brackets make a link and braces a placeholder. */
const escapeMessage = (text: string): string =>
  text.replace(/\[([^\]]*)\]\(/g, '\\[$1\\](').replace(/\{(\d+)\}/g, '{{$1}}')

function uriOf(path: string): string {
  if (/^https?:\/\//.test(path)) return path.replace(/[^\w\-.~:/?#@!$&'()*+,;=%]/gu, encodeURIComponent)
  return path.toWellFormed().split('/').map(encodeURIComponent).join('/')
}

/** SARIF 2.1.0, for code scanning. */
export function sarif({ findings }: Report, { pathOf = (file) => file }: ReportContext): string {
  const ids = [...new Set(findings.map(({ rule }) => rule))].sort()
  const rules = ids.map((id) => {
    const { summary = id, explanation = summary } = builtInRules.find((rule) => rule.id === id) ?? {}
    return { id, shortDescription: { text: summary }, help: { text: explanation, markdown: explanation } }
  })
  const results = findings.map((finding) => {
    const { rule, severity, file, line, column, length } = finding
    const region = { startLine: line, startColumn: column, ...(length && { endColumn: column + length }) }
    return {
      ruleId: rule,
      ruleIndex: ids.indexOf(rule),
      level: severity,
      message: { text: escapeMessage(withHelp(finding)) },
      locations: [{ physicalLocation: { artifactLocation: { uri: uriOf(pathOf(file)) }, region } }],
    }
  })
  const run = {
    tool: { driver: { name: 'plumbdoc', version: packageVersion(), rules } },
    columnKind: 'utf16CodeUnits',
    results,
  }
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, null, 2)}\n`
}
