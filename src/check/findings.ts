import { isInside } from '../base/files/paths.ts'
import type { PendingFinding, RawFinding } from '../base/finding.ts'
import { sortFindings } from '../base/finding.ts'
import { writtenFileOf } from '../site/model/languages.ts'
import { fileOnDisk } from '../site/model/lookup.ts'
import type { Site } from '../site/model/model.ts'
import type { Rule } from './rules/rule.ts'

/** Gives findings their severity, drops repeats (a partial is met once for each page) and sorts them. */
export function toFindings(pending: PendingFinding[], rules: Rule[], site: Site): RawFinding[] {
  const severities = new Map(rules.map(({ id, severity }) => [id, severity]))
  const findings = new Map<string, RawFinding>()
  for (const finding of pending) {
    const { rule, at, message, target, fix, guess, meant, fatal, identity, isWarning, related } = finding
    const severity = severities.get(rule)
    if (severity === undefined) continue
    const { line, column, length } = at
    const file = fileOnDisk(at.file)
    const key = JSON.stringify([rule, file, line, column, target ?? message])
    const first = findings.get(key)
    // Pages that share a partial may need different fixes in it, and then none is safe.
    if (first && first.fix?.to !== fix?.to) first.fix = undefined
    if (first) continue
    const place =
      related && `${related.file === file ? 'line ' : `${writtenFileOf(site, related.file)}:`}${related.line}`
    const suggestion = place ? finding.suggestion?.replace('{related}', () => place) : finding.suggestion
    const generated = site.latest.conventions.generatedAdvice?.(file)
    const safeFix = fix && !generated && isWritable(site, fix.at.file) ? fix : undefined
    findings.set(key, {
      rule,
      severity: isWarning ? 'warning' : severity,
      file,
      line,
      column,
      length,
      message,
      target,
      suggestion: generated
        ? [suggestion, generated].filter(Boolean).join(suggestion?.endsWith('?') ? ' ' : '; ')
        : suggestion,
      cause: finding.cause,
      candidates: finding.candidates,
      fix: safeFix,
      guess,
      meant,
      fatal,
      identity,
    })
  }
  return sortFindings([...findings.values()])
}

/** Whether a file is text that lies in the site, and not in a git ref. */
export function isWritable(site: Site, file: string): boolean {
  return (
    !/^[^/]*:/.test(file) &&
    isInside(site.monorepo?.root ?? site.root, site.sources.pathOf(file)) &&
    site.sources.text(file) !== undefined
  )
}
