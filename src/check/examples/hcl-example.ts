import type { Body } from '../../formats/hcl/syntax/ast.ts'
import type { Dialect } from '../../formats/hcl/syntax/cursor.ts'
import { attempt, type SpanFinding, SyntaxFailure } from '../../formats/hcl/syntax/failure.ts'
import {
  parseExpressionLines,
  parseFile,
  parseOneExpression,
  parseTemplateFile,
} from '../../formats/hcl/syntax/parse.ts'
import type { CodeBlock } from '../../page/tree/facts.ts'
import { isSession } from './languages.ts'
import { hasTemplateLogic, omissionsIn } from './omissions.ts'

export interface HclReading {
  /** Empty unless the example is made of attributes and blocks. */
  body: Body
  finding?: SpanFinding
}

const readings = new WeakMap<CodeBlock, HclReading>()

/** Reads a block once, however many rules ask. */
export function readHclBlock(block: CodeBlock): HclReading {
  const reading = readings.get(block) ?? readHcl(block.value)
  readings.set(block, reading)
  return reading
}

/** Tries each thing that a writer may mean by an HCL example. The reading that gets furthest names the mistake. */
export function readHcl(source: string, { hcl1 = true } = {}): HclReading {
  const dialect: Dialect = { hcl1, omissions: omissionsIn(source) }
  const body = attempt(() => parseFile(source, dialect))
  if (!(body instanceof SyntaxFailure)) return { body }
  // Valid HCL can look like a placeholder, as a <b || c> d does.
  const literal = attempt(() => parseFile(source))
  if (!(literal instanceof SyntaxFailure)) return { body: literal }
  if (isSignatures(source) || isOtherLanguage(source) || isTemplateLogic(source, body)) return { body: [] }

  const declarations = beforeUsage(source, body.start, dialect)
  if (declarations) return { body: declarations }

  let finding = body
  const setsAttribute = /^[\w-]+ *=(?!=)/m.test(source)
  const others = /^\s*%\{/.test(source) ? [parseTemplateFile] : [parseExpressionLines, parseOneExpression]
  for (const parse of others) {
    const result = attempt(() => parse(source, dialect))
    if (!(result instanceof SyntaxFailure)) return { body: [] }
    if (result.reached > finding.reached && !setsAttribute) finding = result
  }
  return { body: [], finding }
}

/** Declarations may be followed by a blank line and their use: calls, references or a session. */
function beforeUsage(source: string, start: number, dialect: Dialect): Body | undefined {
  const [head, rest] = [source.slice(0, start), source.slice(start)]
  if (!head.endsWith('\n') || !head.includes('\n\n')) return undefined
  const isUsage = (): boolean =>
    /^[\w:-]+[.(]/.test(rest) &&
    !(attempt(() => parseExpressionLines(rest, dialect)) instanceof SyntaxFailure)
  const body = isSession(rest) || isUsage() ? attempt(() => parseFile(head, dialect)) : undefined
  return body instanceof SyntaxFailure ? undefined : body
}

function codeLines(source: string): string[] {
  const lines = source.split('\n').map((line) => line.trim())
  return lines.filter((line) => line !== '' && !/^(?:#|\/\/)/.test(line))
}

const type = String.raw`(?:string|number|bool|any|dynamic|list|map|set|object|tuple)(?:\([\w()]*\))?`
const parameter = String.raw`(?:\.{3})?[A-Za-z_][\w-]*(?:\([\w()]*\))?\??(?: ?\.{3})?(?::? (?:\.{3})?${type})?(?:\.{3})?|\.{3}`
const signature = new RegExp(
  String.raw`^[\w:]+\((?:(?:${parameter})(?:, ?(?:${parameter}))*)?\)(?: ?(?:->|=>|:)? ?${type})?$`,
)

/** Signatures that are no expression, having types or optional parameters: `pad(text string[, width]) string`. */
function isSignatures(source: string): boolean {
  const required = (line: string): string => line.replace(/ ?\[(?=,)|[[\]]/g, '')
  const balanced = (line: string): boolean => line.split('[').length === line.split(']').length
  return codeLines(source).every(
    (line) => line.length < 300 && balanced(line) && signature.test(required(line)),
  )
}

/** Text that writers label as HCL for its colours: sessions, plans, Sentinel policies and filters. */
function isOtherLanguage(source: string): boolean {
  if (isSession(source)) return true
  if (
    /^[ \t]*(?:[+~-]|-\/\+|<=) +(?:resource|data) "|^import "[\w/-]+"(?: as \w+)?$|^main = rule\b/m.test(
      source,
    )
  ) {
    return true
  }
  const code = codeLines(source).join('\n')
  const filter = /\b(?:and|or|not|contains|matches|is empty) |^\(?"[^"\n]*" in |\bis (?:not )?empty$/m
  return !/[{}]|[^=!<>]=[^=]/.test(code) && /[<"]|[=!]=|\w\.\w/.test(code) && filter.test(code)
}

/** Whether the parser stopped on a line where a template, outside any string, chooses what to write. */
function isTemplateLogic(source: string, { reached }: SyntaxFailure): boolean {
  const lineEnd = source.indexOf('\n', reached)
  const line = source.slice(source.lastIndexOf('\n', reached) + 1, lineEnd === -1 ? undefined : lineEnd)
  return hasTemplateLogic(line.replace(/"(?:[^"\\]|\\.)*"/g, ''))
}
