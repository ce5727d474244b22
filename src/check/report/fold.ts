import { groupBy } from '../../base/collections.ts'
import type { Finding } from '../../base/finding.ts'

const leastRepeats = 3
const mostWarningsOfRule = 10

export interface Folded {
  /** In the report's order, each with the later findings that have its cause, or that are warnings and say the same. */
  shown: Array<{ finding: Finding; repeats: Finding[] }>
  /** How many warnings are neither shown nor a repeat of one that is, by rule. */
  beyond: Map<string, number>
}

/** Keeps the first finding of each cause, every other error, and the first few different warnings of each rule. */
export function fold(findings: Finding[]): Folded {
  const repeatsOf = new Map<Finding, Finding[]>()
  const beyond = new Map<string, number>()
  const order = new Map(findings.map((finding, index) => [finding, index]))
  for (const own of groupBy(findings, ({ rule, severity }) => `${rule} ${severity}`).values()) {
    const [{ rule, severity }] = own as [Finding]
    const entries = [...groupBy(own, ({ cause, message }) => cause ?? message).values()]
      .flatMap((alike) => (isOneEntry(alike) ? [alike] : alike.map((finding) => [finding])))
      .map(([first, ...repeats]) => ({ first: first as Finding, repeats }))
      .sort((a, b) => (order.get(a.first) ?? 0) - (order.get(b.first) ?? 0))
    // A line that stands for one or two warnings saves nothing.
    const keepsAll = severity === 'error' || entries.length < mostWarningsOfRule + leastRepeats
    const kept = keepsAll ? entries : entries.slice(0, mostWarningsOfRule)
    for (const { first, repeats } of kept) repeatsOf.set(first, repeats)
    const rest = kept.reduce((left, { repeats }) => left - 1 - repeats.length, own.length)
    if (rest > 0) beyond.set(rule, rest)
  }
  const shown = findings
    .filter((finding) => repeatsOf.has(finding))
    .map((finding) => ({ finding, repeats: repeatsOf.get(finding) ?? [] }))
  return { shown, beyond }
}

function isOneEntry(alike: Finding[]): boolean {
  const [first] = alike
  return first?.cause !== undefined || (first?.severity === 'warning' && alike.length >= leastRepeats)
}
