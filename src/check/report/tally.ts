import { groupBy } from '../../base/collections.ts'
import type { Finding, Severity } from '../../base/finding.ts'
import { compareText } from '../../base/text/location.ts'

export interface RuleTally {
  rule: string
  severity: Severity
  count: number
  fixable: number
}

/** Errors first, and then the commonest. */
export function tallyRules(findings: Finding[]): RuleTally[] {
  return [...groupBy(findings, ({ rule }) => rule)]
    .map(
      ([rule, own]): RuleTally => ({
        rule,
        severity: own.some(({ severity }) => severity === 'error') ? 'error' : 'warning',
        count: own.length,
        fixable: own.filter(({ fixable }) => fixable).length,
      }),
    )
    .sort((a, b) => compareText(a.severity, b.severity) || b.count - a.count || compareText(a.rule, b.rule))
}
