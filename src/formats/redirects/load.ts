import type { Sources } from '../../base/files/sources.ts'
import type { PendingFinding } from '../../base/finding.ts'
import { startOf } from '../../base/text/location.ts'
import { readDataFile } from '../data/data-file.ts'
import { readPathPairs } from './path-pairs.ts'
import type { RedirectRule } from './rule.ts'
import { validateRule } from './validate.ts'

export const redirectsFileNames = ['js', 'cjs', 'mjs', 'json', 'txt'].map((ending) => `redirects.${ending}`)

export interface LoadedRedirects {
  /** The valid rules, as written. */
  rules: RedirectRule[]
  findings: PendingFinding[]
}

export async function loadRedirects(sources: Sources, file: string): Promise<LoadedRedirects> {
  if (file.endsWith('.txt')) return readPathPairs(sources, file)
  const { value, locate, findings: ofSyntax, complete } = await readDataFile(sources, file)
  const rules: RedirectRule[] = []
  const findings: PendingFinding[] = ofSyntax.map(({ unreadable, ...finding }) => ({
    rule: unreadable ? 'unreadable-file' : 'redirect-invalid',
    ...finding,
  }))
  if (!Array.isArray(value)) {
    const message = 'the file must hold a list of redirects'
    const suggestion = 'write [{ "source": "/old", "destination": "/new", "permanent": true }]'
    if (complete) findings.push({ rule: 'redirect-invalid', at: startOf(file), message, suggestion })
    return { rules, findings }
  }
  for (const [index, entry] of value.entries()) {
    const result = await validateRule(entry, (key) => locate(key ? [index, key] : [index]))
    if ('source' in result) rules.push(result)
    // After a syntax error an entry may be cut short, through no fault of its own.
    else if (complete) findings.push({ rule: 'redirect-invalid', ...result })
  }
  return { rules, findings }
}
