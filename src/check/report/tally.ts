import type { Finding, Severity } from '../../base/finding.ts'
import { compareText } from '../../base/text/location.ts'

export interface RuleTally {
  rule: string
  severity: Severity
  count: number
  fixable: number
}

/** In the order that the keys are first met. */
export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>()
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item])
  return groups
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
