import {
  findNodeAtLocation,
  type Node,
  type ParseError,
  parse,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser'
import { maxDataDepth } from './literal.ts'
import { type DataPath, nestedTooDeep, type OffsetFinding, type Reading, type Span } from './reading.ts'

const causes: Record<string, string> = {
  InvalidSymbol: 'this is not a JSON value; strings and keys take double quotes',
  PropertyNameExpected: 'a key in double quotes should be here',
  ValueExpected: 'a value should be here',
  ColonExpected: 'a colon should be here',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'an object is never closed with }',
  CloseBracketExpected: 'a list is never closed with ]',
  EndOfFileExpected: 'there is more text after the data ends',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'this string is never closed',
  InvalidEscapeCharacter: 'this string has a bad escape; a backslash is written \\\\',
  InvalidCharacter: 'this string holds a tab or another control character',
}

/** With `isJsonc`, comments and trailing commas are allowed. */
export function readJson(text: string, isJsonc = false): Reading {
  const tooDeep = offsetPastDepthLimit(text)
  if (tooDeep !== undefined) return nestedTooDeep(tooDeep)
  let tree: Node | undefined
  const spanOf = (path: DataPath): Span | undefined => {
    tree ??= parseTree(text)
    const node = tree && findNodeAtLocation(tree, path)
    return node && { start: node.offset, end: node.offset + node.length }
  }
  try {
    return { value: JSON.parse(text), complete: true, findings: [], spanOf }
  } catch {
    return { ...recover(text, isJsonc), spanOf }
  }
}

function recover(text: string, isJsonc: boolean): Omit<Reading, 'spanOf'> {
  const errors: ParseError[] = []
  const parsed: unknown = parse(text, errors, {
    disallowComments: !isJsonc,
    allowTrailingComma: isJsonc,
    allowEmptyContent: isJsonc,
  })
  // A file of comments alone is an empty list.
  const value = parsed === undefined && errors.length === 0 ? [] : parsed
  const findings = new Map<number, OffsetFinding>()
  for (const { error, offset } of errors) {
    const code = printParseErrorCode(error)
    const before = text.slice(0, offset).trimEnd()
    if (before.endsWith(',') && /[\]}]/.test(text.charAt(offset))) {
      const message = 'JSON allows no comma after the last item'
      findings.set(offset, { offset: before.length - 1, message, suggestion: 'remove the comma' })
      continue
    }
    findings.set(offset, { offset, message: `invalid JSON: ${causes[code] ?? 'this value is malformed'}` })
    // Past any other mistake the parser guesses, and its further complaints may be untrue.
    if (code !== 'InvalidCommentToken') return { value, complete: false, findings: [...findings.values()] }
  }
  return { value, complete: true, findings: [...findings.values()] }
}

/** The tolerant parser recurses, so depth is measured before it runs. */
function offsetPastDepthLimit(text: string): number | undefined {
  const open: string[] = []
  for (const { 0: token, index } of text.matchAll(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|[[\]{}]/g)) {
    if (token === '[' || token === '{') open.push(token === '[' ? ']' : '}')
    else if (token === open.at(-1)) open.pop()
    if (open.length > maxDataDepth) return index
  }
  return undefined
}
