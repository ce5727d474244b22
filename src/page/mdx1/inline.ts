import { matchAt } from '../../base/text/strings.ts'
import { literalValue } from '../../formats/data/literal.ts'
import { endOfLine, endsLine } from './cursor.ts'
import { type TagPlace, writeTag } from './elements.ts'
import { paragraphBreak } from './line-kinds.ts'
import { readBraces, readTag } from './tag.ts'
import { isBlockComponent } from './tag-names.ts'
import type { Variant, Writer } from './writer.ts'

const special = /[\n\\<{]|`+|\]\(|\(\(#/g
const linkDestination =
  /\]\([ \t]*(?:<[^>\n]*>|(?:[^\s()]|\([^\s()]*\)){0,2000})(?:[ \t]+"[^"\n]*")?[ \t]*\)/y
const autolink = /<(?:[A-Za-z][\w+.-]{1,31}:[^\s<>]*|[\w.+-]+@[\w.-]+)>/y

/** Reads the text of one file's lines, and hands its tags, comments and string literals to the writer. */
export class InlineScanner {
  private readonly text: string
  /** The last answer for each needle, so that a page full of unclosed things is not searched again and again. */
  private readonly searches = new Map<string, number>()
  /** The source from here on has not been written yet. */
  private pending = 0
  private cut = false
  /** Each brace that is never closed is a long search, so a page full of them is left as it is. */
  private searchesLeft = 50

  constructor(private readonly writer: Writer) {
    this.text = writer.source.text
  }

  /** Reads from `start` to the end of the line, or of the last line that a tag reaches. Returns that end. */
  scan(start: number, column: number, oneLine: boolean, startsNoBlock = false): number {
    const place: TagPlace = { oneLine, column, findCloser: (name, from) => this.findCloser(name, from) }
    this.pending = start
    this.cut = startsNoBlock
    let at = start
    for (;;) {
      if (this.writer.codeSpanEnd > at) at = Math.min(this.writer.codeSpanEnd, endOfLine(this.text, at))
      const found = matchAt(special, this.text, at)
      if (!found || found[0] === '\n') {
        const end = found?.index ?? this.text.length
        this.flush(end)
        return end
      }
      at = this.pass(found[0], found.index, place)
    }
  }

  /** Whether a comment starts at `offset` and has its lines to itself. */
  isCommentBlock(offset: number): boolean {
    const end = this.commentEnd(offset)
    return end !== undefined && endsLine(this.text, end)
  }

  findCloser(name: string, from: number): number {
    const known = this.searches.get(`</${name}>`)
    if (known !== undefined && (known === -1 || known >= from)) return known
    const found =
      matchAt(new RegExp(`</${name}\\s*>`, isBlockComponent(name) ? 'gi' : 'g'), this.text, from)?.index ?? -1
    this.searches.set(`</${name}>`, found)
    return found
  }

  private find(needle: string, from: number): number {
    const known = this.searches.get(needle)
    const found =
      known !== undefined && (known === -1 || known >= from) ? known : this.text.indexOf(needle, from)
    this.searches.set(needle, found)
    return found
  }

  private pass(mark: string, at: number, place: TagPlace): number {
    if (mark === '\\') return this.text[at + 1] === '\n' ? at + 1 : at + 2
    if (mark === '](') return at + (matchAt(linkDestination, this.text, at)?.[0].length ?? 2)
    if (mark === '((#') return this.passAliases(at)
    if (mark[0] === '`') return this.passCodeSpan(mark, at, place.oneLine)
    const tokenCount = this.writer.tokens.length
    const end =
      this.takeComment(at, place) ??
      (mark === '{' ? this.takeString(at) : (this.takeTemplate(at) ?? this.takeTag(at, place))) ??
      this.takeExpression(at, place)
    if (end === undefined) return mark === '<' ? this.passAngle(at) : at + 1
    if (this.writer.tokens.length === tokenCount) this.writer.gap(at)
    this.pending = end
    this.cut = true
    return end
  }

  private flush(upTo: number): void {
    this.writer.text(this.pending, upTo, this.cut)
    this.pending = upTo
  }

  private passCodeSpan(run: string, at: number, oneLine: boolean): number {
    const from = at + run.length
    let closer = this.find(run, from)
    while (closer !== -1 && this.text[closer + run.length] === '`') {
      closer = this.find(run, closer + (matchAt(/`+/y, this.text, closer)?.[0].length ?? 1))
    }
    // This search may have passed runs that a later, longer span needs.
    if (closer !== -1) this.searches.delete(run)
    const inside = closer === -1 ? '' : this.text.slice(from, closer + run.length)
    const crossesBlocks = inside.includes('\n') && (oneLine || matchAt(paragraphBreak, inside, 0) !== null)
    if (closer === -1 || crossesBlocks) return from
    this.flush(from)
    this.writer.codeSpanEnd = closer + run.length
    return from
  }

  /** Underscores in an alias, as in `((#_bind_))`, are no emphasis. */
  private passAliases(at: number): number {
    const aliases = matchAt(/\(\(#[^()\n]{0,999}\)\)/y, this.text, at)?.[0]
    return aliases ? this.passAsText(at, aliases.length, aliases.replace(/\\(\W|_)/g, '$1')) : at + 1
  }

  private passAsText(at: number, length: number, value: string): number {
    this.flush(at)
    this.writer.inline({ kind: 'node', node: { type: 'text', value } }, at)
    this.pending = at + length
    return this.pending
  }

  /** A `<` that starts no tag of ours must not start one for the parser either. */
  private passAngle(at: number): number {
    const link = matchAt(autolink, this.text, at)
    if (link) return at + link[0].length
    return /[A-Za-z/!?]/.test(this.text[at + 1] ?? '') ? this.passAsText(at, 1, '<') : at + 1
  }

  private commentEnd(at: number): number | undefined {
    if (this.text.startsWith('<!--', at)) {
      const closer = this.find('-->', at + 2)
      return closer === -1 ? undefined : closer + 3
    }
    if (!matchAt(/\{\s*\/\*/y, this.text, at)) return undefined
    const closer = this.find('*/', at + 3)
    const tail = closer === -1 ? null : matchAt(/\*\/\s*\}/y, this.text, closer)
    return tail ? closer + tail[0].length : undefined
  }

  private takeComment(at: number, { oneLine }: TagPlace): number | undefined {
    const { writer } = this
    const end = this.commentEnd(at)
    if (end === undefined) {
      if (!this.text.startsWith('<!--', at)) return undefined
      writer.context.countUnclosed(writer.source.locate(at))
      const message = 'this comment is never closed'
      writer.context.findings.push({
        rule: 'unclosed-tag',
        at: writer.source.locate(at, 4),
        message,
        suggestion: 'end it with -->',
      })
      return undefined
    }
    this.flush(at)
    const value = `/*${this.text.slice(at, end).replace(/^(?:<!--|\{\s*\/\*)|(?:-->|\*\/\s*\})$/g, '')}*/`
    const data = { at: writer.source.locate(at, endOfLine(this.text.slice(at, end), 0)) }
    if (writer.inParagraph || oneLine)
      writer.inline({ kind: 'node', node: { type: 'mdxTextExpression', value, data } }, at)
    else writer.blockNode({ type: 'mdxFlowExpression', value, data }, at)
    return end
  }

  /** In prose, braces are ordinary text. Next to a tag or inside one, `{'…'}` is a string. */
  private takeString(at: number): number | undefined {
    const { writer, text } = this
    // This much is plain to see, and spares the parser the JSON in prose.
    if (
      !matchAt(/\{\s*(?:'(?:[^'\\\n]|\\.)*'\s*\}|"(?:[^"\\\n]|\\.)*"\s*\}|`(?:[^`\\]|\\.)*`\s*\})/y, text, at)
    )
      return undefined
    const braces = readBraces(text, at + 1)
    const value = braces && literalValue(braces.expression)?.value
    if (!braces || typeof value !== 'string') return undefined
    const inElement =
      writer.openInline.length > 0 || (writer.touchesTag && writer.containers.innermost?.kind === 'element')
    if (!inElement && value !== ' ' && text[at - 1] !== '>' && text[braces.end] !== '<') return undefined
    this.flush(at)
    if (writer.inParagraph || value.trim() !== '')
      writer.inline({ kind: 'node', node: { type: 'text', value } }, at)
    return braces.end
  }

  private takeExpression(at: number, { oneLine }: TagPlace): number | undefined {
    const { writer, text } = this
    const end = this.searchesLeft > 0 ? expressionEnd(text, at, writer.variant.expressions) : undefined
    if (end === undefined && text[at] === '{' && /[^#.:}]/.test(text.charAt(at + 1))) this.searchesLeft--
    if (end === undefined) return undefined
    this.flush(at)
    const lineStart = text.lastIndexOf('\n', at) + 1
    writer.context.hasUnknownAnchors ||=
      (oneLine && /^\s*#/.test(text.slice(lineStart, at))) ||
      /<h[1-6]|\bid=|^\s*#+ /m.test(text.slice(at, end))
    const isInSentence = text[at] === '{' && (writer.inParagraph || !endsLine(text, end))
    if (isInSentence) writer.inline({ kind: 'node', node: { type: 'text', value: '…' } }, at)
    return end
  }

  private takeTemplate(at: number): number | undefined {
    const { context, source } = this.writer
    if (this.text[at + 1] !== '%' || !context.release.includes.isTemplate?.(source.file)) return undefined
    const closer = this.find('%>', at)
    if (closer === -1) return undefined
    this.flush(at)
    const target = this.text.slice(at, closer + 2)
    context.findings.push({
      rule: 'unknown-component',
      at: source.locate(at, endOfLine(target, 0)),
      message: 'ERB is never run, so this is left out',
      target,
      suggestion: 'write out what it produced; only a partial on a line of its own is understood',
    })
    return closer + 2
  }

  private takeTag(at: number, place: TagPlace): number | undefined {
    const tag = readTag(this.writer.source, at)
    if (!tag && matchAt(/<[A-Za-z][^<>{\n]*=\{/y, this.text, at))
      this.writer.context.countUnclosed(this.writer.source.locate(at))
    if (!tag) return undefined
    this.flush(at)
    return writeTag(this.writer, tag, place)
  }
}

/** Where the code that starts at `at` ends. The marks of a JSX fragment count as code, and a heading's `{#id}` does not. */
function expressionEnd(text: string, at: number, form: Variant['expressions']): number | undefined {
  if (form === undefined) return undefined
  const short = matchAt(form === '{{…}}' ? /\{\{[^{}]{1,500}\}\}/y : /<\/?>/y, text, at)
  if (short) return at + short[0].length
  return form === '{…}' && matchAt(/\{(?!\s*[#.:}])/y, text, at) ? readBraces(text, at + 1)?.end : undefined
}
