import type { Finding } from '../../base/finding.ts'
import { groupBy } from './tally.ts'

const leastRepeats = 3
const mostWarningsOfRule = 10

export interface Folded {
  /** In the report's order, each with the later warnings that say the same. */
  shown: Array<{ finding: Finding; repeats: Finding[] }>
  /** How many warnings are neither shown nor a repeat of one that is, by rule. */
  beyond: Map<string, number>
}

/** Keeps every error, the first of warnings that say the same, and the first few warnings of each rule. */
export function fold(findings: Finding[]): Folded {
  const repeatsOf = new Map<Finding, Finding[]>()
  const beyond = new Map<string, number>()
  const warnings = findings.filter(({ severity }) => severity === 'warning')
  const order = new Map(warnings.map((finding, index) => [finding, index]))
  for (const [rule, own] of groupBy(warnings, (finding) => finding.rule)) {
    const entries = [...groupBy(own, ({ message }) => message).values()]
      .flatMap((alike) => (alike.length >= leastRepeats ? [alike] : alike.map((finding) => [finding])))
      .map(([first, ...repeats]) => ({ first: first as Finding, repeats }))
      .sort((a, b) => (order.get(a.first) ?? 0) - (order.get(b.first) ?? 0))
    // A line that stands for one or two warnings saves nothing.
    const kept =
      entries.length < mostWarningsOfRule + leastRepeats ? entries : entries.slice(0, mostWarningsOfRule)
    for (const { first, repeats } of kept) repeatsOf.set(first, repeats)
    const rest = kept.reduce((left, { repeats }) => left - 1 - repeats.length, own.length)
    if (rest > 0) beyond.set(rule, rest)
  }
  const shown = findings
    .filter((finding) => finding.severity === 'error' || repeatsOf.has(finding))
    .map((finding) => ({ finding, repeats: repeatsOf.get(finding) ?? [] }))
  return { shown, beyond }
}
