import { createRequire } from 'node:module'
import { type Context, createContext, Script } from 'node:vm'
import type { Token } from 'path-to-regexp'
import { codeOf } from '../../base/errors.ts'
import { limits } from '../../base/limits.ts'
import { isQuick } from './pattern-cost.ts'
import { anySegment, isOptional, regexpOf, repeats } from './source-pattern.ts'

/** The whole match and then each parameter's text, or null. */
type Groups = Array<string | undefined> | null

export type BoundedMatch = (path: string) => Groups | 'over limit'

let sandbox: { context: Context; script: Script } | undefined

/** Matches a source with the fastest engine that is sure to stop: JavaScript's, RE2, or else against the clock. */
export function boundedMatch(tokens: Token[]): BoundedMatch {
  return folderMatch(tokens) ?? expressionMatch(tokens)
}

function expressionMatch(tokens: Token[]): BoundedMatch {
  let compiled: RegExp | undefined
  let quickUpTo = 0
  let slowFrom = Number.POSITIVE_INFINITY
  let careful: BoundedMatch | undefined
  return (path) => {
    compiled ??= regexpOf(tokens)
    const regexp = compiled
    if (path.length > quickUpTo && path.length < slowFrom) {
      const length = 2 ** Math.ceil(Math.log2(Math.max(path.length, 128)))
      if (isQuick(tokens, length)) quickUpTo = length
      else slowFrom = length === 128 ? 0 : length / 2 + 1
    }
    if (path.length <= quickUpTo) return regexp.exec(path)
    careful ??= linearMatch(regexp) ?? ((text) => withinLimit(() => regexp.exec(text)))
    return careful(path)
  }
}

/** `/folder/:rest*` is the commonest pattern, and costs more to compile than it ever does to match. */
export function folderMatch([folder, rest, ...more]: Token[]): BoundedMatch | undefined {
  if (typeof folder !== 'string' || typeof rest !== 'object' || more.length > 0) return undefined
  if (rest.pattern !== anySegment || rest.prefix !== '/' || rest.suffix !== '' || !repeats(rest))
    return undefined
  const lead = folder.toLowerCase()
  return (path) => {
    if (path.slice(0, lead.length).toLowerCase() !== lead) return null
    const tail = path.slice(lead.length, path.endsWith('/') && path.length > lead.length ? -1 : undefined)
    if (tail === '') return isOptional(rest) ? [path, undefined] : null
    return tail.startsWith('/') && !tail.endsWith('/') && !tail.includes('//') ? [path, tail.slice(1)] : null
  }
}

/** Nothing for an expression that RE2 lacks the means for, such as a lookahead. */
function linearMatch({ source }: RegExp): BoundedMatch | undefined {
  // RE2 gives meanings of its own to some escapes and brackets that are plain text in JavaScript.
  if (/\\[^\WdDwWsSbB]|\[:|\[\^?\]/.test(source)) return undefined
  const { RE2JS }: typeof import('re2js') = createRequire(import.meta.url)('re2js')
  try {
    const expression = RE2JS.compile(source, RE2JS.CASE_INSENSITIVE)
    return (path) => {
      const matcher = expression.matcher(path)
      if (!matcher.find()) return null
      return Array.from({ length: matcher.groupCount() + 1 }, (_, group) => matcher.group(group) ?? undefined)
    }
  } catch {
    return undefined
  }
}

/** Runs a match, and stops it at the limit. Each call starts a thread, so it is not for every path. */
export function withinLimit<Result>(match: () => Result): Result | 'over limit' {
  sandbox ??= { context: createContext(), script: new Script('match()') }
  sandbox.context.match = match
  const started = process.cpuUsage()
  for (;;) {
    try {
      return sandbox.script.runInContext(sandbox.context, { timeout: limits.patternMilliseconds })
    } catch (error) {
      if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error
      // The timeout is by the clock, which a busy machine runs down for an innocent pattern too.
      if (process.cpuUsage(started).user / 1000 >= limits.patternMilliseconds / 2) return 'over limit'
    }
  }
}

export function tooCostly(source: string): string {
  return `the pattern ${source} backtracks: one match takes over the limit of ${limits.patternMilliseconds} ms`
}
