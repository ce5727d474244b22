import type { Expression } from 'estree'
import type { MdxJsxAttribute, MdxJsxExpressionAttribute } from 'mdast-util-mdx'
import type { SourceFile } from '../../base/files/sources.ts'
import { acorn, entities } from '../../base/runtime/late-imports.ts'
import { matchAt } from '../../base/text/strings.ts'
import { keyOf, literalValue } from '../../formats/data/literal.ts'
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
/** In HTML, a value without quotes runs on to a space or to `>`, even over `/>`. */
const htmlValue = /"([^"]{0,65536})"|'([^']{0,65536})'|([^\s"'=<>`]+)/y
const spread = /\s*\{\s*\.\.\./y
const longestExpression = 65_536
/** Plain Markdown has no limit on unclosed braces, so the search for each one's end is kept short. */
const longestInHtml = 500

/** Reads an HTML or JSX tag, which may span lines. Gives nothing when the text at `start` is not one. */
export function readTag(source: SourceFile, start: number, { isHtml = false } = {}): Tag | undefined {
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
    const next = slash ? undefined : (readAttribute(source, at, isHtml) ?? readSpread(source, at, isHtml))
    if (!next) return undefined
    attributes.push(...next.attributes)
    at = next.end
  }
}

interface ReadAttribute {
  attributes: Tag['attributes']
  end: number
}

function readAttribute(source: SourceFile, start: number, isHtml: boolean): ReadAttribute | undefined {
  const { text } = source
  const [whole, space = '', name, equals] = matchAt(attributeName, text, start) ?? []
  // Words after a blank line are prose that follows a stray `<`.
  if (whole === undefined || name === undefined || (!equals && /\n\s*\n/.test(space))) return undefined
  const at = source.locate(start + space.length, name.length)
  const valueStart = start + whole.length
  const type = 'mdxJsxAttribute'
  if (!equals) return { attributes: [{ type, name, value: null, data: { at } }], end: valueStart }

  if (text[valueStart] === '{') {
    const braces = readBraces(text, valueStart + 1, isHtml)
    if (!braces) return undefined
    const code = text.slice(valueStart + 1, braces.end - 1)
    return {
      attributes: [{ type, name, value: expressionValue(code, braces.expression), data: { at } }],
      end: braces.end,
    }
  }
  const quoted = matchAt(isHtml ? htmlValue : plainValue, text, valueStart)
  if (!quoted) return undefined
  const written = quoted[1] ?? quoted[2] ?? quoted[0]
  const value = written.includes('&') ? entities().decodeHTMLAttribute(written) : written
  const valueAt =
    value === written ? source.locate(valueStart + (quoted[3] ? 0 : 1), value.length) : undefined
  return { attributes: [{ type, name, value, data: { at, valueAt } }], end: valueStart + quoted[0].length }
}

function expressionValue(code: string, expression: Expression): MdxJsxAttribute['value'] {
  return { type: 'mdxJsxAttributeValueExpression', value: code, data: { estree: programOf(expression) } }
}

/** The spread of a literal object is just its attributes. Any other is kept whole, and never run. */
function readSpread(source: SourceFile, start: number, isHtml: boolean): ReadAttribute | undefined {
  const { text } = source
  const opening = matchAt(spread, text, start)
  const codeStart = start + (opening?.[0].length ?? 0)
  const braces = opening && readBraces(text, codeStart, isHtml)
  if (!braces) return undefined
  const { expression, end } = braces
  if (expression.type !== 'ObjectExpression' || !literalValue(expression)) {
    const value = text.slice(start, end).trim().slice(1, -1)
    return { attributes: [{ type: 'mdxJsxExpressionAttribute', value }], end }
  }
  const attributes = expression.properties.flatMap((property): MdxJsxAttribute[] => {
    if (property.type !== 'Property') return []
    const { start: from, end: to } = property.value as Expression & { start: number; end: number }
    const value = expressionValue(text.slice(codeStart + from, codeStart + to), property.value as Expression)
    const data = { at: source.locate(codeStart + from) }
    return [{ type: 'mdxJsxAttribute', name: keyOf(property) ?? '', value, data }]
  })
  return { attributes, end }
}

const notJavaScript: Expression = { type: 'Identifier', name: 'unreadable' }

/** Parses, and never runs, the expression from `start` to its closing brace. */
export function readBraces(
  text: string,
  start: number,
  isHtml = false,
): { expression: Expression; end: number } | undefined {
  const code = text.slice(start, start + (isHtml ? longestInHtml : longestExpression))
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
