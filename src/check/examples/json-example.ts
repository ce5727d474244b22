import { limits } from '../../base/limits.ts'
import type { Span } from '../../formats/hcl/syntax/ast.ts'
import { Brackets, type Opening } from '../../formats/hcl/syntax/brackets.ts'
import { indentationAt, matchAt } from '../../formats/hcl/syntax/characters.ts'
import type { Omissions } from '../../formats/hcl/syntax/cursor.ts'
import { attempt, excerpt, type SpanFinding, SyntaxFailure } from '../../formats/hcl/syntax/failure.ts'
import { afterChange } from './diffs.ts'
import { readHcl } from './hcl-example.ts'
import { templateFinding } from './hcl-template.ts'
import { type JsonToken, jsonTokenAt, unexpectedIn } from './json-tokens.ts'
import { isLog, isSession } from './languages.ts'
import { omissionsIn, partsAlternatives, withOrAsComment } from './omissions.ts'

const mostRepairs = 50

/** The first mistake, and those that `--fix` would uncover by repairing it, so that they never count as new. */
export function jsonFindings(source: string): SpanFinding[] {
  const findings: SpanFinding[] = []
  /** Where each repair left the text shorter, and by how much. */
  const cuts: Array<{ at: number; length: number }> = []
  const inSource = (offset: number): number =>
    cuts.reduceRight((moved, { at, length }) => (moved >= at ? moved + length : moved), offset)
  let text = source
  for (let found = jsonFinding(text); found; found = jsonFinding(text)) {
    const { start, end, message, suggestion, replacement } = found
    findings.push({ start: inSource(start), end: inSource(end - 1) + 1, message, suggestion, replacement })
    if (replacement === undefined || findings.length > mostRepairs) break
    text = text.slice(0, start) + replacement + text.slice(end)
    cuts.push({ at: start, length: end - start - replacement.length })
  }
  return findings
}

