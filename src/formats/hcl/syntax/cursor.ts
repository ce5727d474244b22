import { limits } from '../../../base/limits.ts'
import type { Expression, ExpressionNode, Gap, Span } from './ast.ts'
import { Brackets, type Opening } from './brackets.ts'
import { lookalikeAt } from './characters.ts'
import { excerpt, type SpanFinding, SyntaxFailure } from './failure.ts'
import { type Token, tokenAt } from './lexer.ts'

/** How a text may leave things out. Each function gives the length of what stands at an offset, or 0. */
export interface Omissions {
  ellipsis(source: string, offset: number): number
  placeholder(source: string, offset: number): number
  /** The text breaks off, so brackets may stay open. */
  openEnd: boolean
  /** The text starts in the middle, so it may close brackets that it never opened. */
  openStart: boolean
}

export interface Dialect {
  /** Also accept what only HCL 1 allows. */
  hcl1?: boolean
  omissions?: Omissions
}

const strayHints: Record<string, string> = {
  "'": 'strings take double quotes (")',
  '`': 'strings take double quotes (")',
  ';': 'delete it: a new line ends an attribute',
  $: '${…} works only inside a string: put the whole value in double quotes',
  '/*': 'close the comment with */',
  '&': 'the operator is &&',
  '|': 'the operator is ||',
}

/** The parser's place in the source, and all that it has noticed so far. */
export class Cursor {
  token: Token
  previousEnd = 0
  /** True in bodies and objects; false inside parentheses, lists and interpolations. */
  linesMatter = true
  /** The first thing that only HCL 1 allows. */
  hcl1Only: SpanFinding | undefined
  /** The first thing that only HCL 2 allows. */
  hcl2Only: Span | undefined
  depth = 0
  tooDeep = false
  /** Inside a `${…}` or a `%{…}`. */
  inSequence = false
  readonly brackets: Brackets

  constructor(
    readonly source: string,
    readonly dialect: Dialect,
    private readonly parseExpression: (cursor: Cursor) => Expression,
  ) {
    this.token = tokenAt(source, 0)
    this.brackets = new Brackets(source)
  }

  /** The grammar's parts hold expressions, and expressions hold them; this spares their files a cycle. */
  expression(): Expression {
    return this.parseExpression(this)
  }

  moveTo(offset: number): void {
    this.previousEnd = offset
    this.token = tokenAt(this.source, offset)
  }

  next(): Token {
    const { token } = this
    this.moveTo(token.end)
    return token
  }

  peek(): Token {
    return tokenAt(this.source, this.token.end)
  }

  at(type: string): boolean {
    return this.token.type === type
  }

  /** Whether the next token cannot go on with the expression before it. */
  get lineEnded(): boolean {
    return this.linesMatter && this.token.onNewLine
  }

  take(type: string): boolean {
    if (!this.at(type)) return false
    this.next()
    return true
  }

  takeWord(word: string): boolean {
    return this.token.text === word && this.take('name')
  }

  expect(type: string, wanted: string): Token {
    return this.at(type) ? this.next() : this.unexpected(wanted)
  }

  takeGap(kind: 'ellipsis' | 'placeholder'): Gap | undefined {
    const { start } = this.token
    const length = this.dialect.omissions?.[kind](this.source, start)
    if (!length) return undefined
    this.moveTo(start + length)
    return { kind: 'gap', start, end: start + length }
  }

  /** Gives a node the span from `start` to the last token read. */
  finish(start: number, node: ExpressionNode): Expression {
    return Object.assign(node, { start, end: this.previousEnd })
  }

  nested<Result>(linesMatter: boolean, parse: () => Result): Result {
    if (this.depth >= limits.nestingDepth) {
      this.tooDeep = true
      this.fail(this.token, `this is nested more than ${limits.nestingDepth} levels deep`)
    }
    const outer = this.linesMatter
    this.linesMatter = linesMatter
    this.depth++
    try {
      return parse()
    } finally {
      this.depth--
      this.linesMatter = outer
    }
  }

  open(what: string, closer: string, start = this.token.start): Opening {
    return { start, end: this.next().end, what, closer }
  }

  /** Takes the closer if it is next. Fails if what is next shows that it will never come. */
  closes(opening: Opening): boolean {
    const { type, start } = this.token
    if (type === opening.closer) {
      this.brackets.closed(opening, start)
      this.next()
      return true
    }
    if (type === 'end' && this.dialect.omissions?.openEnd) return true
    if (type === 'end') this.raise(this.brackets.neverClosed(opening))
    if (type === '}' || type === ']' || type === ')') {
      const message = `this ${opening.what} is never closed: ${type} comes before its ${opening.closer}`
      this.fail(opening, message, `add the missing ${opening.closer}, or delete the ${type}`)
    }
    return false
  }

  needsHcl1({ start, end }: Span, message: string, suggestion?: string): void {
    if (!this.dialect.hcl1) this.fail({ start, end }, message, suggestion)
    this.hcl1Only ??= { start, end, message, suggestion }
  }

  /** Fails on a token that belongs nowhere in HCL, whatever was wanted there. */
  rejectInvalid(): void {
    const { token } = this
    if (token.type !== 'invalid') return
    const lookalike = lookalikeAt(this.source, token.start, 'HCL')
    if (lookalike) this.raise(lookalike)
    const message =
      token.text === '/*' ? 'this comment is never closed' : `${token.text} is not valid here in HCL`
    this.fail(token, message, strayHints[token.text])
  }

  unexpected(wanted: string, suggestion?: string): never {
    this.rejectInvalid()
    const { token } = this
    if (token.type === 'end')
      this.fail(this.justBefore, `the example ends where it needs ${wanted}`, suggestion)
    const found = token.type === '"' ? 'a string' : excerpt(token.text)
    this.fail(token, `expected ${wanted}, but found ${found}`, suggestion)
  }

  /** The last character read: where something is missing after it. */
  get justBefore(): Span {
    return { start: Math.max(0, this.previousEnd - 1), end: this.previousEnd }
  }

  textOf({ start, end }: Span): string {
    return excerpt(this.source.slice(start, end))
  }

  fail({ start, end }: Span, message: string, suggestion?: string): never {
    this.raise({ start, end, message, suggestion })
  }

  raise(finding: SpanFinding): never {
    throw new SyntaxFailure(finding, Math.max(this.token.start, finding.start))
  }
}
