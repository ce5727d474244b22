import type { Token } from 'path-to-regexp'
import { anySegment, isOptional, repeats } from './source-pattern.ts'

/** A few milliseconds of backtracking. */
const safeSteps = 1e7

/** One piece of an expression, then its quantifier. */
const piece = /(\\.|\[(?:\\.|[^\]])*\]|\((?:\?<?[:=!])?|.)(?:([*+?]|\{\d+(?:,\d*)?\})\??)?/gs

/** Whether a backtracking engine is sure to be quick with this source, on every path up to this length. */
export function isQuick(tokens: Token[], length: number): boolean {
  let ways = 1
  for (const [index, token] of tokens.entries()) {
    if (typeof token === 'string') continue
    if (token.pattern === anySegment && token.prefix === '/' && token.suffix === '') {
      // Slashes part the segments in one way only, so all that is open is where the parameter ends.
      ways *= repeats(token) || !endsSegment(tokens, index) ? length : isOptional(token) ? 2 : 1
    } else ways *= repeated(waysToMatch(token.pattern, length), token.modifier, length)
  }
  return ways * length <= safeSteps
}

/** Whether only a slash, or the path's end, can follow this token. */
export function endsSegment(tokens: Token[], index: number): boolean {
  const next = tokens[index + 1]
  if (next === undefined) return true
  if (typeof next === 'string') return next.startsWith('/')
  return next.prefix.startsWith('/') && (!isOptional(next) || endsSegment(tokens, index + 1))
}

/** An upper bound on how many ways an expression can match the start of a text. */
function waysToMatch(expression: string, length: number): number {
  const outer: Array<{ earlier: number; current: number }> = []
  let group = { earlier: 0, current: 1 }
  for (const { 0: whole, 1: atom = '', 2: quantifier = '', index } of expression.matchAll(piece)) {
    if (atom.startsWith('(')) {
      outer.push(group)
      group = { earlier: 0, current: 1 }
    } else if (atom === '|') group = { earlier: group.earlier + group.current, current: 1 }
    else if (atom === ')') {
      const ways = repeated(group.earlier + group.current, quantifier, length)
      group = outer.pop() ?? group
      group.current *= ways
    } else if (quantifier && !stopsAt(atom, expression.slice(index + whole.length))) {
      group.current *= repeated(1, quantifier, length)
    }
  }
  return group.earlier + group.current
}

function repeated(ways: number, quantifier: string, length: number): number {
  if (quantifier === '') return ways
  const written = quantifier === '?' ? '{0,1}' : quantifier
  const [, min = '0', comma = ',', max = ''] = /^\{(\d+)(,?)(\d*)\}$/.exec(written) ?? []
  const most = comma ? Number(max || length) : Number(min)
  return Math.max(1, most - Number(min) + 1) * ways ** most
}

/** In `\d+\.` the run can end in one place only: at the character that it cannot take. */
function stopsAt(atom: string, rest: string): boolean {
  const next = /^(?:\\([./-])|([/-]))(?![*?{])/.exec(rest)
  const isClass = /^(?:\\[dw]|\[.*\])$/s.test(atom)
  return next !== null && isClass && !new RegExp(atom).test(next[1] ?? next[2] ?? '')
}
