import type { Rule } from '../rules/rule.ts'
import type { Site } from '../site/model.ts'
import { isInside } from '../site/sources.ts'
import { compareLocations, compareText } from '../source/location.ts'
import type { Fault, Finding, RawFinding, Report, Summary } from './finding.ts'

/** Gives faults their severity, drops repeats (a partial is met once for each page) and sorts them. */
export function toFindings(faults: Fault[], rules: Rule[], site: Site): RawFinding[] {
  const severities = new Map(rules.map(({ id, severity }) => [id, severity]))
  const isWritable = (file: string): boolean =>
    !/^[^/]*:/.test(file) && isInside(site.root, site.sources.pathOf(file))
  const findings = new Map<string, RawFinding>()
  for (const { rule, at, message, target, suggestion, fix, fatal, identity } of faults) {
    const severity = severities.get(rule)
    if (severity === undefined) continue
    const { file, line, column, length } = at
    const key = JSON.stringify([rule, file, line, column, target ?? message])
    const first = findings.get(key)
    // Pages that share a partial may need different fixes in it, and then none is safe.
    if (first && first.fix?.to !== fix?.to) first.fix = undefined
    if (first) continue
    const safeFix = fix && isWritable(fix.at.file) ? fix : undefined
    findings.set(key, {
      rule,
      severity,
      file,
      line,
      column,
      length,
      message,
      target,
      suggestion,
      fix: safeFix,
      fatal,
      identity,
    })
  }
  return sortFindings([...findings.values()])
}

export function sortFindings<Item extends Finding>(findings: Item[]): Item[] {
  return findings.toSorted(
    (a, b) => compareLocations(a, b) || compareText(a.rule, b.rule) || compareText(a.message, b.message),
  )
}

export function toReport(raw: RawFinding[], totals: Omit<Summary, 'errors' | 'warnings'>): Report {
  const findings = raw.map(({ fix, fatal: _fatal, identity: _identity, ...finding }) => {
    const stated = Object.entries({ ...finding, fixable: fix ? true : undefined }).filter(
      ([, value]) => value !== undefined,
    )
    return Object.fromEntries(stated) as unknown as Finding
  })
  const errors = findings.filter(({ severity }) => severity === 'error').length
  return { findings, summary: { errors, warnings: findings.length - errors, ...totals } }
}
