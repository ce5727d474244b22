import type { RootContent } from 'mdast'
import type { SourceFile } from '../../base/files/sources.ts'
import { closedByOpening, isCommonHtml } from '../tree/html-names.ts'
import { isComponentName } from '../tree/nodes.ts'
import type { ParseContext } from '../tree/parse-context.ts'
import { Containers } from './containers.ts'
import { blockPlaceholder, guard, inlinePlaceholder, type OpenToken, type Token } from './tokens.ts'

/** Text that would start a block if it stood first on its line. */
const blockStart = /^(?:[-+*_=#>]+(?:\s|$)|>|\d+[.)](?:\s|$)|~~~|\[[^\]]*\]:)/

/** What a line asks to be shown in its place. */
export interface Inclusion {
  name: string
  /** The part of the file that is wanted, as the dialect's `excerptOf` reads it. */
  excerpt?: string | undefined
  /** Shows it as code, whatever kind of file it is. */
  code?: { lang?: string | undefined; meta?: string | undefined } | undefined
  /** Reads it as Markdown, whatever kind of file it is. */
  isText?: true
}

/** How another dialect that this scanner reads differs from MDX 1. */
export interface Variant {
  /** Indentation never makes code, and a `.md` file has imports too. */
  isMdx3?: true | undefined
  /** A line that is a paragraph by itself, whatever touches it. */
  ownLine?: RegExp
  /** The partial that a line shows, where it is no include. */
  partialAt?(line: string, source: SourceFile): Inclusion | undefined
  /** The braces that hold code, which is never run. It is left out, and an ellipsis stands for it in a sentence. */
  expressions?: '{…}' | '{{…}}' | undefined
  /** Components that are blocks wherever they stand. */
  blocks?: ReadonlySet<string>
}

/** Writes the plain CommonMark that the parser reads, and keeps the tokens that it stands in for. */
export class Writer {
  readonly tokens: Token[] = []
  readonly containers: Containers
  /** Tags opened in the current paragraph, and not closed yet. */
  readonly openInline: OpenToken[] = []
  inParagraph = false
  /** No blank line has come since the last block tag. */
  touchesTag = false
  /** The end of a code span that runs on past its line. */
  codeSpanEnd = 0
  private lineIsOpen = false

  constructor(
    readonly context: ParseContext,
    public source: SourceFile,
    readonly variant: Variant = {},
  ) {
    this.containers = new Containers(context)
  }

  /** Copies source text to the current line. `cut` is set when its own line starts with something else. */
  text(start: number, end: number, cut = false): void {
    const { text } = this.source
    let from = start
    if (!this.lineIsOpen) {
      while (from < end && (text[from] === ' ' || text[from] === '\t')) from++
      if (from >= end) return
      this.openLine(from)
      // Fences are read elsewhere. These backticks would become one if a tag cut off the rest of their line.
      const couldBeFence = text.startsWith('```', from)
      if (couldBeFence || (cut && blockStart.test(text.slice(from, end)))) this.context.parsed.pad(guard)
    }
    this.context.parsed.copy(this.source, from, end)
  }

  /** Writes text of our own, standing for the source at `offset`. */
  substitute(text: string, offset: number): void {
    if (!this.lineIsOpen) this.openLine(offset)
    this.context.parsed.stand(text, this.source, offset, offset)
  }

  /** Stands where source was left out, so that the text on its two sides cannot join into other markup. */
  gap(offset: number): void {
    if (this.lineIsOpen) this.substitute(guard, offset)
  }

  inline(token: Token, offset: number): void {
    const placeholder = inlinePlaceholder(this.tokens.push(token) - 1)
    this.substitute(this.lineIsOpen ? placeholder : placeholder + guard, offset)
  }

  block(token: Token, offset: number): void {
    this.endParagraph()
    this.containers.startLine(this.source, offset)
    this.context.parsed.stand(blockPlaceholder(this.tokens.push(token) - 1), this.source, offset, offset)
  }

  blockNode(node: RootContent, offset: number): void {
    this.block({ kind: 'node', node }, offset)
  }

  separator(offset: number): void {
    this.blockNode({ type: 'mdxFlowExpression', value: '', data: { separator: true } }, offset)
  }

  blankLine(offset: number): void {
    this.endParagraph()
    this.containers.startLine(this.source, offset)
  }

  endLine(): void {
    this.lineIsOpen = false
  }

  endParagraph(): void {
    for (const token of this.openInline.splice(0)) this.abandon(token)
    this.inParagraph = false
    this.lineIsOpen = false
    this.codeSpanEnd = 0
  }

  /** Closes the containers from index `keep` on. An element among them was left open by its writer. */
  closeContainers(keep: number, offset: number): void {
    for (
      let top = this.containers.open.at(-1);
      this.containers.open.length > keep;
      top = this.containers.open.at(-1)
    ) {
      this.endParagraph()
      if (top?.kind === 'element') {
        this.reportUnclosed(top.token)
        this.closeElement(top.token, offset)
      } else this.containers.pop()
    }
  }

  closeElement(opener: OpenToken, offset: number): void {
    this.block({ kind: 'close', opener, at: this.source.locate(offset) }, offset)
    this.containers.pop()
  }

  /** Gives up on a tag in a line of text. A bare one is likely a placeholder, so it stays as text. */
  abandon(token: OpenToken): void {
    const { name, attributes } = token.tag
    token.literal = !Object.hasOwn(closedByOpening, name) && attributes.every((attribute) => !attribute.value)
    if (!token.literal || isCommonHtml(name) || isComponentName(name)) this.reportUnclosed(token)
  }

  reportUnclosed({ tag: { name }, at }: OpenToken): void {
    if (Object.hasOwn(closedByOpening, name)) return
    this.context.countUnclosed(at)
    this.context.findings.push({
      rule: 'unclosed-tag',
      at,
      message: `<${name}> is never closed`,
      target: name,
      suggestion: `add </${name}> where it ends; if it is meant as text, put it in backticks`,
      fatal: isComponentName(name) || undefined,
    })
  }

  private openLine(offset: number): void {
    this.containers.startLine(this.source, offset)
    this.lineIsOpen = true
    this.inParagraph = true
  }
}
