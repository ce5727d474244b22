import type { Span } from './ast.ts'
import { matchAt } from './characters.ts'

export interface Token extends Span {
  /** `name`, `number`, `heredoc`, `end` or `invalid`; for punctuation, its own text. */
  type: string
  text: string
  /** A line ends between the previous token and this one. */
  onNewLine: boolean
}

const asciiName = /[A-Za-z_][\w-]*/y
const number = /0[xX][\da-fA-F]+|\d+(?:\.\d+)*(?:[eE][+-]?\d+)?/y
const heredoc = /<<-?[A-Za-z_\u0080-\uffff][\w\u0080-\uffff-]*\r?\n/y
const punctuation = /\.\.\.|[=!<>]=|=>|&&|\|\||::|~\}|[=.:?!<>+*/%-]/y
const unicodeName = /[\p{ID_Start}_][\p{ID_Continue}-]*/uy

/** Reads the token at or after an offset. A string gives only its opening: see template.ts for the rest. */
export function tokenAt(source: string, offset: number): Token {
  let start = offset
  let onNewLine = false
  for (;;) {
    const character = source[start]
    if (character === ' ' || character === '\t' || character === '\r') start++
    else if (character === '\n') {
      onNewLine = true
      start++
    } else if (character === '#' || (character === '/' && source[start + 1] === '/')) {
      const lineEnd = source.indexOf('\n', start)
      start = lineEnd === -1 ? source.length : lineEnd
    } else if (character === '/' && source[start + 1] === '*') {
      const close = source.indexOf('*/', start + 2)
      if (close === -1) return token('invalid', '/*', start, onNewLine)
      start = close + 2
    } else break
  }
  if (start >= source.length) return token('end', '', source.length, true)

  const first = source.charAt(start)
  if ('{}[]()",'.includes(first)) return token(first, first, start, onNewLine)
  const name = nameAt(source, start)
  if (name) return token('name', name, start, onNewLine)
  const marker = first === '<' && matchAt(heredoc, source, start)
  if (marker) return token('heredoc', marker.trimEnd(), start, onNewLine)
  const mark = matchAt(punctuation, source, start)
  if (mark) return token(mark, mark, start, onNewLine)
  const digits = matchAt(number, source, start)
  if (digits) return token('number', digits, start, onNewLine)
  return token('invalid', String.fromCodePoint(source.codePointAt(start) ?? 0), start, onNewLine)
}

function nameAt(source: string, start: number): string | undefined {
  const ascii = matchAt(asciiName, source, start)
  return source.charCodeAt(start + (ascii?.length ?? 0)) > 127 ? matchAt(unicodeName, source, start) : ascii
}

function token(type: string, text: string, start: number, onNewLine: boolean): Token {
  return { type, text, start, end: start + text.length, onNewLine }
}
