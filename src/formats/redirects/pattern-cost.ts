import { type Context, createContext, Script } from 'node:vm'
import type { Key } from 'path-to-regexp'
import { codeOf } from '../../base/errors.ts'
import { limits } from '../../base/limits.ts'
import { anySegment, repeats } from './source-pattern.ts'

let sandbox: { context: Context; script: Script } | undefined

/** Whether a source has the makings of runaway backtracking: nested repeats, or many in a row. */
export function mayBacktrack(parameters: Key[]): boolean {
  let choices = 0
  for (const key of parameters) {
    const own =
      key.pattern === anySegment ? '' : key.pattern.replace(/\\.|\[(?:\\.|[^\]])*\]|(?<=\()\?/g, 'x')
    if (/\)[*+{]/.test(own) || (repeats(key) && (own !== '' || key.prefix !== '/'))) return true
    choices +=
      (own.match(/[*+{?]/g)?.length ?? 0) + (own.match(/\|/g)?.length ?? 0) / 8 + (key.modifier ? 1 : 0)
  }
  return choices > 3
}

/** Runs an expression, and stops it at the limit on one match. */
export function execWithinLimit(regexp: RegExp, path: string): RegExpExecArray | null | 'over limit' {
  sandbox ??= { context: createContext(), script: new Script('regexp.exec(path)') }
  Object.assign(sandbox.context, { regexp, path })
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
