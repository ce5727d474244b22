import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Fault } from '../check/finding.ts'
import { readDataFile } from '../source/data-file.ts'
import { startOf } from '../source/location.ts'
import { readPathPairs } from './path-pairs.ts'
import type { RedirectRule } from './rule.ts'
import { validateRule } from './validate.ts'

export const redirectsFileNames = ['js', 'cjs', 'mjs', 'json', 'txt'].map((ending) => `redirects.${ending}`)

export interface LoadedRedirects {
  file: string | undefined
  /** The valid rules, as written. */
  rules: RedirectRule[]
  faults: Fault[]
}

export async function loadRedirects(root: string): Promise<LoadedRedirects> {
  const file = redirectsFileNames.find((name) => existsSync(join(root, name)))
  if (file === undefined) return { file, rules: [], faults: [] }
  if (file.endsWith('.txt')) return { file, ...readPathPairs(root, file) }
  const { value, locate, problems, complete } = await readDataFile(root, file)
  const rules: RedirectRule[] = []
  const faults: Fault[] = problems.map(({ unreadable, ...problem }) => ({
    rule: unreadable ? 'unreadable-file' : 'redirect-invalid',
    ...problem,
  }))
  if (!Array.isArray(value)) {
    const message = 'the file must hold a list of redirects'
    const suggestion = 'write [{ "source": "/old", "destination": "/new", "permanent": true }]'
    if (complete) faults.push({ rule: 'redirect-invalid', at: startOf(file), message, suggestion })
    return { file, rules, faults }
  }
  for (const [index, entry] of value.entries()) {
    const result = await validateRule(entry, (key) => locate(key ? [index, key] : [index]))
    if ('source' in result) rules.push(result)
    // After a syntax error an entry may be cut short, through no fault of its own.
    else if (complete) faults.push({ rule: 'redirect-invalid', ...result })
  }
  return { file, rules, faults }
}
