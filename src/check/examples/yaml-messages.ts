import { limits } from '../../base/limits.ts'
import { lookalikeAt } from '../../formats/hcl/syntax/characters.ts'
import type { SpanFinding } from '../../formats/hcl/syntax/failure.ts'

/** Turns the parser's reason into a writer's words, at the place to fix. `text` is the source with its gaps masked. */
export function explainYamlError(source: string, text: string, reason: string, offset: number): SpanFinding {
  const at = Math.min(offset, text.trimEnd().length - 1)
  const finding = (start: number, message: string, suggestion?: string): SpanFinding => ({
    start,
    end: start + 1,
    message,
    suggestion,
  })
  if (reason.startsWith('nesting'))
    return finding(at, `this is nested more than ${limits.nestingDepth} levels deep`)
  if (reason.startsWith('tab')) return finding(at, 'YAML cannot be indented with tabs', 'use spaces')
  if (reason.includes('escape') || reason.includes('hexadecimal')) {
    return finding(
      text.lastIndexOf('\\', at),
      'this is not an escape that YAML has',
      'write \\\\, or use single quotes',
    )
  }
  if (reason.startsWith('missed comma')) return finding(at, 'a comma is missing before this', 'add a comma')
  const open = /deficient|unexpected end/.test(reason) ? unclosed(text.slice(0, offset)) : undefined
  if (open !== undefined) {
    return finding(
      open,
      `this ${text[open]} is never closed`,
      'close it, or indent the lines that continue it',
    )
  }

  const lineStart = at <= 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1
  const line = text.slice(lineStart).split('\n', 1)[0] ?? ''
  const content = lineStart + Math.max(0, line.search(/[^ ]/))
  const lookalike = lookalikeAt(source, content, 'YAML') ?? lookalikeAt(source, at, 'YAML')
  if (lookalike) return lookalike
  const colon = ['this line needs a colon, and a space, after its key', 'write key: value'] as const
  if (reason.includes('multiline key')) {
    const before = text.slice(0, lineStart).trimEnd()
    const previous = before.lastIndexOf('\n') + 1
    return finding(previous + Math.max(0, before.slice(previous).search(/\S/)), ...colon)
  }
  if (reason.includes("expected ':'") || reason.includes('key-value separator'))
    return finding(content, ...colon)
  if (/["'] *$/.test(text.slice(content, at)) && text[at] !== ':') {
    return finding(at, 'this text is left over after the closing quote', 'move it inside the quotes')
  }
  if (/\S: +\S/.test(text.slice(content, at + 1))) {
    return finding(
      at,
      `this ${text[at] === ':' ? 'colon' : text[at]} cannot stand in an unquoted value`,
      'put the whole value in quotes',
    )
  }
  if (/indentation|end of the stream or/.test(reason)) {
    return finding(
      content,
      'the indentation of this line does not fit the lines above it',
      'line it up with its siblings',
    )
  }
  return finding(at, `this is not valid YAML: ${reason}`)
}

/** Where the quote or bracket that is still open at the end of the text stands. */
function unclosed(text: string): number | undefined {
  const open: number[] = []
  const marks = /(?=["'[{])(?<=^ *|[:-] +|[[{,] *)(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|["'[{])|[\]}]/gms
  for (const { 0: mark, index } of text.matchAll(marks)) {
    if (mark === '"' || mark === "'") return index
    if (mark === '[' || mark === '{') open.push(index)
    else if (mark.length === 1) open.pop()
  }
  return open.at(-1)
}