/** The first mistake in a JSON example, which may be an excerpt or a run of documents. */
export function jsonFinding(source: string): SpanFinding | undefined {
  if (isJson(source) || isSession(source) || isLog(source)) return undefined
  const isDiff = /^[+-](?!\d)/m.test(source) && !/^- +[\w-]+(?::|$)/m.test(source)
  const text = withOrAsComment(isDiff ? afterChange(source) : source)
  const finding = attempt(() => new JsonReader(text).readRun())
  if (finding && /^\s*\$\{\w+\(/.test(source)) return templateFinding(source)
  // A diff that shows only some lines may leave a comma that the whole file needs.
  if (finding?.replacement !== undefined && isDiff)
    return { ...finding, message: finding.message, replacement: undefined }
  return finding ? (hclInstead(source) ?? finding) : undefined
}

function isJson(source: string): boolean {
  try {
    JSON.parse(source)
    return true
  } catch {
    return false
  }
}

function hclInstead(source: string): SpanFinding | undefined {
  const { start } = jsonTokenAt(source, 0)
  const header = matchAt(/[A-Za-z_][\w-]*(?: +"[^"\n]*")* *[{=]/y, source, start)
  const isHcl = (): boolean =>
    /^[ \t]*[\w"-]+ *=/m.test(source) && !/" *:/.test(source) && !readHcl(source).finding
  if (!header && !isHcl()) return undefined
  const message = 'this example is HCL, but its fence says json'
  return {
    start,
    end: start + (header?.length ?? 1),
    message,
    suggestion: 'label it hcl, or rewrite it as JSON',
  }
}

class JsonReader {
  private token: JsonToken
  private previous: JsonToken = { type: 'end', start: 0, end: 0 }
  private depth = 0
  private readonly brackets: Brackets
  private readonly omissions: Omissions

  constructor(private readonly source: string) {
    this.token = jsonTokenAt(source, 0)
    this.brackets = new Brackets(source)
    this.omissions = omissionsIn(source)
  }

  /** Reads members, which need commas between them, or documents, which do not. */
  readRun(): undefined {
    let first: number | undefined
    while (!this.at('end')) {
      if (this.take('ellipsis') || this.takeOuterCloser(first)) {
        this.take(',')
        continue
      }
      const { start } = this.token
      first ??= start
      const member = this.atMember()
      if (member) this.readMember()
      else this.readValue()
      if (!this.take(',') && member && this.at('string') && !this.atAlternative())
        this.failMissingComma(start)
    }
  }

  /** An excerpt that starts with an ellipsis may close what it never opened, to the left of its own lines. */
  private takeOuterCloser(first: number | undefined): boolean {
    if (!this.at('}') && !this.at(']')) return false
    const { source, token } = this
    const outer = first === undefined || indentationAt(source, token.start) < indentationAt(source, first)
    if (!outer || !this.omissions.openStart) {
      this.fail(
        token,
        `this ${token.type} closes nothing`,
        'delete it, or add the opening that it belongs to',
      )
    }
    return this.take(token.type)
  }

  private atMember(): boolean {
    return !this.at('{') && !this.at('[') && jsonTokenAt(this.source, this.token.end).type === ':'
  }

  private readMember(): void {
    const key = this.token
    if (this.take('placeholder') || (this.textOf(key) === '"..."' && this.take('string'))) {
      if (!this.at(':')) return
    } else if (!this.take('string')) this.unexpected('a key in double quotes')
    if (this.at('invalid') && this.source[this.token.start] !== '=') this.unexpected('a colon')
    if (!this.take(':'))
      this.fail(key, `a colon is missing after the key ${this.textOf(key)}`, 'JSON writes "key": value')
    if (this.at(',') || this.at('}')) this.fail(key, `${this.textOf(key)} has no value`)
    this.readValue()
  }

  private readValue(): void {
    if (this.at('{') || this.at('[')) {
      this.readCollection()
      return
    }
    // Several values with | between them show a choice.
    do {
      const taken =
        this.take('string') || this.take('literal') || this.take('placeholder') || this.take('ellipsis')
      if (!taken) this.unexpected('a value')
    } while (this.take('|'))
  }

  private readCollection(): void {
    const { start, end, type } = this.token
    const opening = { start, end, what: type === '{' ? 'object' : 'array', closer: type === '{' ? '}' : ']' }
    if (++this.depth > limits.nestingDepth) {
      this.fail(opening, `this is nested more than ${limits.nestingDepth} levels deep`)
    }
    this.take(type)
    while (!this.closes(opening)) {
      if (this.take('ellipsis')) this.take(',')
      else this.readEntry(opening)
    }
    this.depth--
  }

  private readEntry(opening: Opening): void {
    const { start, type } = this.token
    if (opening.what === 'object') {
      if (type === '{' && this.startsLeftOf(opening)) this.raise(this.brackets.neverClosed(opening))
      this.readMember()
    } else if (this.atMember()) {
      this.fail(
        opening,
        'this array is never closed',
        'add the missing ], or put the members inside it in { }',
      )
    } else this.readValue()

    const comma = this.token
    const mayHoldComma =
      type === 'placeholder' ||
      this.previous.type === 'ellipsis' ||
      this.atAlternative() ||
      /^\{ ?(?:\.{3}|…) ?\}$/.test(this.source.slice(start, this.previous.end))
    if (this.take(',')) {
      // TypeScript's config may have one.
      if (!this.at(opening.closer) || /"\w*compilerOptions"/i.test(this.source)) return
      const message = `JSON allows no trailing comma before ${opening.closer}`
      this.raise({
        start: comma.start,
        end: comma.end,
        message,
        suggestion: 'delete the comma',
        replacement: '',
      })
    }
    if (/^(?:[}\]]|end|ellipsis)$/.test(comma.type) || (mayHoldComma && this.onNewLine())) return
    const touches = comma.start === this.previous.end && comma.type !== 'string'
    if (comma.type === 'invalid' || comma.type === ':' || (touches && comma.type === 'word')) {
      this.unexpected(`a comma or ${opening.closer}`)
    }
    this.failMissingComma(start)
  }

  private closes(opening: Opening): boolean {
    const { type, start } = this.token
    if (this.take(opening.closer)) {
      this.brackets.closed(opening, start)
      return true
    }
    if (type === 'end' && this.omissions.openEnd) return true
    if (type === 'end' || type === '}' || type === ']') this.raise(this.brackets.neverClosed(opening))
    return false
  }

  private startsLeftOf(opening: Opening): boolean {
    const { source } = this
    return this.onNewLine() && indentationAt(source, this.token.start) <= indentationAt(source, opening.start)
  }

  private atAlternative(): boolean {
    return this.onNewLine() && partsAlternatives(this.source.slice(this.previous.end, this.token.start))
  }

  private onNewLine(): boolean {
    return this.source.slice(this.previous.end, this.token.start).includes('\n')
  }

  private at(type: string): boolean {
    return this.token.type === type
  }

  private take(type: string): boolean {
    if (this.token.type !== type) return false
    this.previous = this.token
    this.token = jsonTokenAt(this.source, this.token.end)
    return true
  }

  private textOf({ start, end }: Span): string {
    return excerpt(this.source.slice(start, end))
  }

  private failMissingComma(start: number): never {
    const { end } = this.previous
    this.fail(
      { start: end - 1, end },
      `a comma is missing after ${this.textOf({ start, end })}`,
      'add a comma',
    )
  }

  private unexpected(wanted: string): never {
    if (this.at('end')) this.fail(this.previous, `the example ends where it needs ${wanted}`)
    this.raise(unexpectedIn(this.source, this.token, wanted))
  }

  private fail({ start, end }: Span, message: string, suggestion?: string): never {
    this.raise({ start, end, message, suggestion })
  }

  private raise(finding: SpanFinding): never {
    throw new SyntaxFailure(finding, this.token.start)
  }
}
