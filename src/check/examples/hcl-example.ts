import type { Body } from '../../formats/hcl/syntax/ast.ts'
import type { Dialect } from '../../formats/hcl/syntax/cursor.ts'
import { attempt, type SpanFinding, SyntaxFailure } from '../../formats/hcl/syntax/failure.ts'
import { parseExpressionLines, parseFile, parseOneExpression } from '../../formats/hcl/syntax/parse.ts'
import type { CodeBlock } from '../../page/tree/facts.ts'
import { afterChange } from './diffs.ts'
import { isTemplateFile, looksLikeHcl, templateFinding, templateOutput } from './hcl-template.ts'
import { isLog, isSession } from './languages.ts'
import { blank, hasTemplateLogic, omissionsIn, withOrAsComment } from './omissions.ts'

export interface HclReading {
  /** Empty unless the example is made of attributes and blocks. */
  body: Body
  finding?: SpanFinding
}

/** Kept on the block itself: a weak map would hold every syntax tree until a full collection. */
const reading = Symbol('reading')

/** Reads a block once, however many rules ask. */
export function readHclBlock(block: CodeBlock & { [reading]?: HclReading }): HclReading {
  block[reading] ??= readHcl(block.value)
  return block[reading]
}

/** Tries each thing that a writer may mean by an HCL example. The reading that gets furthest names the mistake. */
export function readHcl(source: string, { hcl1 = true } = {}): HclReading {
  const plain = readAsWritten(source, hcl1)
  if (!plain.finding) return plain
  const isDiff = /^[+-](?!\d)/m.test(source) && /[={]/.test(source)
  const text = withPlainOmissions(withOrAsComment(isDiff ? afterChange(source) : source))
  const { body, finding } = text === source ? plain : readAsWritten(text, hcl1)
  return finding ? { body, finding: withLanguageHint(source, finding) } : { body }
}

/** Respells `{ #... }` and `"<KEY>"` as the omissions that the parser knows, keeping every offset. */
function withPlainOmissions(source: string): string {
  return source
    .replace(/(?<=\{ *)(?:#|\/\/)(?= ?\.{3} *\})/g, blank)
    .replace(/^( *)"(<[^<>"\n]+>)"(?= *(?:=|$))/gm, '$1 $2 ')
}

/** Only the suggestion changes, because baselines hold the message. */
function withLanguageHint(source: string, finding: SpanFinding): SpanFinding {
  const { start, end, message } = finding
  const rest = source.slice(source.lastIndexOf('\n', start) + 1)
  const isJson = /^\s*(?:[[{]\s*)*"[^"\n]*" *:/.test(rest)
  const isYaml = /^[\w-]+:(?: .*)?\n[ -]*[\w-]+:/.test(rest) && !/[={]/.test(rest)
  if (!isJson && !isYaml) return finding
  const [name, label] = isJson ? ['JSON', 'json'] : ['YAML', 'yaml']
  return {
    start,
    end,
    message,
    suggestion: `this part is ${name}: put it in a ${label} fence, or rewrite it as HCL`,
  }
}

function readAsWritten(source: string, hcl1: boolean): HclReading {
  const dialect: Dialect = { hcl1, omissions: omissionsIn(source) }
  const body = attempt(() => parseFile(source, dialect))
  if (!(body instanceof SyntaxFailure)) return { body }
  // Valid HCL can look like a placeholder, as a <b || c> d does.
  const literal = attempt(() => parseFile(source))
  if (!(literal instanceof SyntaxFailure)) return { body: literal }
  const stoppedAt = codeOfLine(source, body.reached)
  if (isSignatures(source) || isOtherLanguage(source) || hasTemplateLogic(stoppedAt)) return { body: [] }
  if (isTemplateFile(source, stoppedAt)) return readTemplate(source, dialect)

  const declarations = beforeUsage(source, body.start, dialect)
  if (declarations) return { body: declarations }

  let finding = body
  const setsAttribute = /^[\w-]+ *=(?!=)/m.test(source)
  for (const parse of [parseExpressionLines, parseOneExpression]) {
    const result = attempt(() => parse(source, dialect))
    if (!(result instanceof SyntaxFailure)) return { body: [] }
    if (result.reached > finding.reached && !setsAttribute) finding = result
  }
  return { body: [], finding }
}

function readTemplate(source: string, dialect: Dialect): HclReading {
  const output = templateOutput(source)
  const finding =
    templateFinding(source, dialect) ??
    (looksLikeHcl(output) ? attempt(() => parseFile(output, dialect)) : [])
  return Array.isArray(finding) ? { body: [] } : { body: [], finding }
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

const plainType = String.raw`(?:string|number|bool|any|dynamic|list|map|set|object|tuple)s?(?:\([\w()]*\))?`
const type = `${plainType}(?: (?:of|or|\\|) ${plainType})*`
/** A product may have types of its own, such as `path`. Only after the bracket is any word safe to take for one. */
const anyType = String.raw`[A-Za-z]\w*(?:\([\w(){}=, ]*\))?`
const result = String.raw`${anyType}(?: (?:of|or|\|) ${anyType})*|\(${anyType}(?:, ${anyType})*\)`
const parameter = String.raw`(?:\.{3})?[A-Za-z_][\w-]*(?:\([\w()]*\))?\??(?: ?\.{3})?(?::? (?:\.{3})?${type})?(?:\.{3})?|\.{3}`
const signature = new RegExp(
  String.raw`^[\w:]+\((?:(?:${parameter})(?:, ?(?:${parameter}))*)?\)(?:(?: ?(?:->|=>|→|:) ?| )(?:${result}))?$`,
)

/** Signatures that are no expression, having types or optional parameters: `pad(text string[, width]) string`. */
function isSignatures(source: string): boolean {
  const required = (line: string): string => line.replace(/ ?\[(?=,)|[[\]]/g, '')
  const balanced = (line: string): boolean => line.split('[').length === line.split(']').length
  const unwrapped = source
    .replace(/\(\n\s*/g, '(')
    .replace(/,?\n\s*\)/g, ')')
    .replace(/,\n\s*/g, ', ')
  return codeLines(unwrapped).every(
    (line) => line.length < 300 && balanced(line) && signature.test(required(line)),
  )
}

/** Text that writers label as HCL for its colours: sessions, logs, plans, outputs, a lone version or stand-in, Sentinel policies and filters. */
function isOtherLanguage(source: string): boolean {
  if (isSession(source) || isLog(source) || /^\s*(?:Changes to )?Outputs:\n/.test(source)) return true
  if (/^(?:v?\d+\.\d+\.\d+[\w.+-]*|\[[A-Z][a-z]+(?: [A-Za-z]+){2,}\])$/.test(source.trim())) return true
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

/** The line that holds an offset, without its strings. */
function codeOfLine(source: string, reached: number): string {
  const lineEnd = source.indexOf('\n', reached)
  const line = source.slice(source.lastIndexOf('\n', reached) + 1, lineEnd === -1 ? undefined : lineEnd)
  return line.replace(/"(?:[^"\\]|\\.)*"/g, '')
}
