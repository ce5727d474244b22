import { groupBy } from '../../base/collections.ts'
import type { RawFinding } from '../../base/finding.ts'
import { compareText } from '../../base/text/location.ts'

/** A dead URL, with the findings of the links that lead to it. */
export interface Cause {
  url: string
  findings: [RawFinding, ...RawFinding[]]
  candidates: string[]
}

/** The largest first. */
export function causesOf(findings: RawFinding[]): Cause[] {
  const caused = findings.filter(({ cause }) => cause !== undefined)
  return [...groupBy(caused, ({ cause }) => cause ?? '')]
    .map(([url, own]) => ({
      url,
      findings: own as Cause['findings'],
      candidates: [...new Set(own.flatMap(({ candidates = [] }) => candidates))],
    }))
    .sort((a, b) => b.findings.length - a.findings.length || compareText(a.url, b.url))
}
