import type { RawFinding } from '../base/finding.ts'
import { hashOf } from '../base/hash.ts'
import type { Site } from '../site/model/model.ts'
import type { EarlierPages } from './rules/rule.ts'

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
export interface EarlierState extends EarlierPages {
  findings: KnownFinding[]
}

export function describeFindings(findings: RawFinding[], site: Site): KnownFinding[] {
  // Findings come file by file.
  let current = { file: '', lines: [''] }
  return findings.map(({ rule, file, line, target, message, identity }) => {
    if (identity !== undefined) return { rule, file: '', subject: identity, line: '' }
    if (file !== current.file) current = { file, lines: site.sources.glance(file)?.split('\n') ?? [] }
    const text = current.lines[line - 1]?.trim() ?? ''
    // A page's own name is in these, and changes when it is renamed.
    const subject =
      rule === 'orphan-page' || rule === 'unused-partial' ? '' : (target ?? message.replace(/\d+/g, 'N'))
    return { rule, file, subject, line: hashOf(text).slice(0, 8) }
  })
}

/** The findings that the earlier state did not have. */
export function onlyNew(findings: RawFinding[], site: Site, earlier: EarlierState): RawFinding[] {
  const known = earlier.findings.map((finding) => ({
    ...finding,
    file: earlier.renames.get(finding.file) ?? finding.file,
  }))
  const described = describeFindings(findings, site)
  if (earlier.renames.size === 0) return unmatched(findings, described, known)
  return unmatched(findings, described.map(withoutAnchorsPath), known.map(withoutAnchorsPath))
}

/** A link that follows its page to a new path is not to blame for the anchor that it always missed. */
function withoutAnchorsPath(finding: KnownFinding): KnownFinding {
  return finding.rule === 'broken-anchor'
    ? { ...finding, subject: finding.subject.replace(/^[^#]*/, '') }
    : finding
}

/** The findings, given with their descriptions, that are not among `others`. Each of those matches at most one. */
export function unmatched<Item>(findings: Item[], described: KnownFinding[], others: KnownFinding[]): Item[] {
  const keyOf = ({ rule, file, subject }: KnownFinding): string => JSON.stringify([rule, file, subject])
  const unclaimed = new Map<string, string[]>()
  for (const other of others)
    if (!unclaimed.get(keyOf(other))?.push(other.line)) unclaimed.set(keyOf(other), [other.line])
  const matched = new Set<number>()
  // First those on an unchanged line, so that of two alike it is the new one that is left.
  for (const needsSameLine of [true, false]) {
    for (const [index, finding] of described.entries()) {
      const lines = unclaimed.get(keyOf(finding)) ?? []
      const match = needsSameLine ? lines.indexOf(finding.line) : lines.length - 1
      if (match === -1 || matched.has(index)) continue
      lines.splice(match, 1)
      matched.add(index)
    }
  }
  return findings.filter((_, index) => !matched.has(index))
}
