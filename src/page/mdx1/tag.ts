import type { Expression } from 'estree'
import type { MdxJsxAttribute, MdxJsxExpressionAttribute } from 'mdast-util-mdx'
import { acorn, entities } from '../../base/late-imports.ts'
import { matchAt } from '../../base/match-at.ts'
import type { SourceFile } from '../../base/sources.ts'
import { programOf } from '../tree/props.ts'

export interface Tag {
  name: string
  kind: 'open' | 'close' | 'empty'
  attributes: Array<MdxJsxAttribute | MdxJsxExpressionAttribute>
  start: number
  end: number
}

const tagStart = /<(\/?)([A-Za-z][\w-]*(?:\.[A-Za-z]\w*)*)(?=[\s/>])/y
const tagEnd = /\s*(\/?)\s*>/y
const attributeName = /(\s*)([A-Za-z_:@][\w.:-]*)(\s*=\s*)?/y
const plainValue = /"([^"]{0,65536})"|'([^']{0,65536})'|((?:[^\s"'=<>`{/]|\/(?!>))+)/y
const spread = /\s*\{\s*\.\.\./y
const longestExpression = 65_536

/** Reads an HTML or JSX tag, which may span lines. Gives nothing when the text at `start` is not one. */
export function readTag(source: SourceFile, start: number): Tag | undefined {
  const { text } = source
  const [opening, slash, name] = matchAt(tagStart, text, start) ?? []
  if (opening === undefined || name === undefined) return undefined
  const attributes: Tag['attributes'] = []
  let at = start + opening.length
  for (;;) {
    const ending = matchAt(tagEnd, text, at)
    if (ending)
      return {
        name,
        kind: slash ? 'close' : ending[1] ? 'empty' : 'open',
        attributes,
        start,
        end: at + ending[0].length,
      }
    const next = slash ? undefined : (readAttribute(source, at) ?? readSpread(text, at))
    if (!next) return undefined
    attributes.push(next.attribute)
    at = next.end
  }
}

interface ReadAttribute {
  attribute: Tag['attributes'][number]
  end: number
}

function readAttribute(source: SourceFile, start: number): ReadAttribute | undefined {
  const { text } = source
  const [whole, space = '', name, equals] = matchAt(attributeName, text, start) ?? []
  // Words after a blank line are prose that follows a stray `<`.
  if (whole === undefined || name === undefined || (!equals && /\n\s*\n/.test(space))) return undefined
  const at = source.locate(start + space.length, name.length)
  const valueStart = start + whole.length
  const type = 'mdxJsxAttribute'
  if (!equals) return { attribute: { type, name, value: null, data: { at } }, end: valueStart }

  if (text[valueStart] === '{') {
    const braces = readBraces(text, valueStart + 1)
    if (!braces) return undefined
    const code = text.slice(valueStart + 1, braces.end - 1)
    const value = {
      type: 'mdxJsxAttributeValueExpression' as const,
      value: code,
      data: { estree: programOf(braces.expression) },
    }
    return { attribute: { type, name, value, data: { at } }, end: braces.end }
  }
  const quoted = matchAt(plainValue, text, valueStart)
  if (!quoted) return undefined
  const written = quoted[1] ?? quoted[2] ?? quoted[0]
  const value = written.includes('&') ? entities().decodeHTMLAttribute(written) : written
  const valueAt =
    value === written ? source.locate(valueStart + (quoted[3] ? 0 : 1), value.length) : undefined
  return { attribute: { type, name, value, data: { at, valueAt } }, end: valueStart + quoted[0].length }
}

function readSpread(text: string, start: number): ReadAttribute | undefined {
  const opening = matchAt(spread, text, start)
  const braces = opening && readBraces(text, start + opening[0].length)
  if (!braces) return undefined
  return {
    attribute: {
      type: 'mdxJsxExpressionAttribute',
      value: text.slice(start, braces.end).trim().slice(1, -1),
    },
    end: braces.end,
  }
}

const notJavaScript: Expression = { type: 'Identifier', name: 'unreadable' }

/** Parses, and never runs, the expression from `start` to its closing brace. */
export function readBraces(text: string, start: number): { expression: Expression; end: number } | undefined {
  const code = text.slice(start, start + longestExpression)
  try {
    const expression = acorn().parseExpressionAt(code, 0, { ecmaVersion: 'latest' })
    const closer = matchAt(/\s*\}/y, code, expression.end)
    if (closer)
      return { expression: expression as Expression, end: start + expression.end + closer[0].length }
  } catch {
    // JSX or a typing mistake: the braces still show where the prop ends.
  }
  let depth = 1
  for (const { 0: mark, index } of code.matchAll(/[{}]|\n\s*\n/g)) {
    if (mark.length > 1) break
    depth += mark === '{' ? 1 : -1
    if (depth === 0) return { expression: notJavaScript, end: start + index + 1 }
  }
  return undefined
}
