import { evaluate } from '../../formats/hcl/evaluate.ts'
import type { Expression } from '../../formats/hcl/syntax/ast.ts'
import { attempt, excerpt, SyntaxFailure } from '../../formats/hcl/syntax/failure.ts'
import { parseOneExpression } from '../../formats/hcl/syntax/parse.ts'
import { childrenOf, EvaluationError, show, Unknowable, type Value } from '../../formats/hcl/values/value.ts'
import { sameText, sameValue } from './same-value.ts'
import type { Exchange } from './transcript.ts'

export type Verdict = 'right' | 'skipped' | { message: string; suggestion?: string }

const failure = /^[\s╷│]*Error\b/
/** The writer, or the console, left part of the result out. */
const abridged = /\.\.\.|…|^<[^<>]+>$|^\((?:sensitive|known after|ephemeral)[^()]*\)$/
const longestShown = 200

/** Judges the result that a transcript shows for one prompt. */
export function judge({ prompt, expression, result }: Exchange): Verdict {
  if (!expression || isBareLiteral(expression, prompt)) return 'skipped'
  const actual = outcomeOf(expression)
  const shown = result.trim()
  if (actual instanceof Unknowable || (shown === '' && actual !== '')) return 'skipped'

  const asked = excerpt(prompt.trim(), 80)
  if (actual instanceof EvaluationError) {
    if (failure.test(shown)) return 'right'
    const message = `${asked} fails (${excerpt(actual.message, 80)}), but the example shows ${excerpt(shown)}`
    return { message, suggestion: 'fix the expression, or show the Error: that it gives' }
  }

  const readings = readingsOf(result)
  if (typeof actual === 'string' && readings.some((text) => sameText(actual, text))) return 'right'
  const values = readings.map(shownValue).filter((value) => value !== undefined)
  if (values.some((value) => sameValue(actual, value))) return 'right'
  if (abridged.test(shown)) return 'skipped'
  // Some other notation, or the output of some other program.
  const mayBeUnquoted =
    typeof actual === 'string' || (childrenOf(actual).length === 0 && expression.kind === 'call')
  if (values.length === 0 && !failure.test(shown) && !mayBeUnquoted) return 'skipped'

  const given = excerpt(show(actual), longestShown)
  const written = failure.test(shown) ? 'an error' : excerpt(shown, longestShown)
  const suggestion = /\$\{\d+\}/.test(prompt.replaceAll('$${', ''))
    ? 'HCL replaces ${1} before the function sees it: write $${1}'
    : `show ${given}, or fix the expression`
  return { message: `${asked} gives ${given}, but the example shows ${written}`, suggestion }
}

/** `> 2` is more likely an answer to a menu than a question to a console, and `> "a"` the result of a line above. */
function isBareLiteral({ kind }: Expression, prompt: string): boolean {
  return kind === 'number' || kind === 'literal' || /^\s*"[^"\\$%]*"\s*$/.test(prompt)
}

function outcomeOf(expression: Expression): Value | EvaluationError | Unknowable {
  try {
    return evaluate(expression)
  } catch (error) {
    if (error instanceof EvaluationError || error instanceof Unknowable) return error
    throw error
  }
}

/** The result as it stands, and without the remarks that may follow it. */
function readingsOf(result: string): string[] {
  const text = result.replace(/^\s*\n/, '').trimEnd()
  const uncommented = text.replace(/(?:^|[ \t])(?:#|\/\/) .*/gm, '')
  return [...new Set([text, uncommented, text.split(/\n[ \t]*\n/, 1)[0] ?? ''])]
}

function shownValue(text: string): Value | undefined {
  const expression = attempt(() => parseOneExpression(text))
  if (expression instanceof SyntaxFailure || expression.kind === 'binary') return undefined
  const value = outcomeOf(expression)
  return value instanceof Error ? undefined : value
}
