import type { Sources } from '../../base/files/sources.ts'
import type { PendingFinding } from '../../base/finding.ts'
import type { Location } from '../../base/text/location.ts'
import { requestPath, withoutPageEnding } from '../../base/text/url.ts'
import { textOrFinding } from '../data/data-file.ts'
import type { RedirectRule } from './rule.ts'
import { escapePattern } from './source-pattern.ts'
import { destinationFinding, sourceFinding } from './validate.ts'

interface Field {
  text: string
  at: Location
}

/** Reads `redirects.txt`: two literal paths a line, and `#` comments. */
export function readPathPairs(
  sources: Sources,
  file: string,
): { rules: RedirectRule[]; findings: PendingFinding[] } {
  const rules: RedirectRule[] = []
  const findings: PendingFinding[] = []
  const spellings = new Map<string, string>()
  const text = textOrFinding(sources, file)
  if (typeof text !== 'string') return { rules, findings: [{ rule: 'unreadable-file', ...text }] }
  for (const [index, line] of text.split('\n').entries()) {
    const [from, to, extra] = fieldsOf(line, file, index + 1)
    if (!from) continue
    if (!to || extra) {
      const message = 'a line must hold two paths: the old one, then the new one'
      findings.push({ rule: 'redirect-invalid', at: (extra ?? from).at, message, target: from.text })
      continue
    }
    const source = escapePattern(from.text)
    const badSource = sourceFinding(from.text, from.text)
    const finding = badSource ?? destinationFinding(to.text)
    if (finding) {
      const { at, text: target } = badSource ? from : to
      findings.push({ rule: 'redirect-invalid', at, target, ...finding })
      continue
    }
    // This format matches to the letter, so it lists spellings that are all one path to the matcher.
    const key = `${requestPath(from.text).toLowerCase()} ${to.text}`
    const isRespelling = (spellings.get(key) ?? from.text) !== from.text
    if (isRespelling || (from.text !== to.text && pageOf(from.text) === pageOf(to.text))) continue
    spellings.set(key, from.text)
    rules.push({
      source,
      destination: to.text.replaceAll('\\', '\\\\'),
      status: 301,
      conditional: false,
      written: { source: from.text, destination: to.text },
      sourceAt: from.at,
      destinationAt: to.at,
    })
  }
  return { rules, findings }
}

function fieldsOf(line: string, file: string, number: number): Field[] {
  return [...line.replace(/(?:^|\s)#.*/, '').matchAll(/\S+/g)].map(({ 0: text, index }) => ({
    text,
    at: { file, line: number, column: index + 1, length: text.length },
  }))
}

function pageOf(path: string): string {
  return withoutPageEnding(path).toLowerCase()
}
