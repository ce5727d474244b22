import type { Expression, Loop, Span, TemplatePart } from './ast.ts'
import type { Cursor } from './cursor.ts'

export type Sequence =
  | { kind: 'interpolation'; value: Expression }
  | { kind: 'if'; condition: Expression }
  | (Loop & { kind: 'for' })
  | { kind: 'else' }
  | { kind: 'endif' }
  | { kind: 'endfor' }

/** A template as it is written: flat, with its directives not yet paired. */
export type Piece = Span &
  ({ kind: 'text'; text: string } | (Sequence & { stripBefore: boolean; stripAfter: boolean }))

/** Applies `~` and the indentation of `<<-`, and nests what stands between directives. */
export function assemble(cursor: Cursor, pieces: Piece[], dedent = false): TemplatePart[] {
  if (pieces.length > 1) stripWhitespace(pieces)
  if (dedent) removeIndentation(pieces)
  let index = 0
  const partsUntil = (...closers: string[]): TemplatePart[] => {
    const parts: TemplatePart[] = []
    for (let piece = pieces[index]; piece && !closers.includes(piece.kind); piece = pieces[index]) {
      index++
      parts.push(piece.kind === 'text' || piece.kind === 'interpolation' ? piece : directive(piece))
    }
    return parts
  }
  const directive = (piece: Piece): TemplatePart => {
    if (piece.kind !== 'if' && piece.kind !== 'for') {
      cursor.fail(piece, `this ${piece.kind} has no open ${piece.kind === 'endfor' ? 'for' : 'if'} before it`)
    }
    const closer = `end${piece.kind}`
    const inner = (...closers: string[]): TemplatePart[] => cursor.nested(false, () => partsUntil(...closers))
    const parts = piece.kind === 'if' ? inner('else', closer) : inner(closer)
    const hasElse = pieces[index]?.kind === 'else'
    if (hasElse) index++
    const whenFalse = hasElse ? inner(closer) : []
    if (!pieces[index++]) cursor.fail(piece, `this ${piece.kind} is never closed`, `add %{ ${closer} }`)
    return piece.kind === 'if' ? { ...piece, whenTrue: parts, whenFalse } : { ...piece, parts }
  }
  return partsUntil()
}

function stripWhitespace(pieces: Piece[]): void {
  pieces.forEach((piece, index) => {
    if (piece.kind === 'text') return
    const [before, after] = [pieces[index - 1], pieces[index + 1]]
    if (piece.stripBefore && before?.kind === 'text') before.text = before.text.trimEnd()
    if (piece.stripAfter && after?.kind === 'text') after.text = after.text.trimStart()
  })
}

function removeIndentation(pieces: Piece[]): void {
  const lineStarts = pieces.filter((piece, index) => {
    const before = pieces[index - 1]
    const blank = piece.kind === 'text' && /^[ \t]*\n$/.test(piece.text)
    return !blank && (!before || (before.kind === 'text' && before.text.endsWith('\n')))
  })
  const widthOf = (piece: Piece): number => (piece.kind === 'text' ? piece.text.search(/[^ \t]|$/) : 0)
  const width = lineStarts.reduce((least, piece) => Math.min(least, widthOf(piece)), Infinity)
  for (const piece of lineStarts) if (piece.kind === 'text') piece.text = piece.text.slice(width)
}
