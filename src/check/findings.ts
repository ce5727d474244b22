import { isInside } from '../base/files/paths.ts'
import type { PendingFinding, RawFinding, Severity } from '../base/finding.ts'
import { sortFindings } from '../base/finding.ts'
import { writtenFileOf } from '../site/model/languages.ts'
import { fileOnDisk } from '../site/model/lookup.ts'
import type { Site } from '../site/model/model.ts'
import type { Rule } from './rules/rule.ts'

/** Gives findings their severity, drops repeats (a partial is met once for each page) and sorts them. */
export function toFindings(pending: PendingFinding[], rules: Rule[], site: Site): RawFinding[] {
  const severities = new Map(rules.map(({ id, severity }) => [id, severity]))
  const repeats = new Map<string, PendingFinding[]>()
  for (const finding of pending) {
    const { rule, at, message, target } = finding
    const key = `${rule}\0${fileOnDisk(at.file)}\0${at.line}\0${at.column}\0${target ?? message}`
    if (severities.has(rule) && !repeats.get(key)?.push(finding)) repeats.set(key, [finding])
  }
  const writable = new Map<string, boolean>()
  const canWrite = (file: string): boolean =>
    writable.get(file) ?? (writable.set(file, isWritable(site, file)).get(file) as boolean)

  function merged(group: PendingFinding[]): RawFinding {
    const first = group[0] as PendingFinding
    const { rule, at, message, target, fix, guess, meant, fatal, identity, isWarning, related } = first
    const { line, column, length } = at
    const file = fileOnDisk(at.file)
    const place =
      related && `${related.file === file ? 'line ' : `${writtenFileOf(site, related.file)}:`}${related.line}`
    const suggestion = place ? first.suggestion?.replace('{related}', () => place) : first.suggestion
    const generated = site.latest.conventions.generatedAdvice?.(file)
    // Pages that share a partial may need different fixes in it, and then none is safe.
    const isSafe =
      fix && !generated && group.every((each) => each.fix?.to === fix.to) && canWrite(fix.at.file)
    return {
      rule,
      severity: isWarning ? 'warning' : (severities.get(rule) as Severity),
      file,
      line,
      column,
      length,
      message,
      target,
      suggestion: generated
        ? [suggestion, generated].filter(Boolean).join(suggestion?.endsWith('?') ? ' ' : '; ')
        : suggestion,
      cause: first.cause,
      candidates: first.candidates,
      fix: isSafe ? fix : undefined,
      guess,
      meant,
      fatal,
      identity,
      advised: group.some(({ advise }) => advise) ? () => advised(group) : undefined,
    }
  }

  async function advised(group: PendingFinding[]): Promise<RawFinding> {
    for (const finding of group) await takeAdvice(finding)
    return merged(group)
  }

  return sortFindings([...repeats.values()].map(merged))
}

export async function takeAdvice(finding: PendingFinding): Promise<void> {
  const { suggestion, candidates, fix, guess, meant } = (await finding.advise?.()) ?? finding
  Object.assign(finding, { suggestion, candidates, fix, guess, meant, advise: undefined })
}

/** The findings of a run that left out its advice, with it. */
export async function withAdvice(findings: RawFinding[]): Promise<RawFinding[]> {
  const all: RawFinding[] = []
  for (const finding of findings) all.push((await finding.advised?.()) ?? finding)
  return all
}

/** Whether a file is text that lies in the site, and not in a git ref. */
export function isWritable(site: Site, file: string): boolean {
  return (
    !/^[^/]*:/.test(file) &&
    isInside(site.monorepo?.root ?? site.root, site.sources.pathOf(file)) &&
    site.sources.glance(file) !== undefined
  )
}
