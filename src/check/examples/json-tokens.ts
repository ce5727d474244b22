import type { Span } from '../../formats/hcl/syntax/ast.ts'
import { lookalikeAt, matchAt } from '../../formats/hcl/syntax/characters.ts'
import { excerpt, type SpanFinding } from '../../formats/hcl/syntax/failure.ts'
import { ellipsisLength, isEllipsisComment, placeholderLength } from './omissions.ts'

type Punctuation = '{' | '}' | '[' | ']' | ':' | ',' | '|'

export interface JsonToken extends Span {
  type: Punctuation | 'string' | 'literal' | 'word' | 'ellipsis' | 'placeholder' | 'invalid' | 'end'
}

const space = /[ \t\r\n]*/y
const comment = /(?:\/\/|#)[^\n]*|\/\*[\s\S]*?\*\//y
const stringText = /[^"\\\n\t]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4}/y
const literal = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/

/** Comments explain an example and are passed over, but `// ...` is an ellipsis. */
export function jsonTokenAt(source: string, offset: number): JsonToken {
  let start = offset
  const token = (type: JsonToken['type'], length: number): JsonToken => ({ type, start, end: start + length })
  for (;;) {
    start += matchAt(space, source, start)?.length ?? 0
    const remark = matchAt(comment, source, start)
    if (!remark) break
    if (isEllipsisComment(source, start)) return token('ellipsis', remark.length)
    start += remark.length
  }
  const character = source[start]
  if (character === undefined) return token('end', 0)
  if (character === '"') {
    const end = stringTextEnd(source, start)
    if (source[end] === '"') return token('string', end + 1 - start)
    // A long string may be cut short, closing quote and all.
    const isCutShort = source[end] === '\n' && /(?:\.{3}|…)$/.test(source.slice(end - 3, end))
    return isCutShort ? token('placeholder', end - start) : token('invalid', 1)
  }
  const ellipsis = ellipsisLength(source, start)
  if (ellipsis) return token('ellipsis', ellipsis)
  const placeholder =
    placeholderLength(source, start) || matchAt(/[$%]\{[^\n}]{1,300}\}/y, source, start)?.length
  if (placeholder) return token('placeholder', placeholder)
  if ('{}[]:,|'.includes(character)) return token(character as Punctuation, 1)
  const word = matchAt(/(?:[\w+-]|\.(?!\.\.)){1,200}/y, source, start)
  return word ? token(literal.test(word) ? 'literal' : 'word', word.length) : token('invalid', 1)
}

function stringTextEnd(source: string, quote: number): number {
  let end = quote + 1
  for (let text = matchAt(stringText, source, end); text; text = matchAt(stringText, source, end)) {
    end += text.length
  }
  return end
}

/** Says what is wrong with a token that is not the one wanted. */
export function unexpectedIn(source: string, { type, start, end }: JsonToken, wanted: string): SpanFinding {
  const text = excerpt(source.slice(start, end))
  if (type === 'invalid' && text === '"') return brokenString(source, start)
  const finding = (message: string, suggestion?: string): SpanFinding => ({ start, end, message, suggestion })
  if (text === "'") return finding('JSON has no single quotes', 'use double quotes (")')
  if (type === 'word' && source[start - 1] === '"') {
    return finding(`${text} is left over after the string`, 'write a quote inside a string as \\"')
  }
  if (type === 'word' && wanted.includes('key')) return finding(`the key ${text} needs double quotes`)
  if (type === 'word') {
    const keyword = /^(?:true|false|null)$/i.test(text)
    return finding(
      `${text} is not a JSON value`,
      keyword ? `write ${text.toLowerCase()}` : 'put it in double quotes',
    )
  }
  return lookalikeAt(source, start, 'JSON') ?? finding(`expected ${wanted}, but found ${text}`)
}

function brokenString(source: string, start: number): SpanFinding {
  const end = stringTextEnd(source, start)
  if (source[end] === '\\') {
    const message = `${source.slice(end, end + 2).trim()} is not an escape that JSON has`
    return { start: end, end: end + 2, message, suggestion: 'write a backslash as \\\\' }
  }
  if (source[end] === '\t') {
    return {
      start: end,
      end: end + 1,
      message: 'a JSON string cannot hold a tab',
      suggestion: 'write it as \\t',
    }
  }
  const curly = source.slice(start, end).search(/[“”][^“”]*$/)
  const suggestion = 'add the closing ", or write a line break as \\n'
  const lookalike = curly === -1 ? undefined : lookalikeAt(source, start + curly, 'JSON')
  return lookalike ?? { start, end, message: 'this string is never closed', suggestion }
}
