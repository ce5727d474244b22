import type { Expression, Span, TemplatePart } from './ast.ts'
import { lookalikeAt, matchAt } from './characters.ts'
import type { Cursor } from './cursor.ts'
import { assemble, type Piece } from './template-pieces.ts'
import { readSequence } from './template-sequence.ts'

type Template = Extract<Expression, { kind: 'template' }>

const quotedText = /[^"\\$%\n[]+/y
const rawText = /[^$%\n]*\n|[^$%\n]+/y
const escapes: Record<string, string> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' }

export function parseQuoted(cursor: Cursor): Template {
  const { source } = cursor
  const { start } = cursor.token
  const pieces: Piece[] = []
  let at = start + 1
  while (source[at] !== '"') {
    if (at >= source.length || source[at] === '\n') failUnclosed(cursor, { start, end: at })
    const text = matchAt(quotedText, source, at)
    const piece = text ? textPiece(text, at) : readQuotedMark(cursor, at)
    pieces.push(piece)
    at = piece.end
  }
  return finish(cursor, start, at + 1, assemble(cursor, pieces))
}

function readQuotedMark(cursor: Cursor, at: number): Piece {
  const { source } = cursor
  if (source[at] === '\\') return readEscape(cursor, at)
  // A [[ template action ]] is replaced before HCL sees it, so the quotes in it end nothing.
  const action = source[at] === '[' && cursor.dialect.omissions?.placeholder(source, at)
  return action ? textPiece(source.slice(at, at + action), at) : readMark(cursor, at, false)
}

function failUnclosed(cursor: Cursor, string: Span): never {
  const curly = cursor.source.slice(string.start, string.end).search(/[“”„″][^“”„″]*$/)
  const lookalike = curly === -1 ? undefined : lookalikeAt(cursor.source, string.start + curly, 'HCL')
  if (lookalike) cursor.raise(lookalike)
  const hint = 'add the closing ", or use a heredoc (<<EOT) for text that spans lines'
  return cursor.fail(string, 'this string is never closed', hint)
}

function readEscape(cursor: Cursor, start: number): Piece {
  const { source } = cursor
  const simple = escapes[source[start + 1] ?? '']
  if (simple) return textPiece(simple, start, 2)
  const unicode = matchAt(/\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8}/y, source, start)
  const code = Number.parseInt(unicode?.slice(2) ?? '', 16)
  if (unicode && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) {
    return textPiece(String.fromCodePoint(code), start, unicode.length)
  }
  const legacy = unicode ?? matchAt(/\\(?:[abfv]|x[\da-fA-F]{2}|[0-7]{3})/y, source, start)
  const span = { start, end: start + (legacy?.length ?? 2) }
  const message = `${cursor.textOf(span).trim()} is not an escape that HCL${legacy ? ' 2' : ''} has`
  const hint = 'write a backslash as \\\\'
  if (!legacy) cursor.fail(span, message, hint)
  cursor.needsHcl1(span, message, hint)
  return textPiece(legacy, start)
}

/** Reads from a `$` or a `%`. */
function readMark(cursor: Cursor, at: number, inHeredoc: boolean): Piece {
  const { source } = cursor
  const mark = source.charAt(at)
  if (mark === '[') return textPiece(mark, at)
  if (source[at + 1] === mark && source[at + 2] === '{') return textPiece(`${mark}{`, at, 3)
  return source[at + 1] === '{' ? readSequence(cursor, at, inHeredoc) : textPiece(mark, at)
}

export function parseHeredoc(cursor: Cursor): Template {
  const { source, token } = cursor
  const marker = token.text.replace(/^<<-?/, '')
  const lineAt = (at: number): string => matchAt(/[^\n]*/y, source, at) ?? ''
  const isEnd = (at: number): boolean => source[at - 1] === '\n' && lineAt(at).trim() === marker
  const first = source.indexOf('\n', token.end) + 1
  // Look for the end first, or the HCL after an open heredoc would be read as its text.
  let last = first
  while (last < source.length && !isEnd(last)) last += lineAt(last).length + 1
  const pieces = last < source.length ? readRaw(cursor, first, isEnd) : []
  last = pieces.at(-1)?.end ?? last
  if (last >= source.length) {
    if (cursor.dialect.omissions?.openEnd) return finish(cursor, token.start, source.length, [])
    cursor.fail(
      token,
      `the heredoc ${token.text} is never closed`,
      `end it with a line that holds only ${marker}`,
    )
  }
  return finish(
    cursor,
    token.start,
    last + lineAt(last).length,
    assemble(cursor, pieces, token.text[2] === '-'),
  )
}

/** Reads the whole source as a template file. */
export function parseBareTemplate(cursor: Cursor): Template {
  const pieces = readRaw(cursor, 0, () => false)
  return finish(cursor, 0, cursor.source.length, assemble(cursor, pieces))
}

function readRaw(cursor: Cursor, start: number, isEnd: (at: number) => boolean): Piece[] {
  const pieces: Piece[] = []
  for (let at = start; at < cursor.source.length && !isEnd(at); ) {
    const text = matchAt(rawText, cursor.source, at)
    const piece = text ? textPiece(text, at) : readMark(cursor, at, true)
    pieces.push(piece)
    at = piece.end
  }
  return pieces
}

function textPiece(text: string, start: number, length = text.length): Piece {
  return { kind: 'text', text, start, end: start + length }
}

function finish(cursor: Cursor, start: number, end: number, parts: TemplatePart[]): Template {
  cursor.moveTo(end)
  return { kind: 'template', parts, start, end }
}
