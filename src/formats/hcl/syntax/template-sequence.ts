import { matchAt } from './characters.ts'
import type { Cursor } from './cursor.ts'
import { attempt, SyntaxFailure } from './failure.ts'
import { parseLoop } from './loop.ts'
import type { Piece, Sequence } from './template-pieces.ts'

const directive = /%\{~?\s*(?:(?:if|for|else|endif|endfor)\b|[a-z]+ +[a-z!(]|(?:end|el)[a-z]* *~?\})/y
const hclInterpolation = /\$\{~?\s*(?:(?:var|local|each|module|data)\.|\w+\((?!\\"))/y
/** A shell expansion, a runtime variable such as `${meta.0rack}`, or the escaped quotes of early HCL. */
const foreignInterpolation =
  /\$\{(?:[\w.#!@*/:[\]-]*[\w@*\]]|\w+(?::[-=+?]|[%#/^,])[^{}\n]*|[^{}\n]*\\"[^{}\n]*)\}/y

/**
 * Reads a `${…}` or a `%{…}`. HCL 1 hands both on as text, so one that is plainly meant for
 * another program is let through there; one that is meant as HCL must parse.
 */
export function readSequence(cursor: Cursor, start: number, inHeredoc: boolean): Piece {
  const { source, hcl1Only, hcl2Only, inSequence } = cursor
  cursor.inSequence = true
  const piece = attempt(() => cursor.nested(false, () => parseSequence(cursor, start)))
  cursor.inSequence = inSequence
  // Programs that read HCL 1 have expressions of their own inside strings.
  cursor.hcl2Only = hcl2Only
  if (!(piece instanceof SyntaxFailure)) return piece
  // Only the outermost gets a second reading, or nested ones would take exponential time.
  const foreign = !inSequence && !cursor.tooDeep && foreignText(source, start, inHeredoc)
  if (!foreign) throw piece
  cursor.hcl1Only = hcl1Only
  const span = { start, end: start + foreign.length }
  const opener = source.slice(start, start + 2)
  const hint = `write ${opener[0]}${opener} to pass it on as text`
  cursor.needsHcl1(span, `HCL 2 reads ${opener} as the start of an expression, and this is not one`, hint)
  return { kind: 'text', text: foreign, ...span }
}

function foreignText(source: string, start: number, inHeredoc: boolean): string | undefined {
  if (source[start] === '%') return matchAt(directive, source, start) ? undefined : '%{'
  if (matchAt(hclInterpolation, source, start)) {
    return matchAt(/\$\{[^{}\n]*\\"[^{}\n]*\}|\$\{[\w.*-]+\w\}/y, source, start)
  }
  return inHeredoc ? '${' : matchAt(foreignInterpolation, source, start)
}

function parseSequence(cursor: Cursor, start: number): Piece {
  const { source } = cursor
  const opener = { start, end: start + 2 }
  const stripBefore = source[opener.end] === '~'
  cursor.moveTo(opener.end + Number(stripBefore))
  const sequence: Sequence =
    source[start] === '$' ? { kind: 'interpolation', value: cursor.expression() } : parseDirective(cursor)
  const { type, end, onNewLine } = cursor.token
  if (type === '"' || type === 'end' || (onNewLine && !type.endsWith('}'))) {
    cursor.fail(opener, `this ${cursor.textOf(opener)} is never closed`, 'add the missing }')
  }
  if (type !== '}' && type !== '~}') cursor.unexpected(`the } that closes ${cursor.textOf(opener)}`)
  return { ...sequence, start, end, stripBefore, stripAfter: type === '~}' }
}

function parseDirective(cursor: Cursor): Sequence {
  if (cursor.takeWord('if')) return { kind: 'if', condition: cursor.expression() }
  if (cursor.takeWord('for')) return { kind: 'for', ...parseLoop(cursor) }
  for (const kind of ['else', 'endif', 'endfor'] as const) if (cursor.takeWord(kind)) return { kind }
  const hint = 'write ${…} to insert a value, or %%{ for the characters themselves'
  return cursor.unexpected('if, else, endif, for or endfor after %{', hint)
}
