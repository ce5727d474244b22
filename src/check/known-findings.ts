import { hashOf } from '../cache/hash.ts'
import type { Site } from '../site/model.ts'
import type { RawFinding } from './finding.ts'

/** A finding, described so that it is still recognised after its line has moved. */
export interface KnownFinding {
  rule: string
  /** Empty for a finding that stands for several places. */
  file: string
  /** Its target, or else its message without numbers. */
  subject: string
  /** A hash of its line's text, which tells apart findings that are otherwise alike. */
  line: string
}

/** An earlier state of a site: a git revision, or a baseline file. */
export interface EarlierState {
  findings: KnownFinding[]
  /** The latest release's pages. */
  pages: Array<{ route: string; file: string }>
  /** Where files have moved to since. */
  renames: Map<string, string>
}

export function describeFindings(findings: RawFinding[], site: Site): KnownFinding[] {
  const lines = new Map<string, string[]>()
  return findings.map(({ rule, file, line, target, message, identity }) => {
    if (identity !== undefined) return { rule, file: '', subject: identity, line: '' }
    if (!lines.has(file)) lines.set(file, site.sources.text(file)?.split('\n') ?? [])
    const text = lines.get(file)?.[line - 1]?.trim() ?? ''
    // A page's own name is in these, and changes when it is renamed.
    const subject =
      rule === 'orphan-page' || rule === 'unused-partial' ? '' : (target ?? message.replace(/\d+/g, 'N'))
    return { rule, file, subject, line: hashOf(text).slice(0, 8) }
  })
}

/** The findings that the earlier state did not have. Each earlier one excuses at most one. */
export function onlyNew(
  findings: RawFinding[],
  site: Site,
  { findings: known, renames }: EarlierState,
): RawFinding[] {
  const keyOf = (rule: string, file: string, subject: string): string => JSON.stringify([rule, file, subject])
  const unclaimed = new Map<string, string[]>()
  for (const { rule, file, subject, line } of known) {
    const key = keyOf(rule, renames.get(file) ?? file, subject)
    if (!unclaimed.get(key)?.push(line)) unclaimed.set(key, [line])
  }
  const described = describeFindings(findings, site)
  const excused = new Set<number>()
  // First those on an unchanged line, so that of two alike it is the new one that is left.
  for (const needsSameLine of [true, false]) {
    for (const [index, { rule, file, subject, line }] of described.entries()) {
      const lines = unclaimed.get(keyOf(rule, file, subject)) ?? []
      const match = needsSameLine ? lines.indexOf(line) : lines.length - 1
      if (match === -1 || excused.has(index)) continue
      lines.splice(match, 1)
      excused.add(index)
    }
  }
  return findings.filter((_, index) => !excused.has(index))
}
