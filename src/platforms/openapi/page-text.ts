import { SourceFile } from '../../base/files/sources.ts'
import { type Location, lastAtOrBelow, startOf } from '../../base/text/location.ts'
import type { ApiNode } from '../../formats/openapi/node.ts'
import { unicodeSlugOf } from '../../page/tree/slug.ts'
import { contained, fence, plain } from './markdown.ts'

/** A stretch of the page that was copied from a description. */
interface Copied {
  start: number
  end: number
  from: ApiNode
}

/** The Markdown of a generated page. A place in it is reported as the place in the description that it came from. */
export class PageText extends SourceFile {
  private readonly starts: number[]

  constructor(
    file: string,
    text: string,
    private readonly copied: Copied[],
    /** The id of the heading or the list item that starts at each offset. */
    readonly ids: ReadonlyMap<number, string>,
  ) {
    super(file, text)
    this.starts = copied.map(({ start }) => start)
  }

  override locate(offset: number): Location {
    const part = this.copied[lastAtOrBelow(this.starts, offset)]
    if (!part || offset < part.start || offset >= part.end) return startOf(this.file)
    // Escapes and folded lines move every offset, so the word at this one is looked for in the description.
    const word = /^[^\s"'<>)]*/.exec(this.text.slice(offset, part.end))?.[0]
    const earlier = word ? this.text.slice(part.start, offset).split(word).length - 1 : 0
    return part.from.target.locate(word, earlier)
  }
}

/** Writes a page, block by block. */
export class PageWriter {
  private text: string
  private indent = ''
  private readonly copied: Copied[] = []
  private readonly ids = new Map<number, string>()
  private readonly taken = new Set<string>()

  /** `linkTo` gives our URL for a link to a fragment, where the description means another tool's. */
  constructor(
    title: string,
    description: string,
    private readonly linkTo: (fragment: string) => string | undefined,
  ) {
    this.text = `---\npage_title: ${JSON.stringify(title)}\ndescription: ${JSON.stringify(description)}\n---\n\n`
    this.heading(1, title, '')
  }

  /** An id that nothing else on the page has: the first of these that is free, or else the last with a number. */
  reserve(...names: string[]): string {
    const slugs = names.map((name) => unicodeSlugOf(name.replace(/[<>]/g, ' ')) || 'field')
    let id = slugs.find((slug) => !this.taken.has(slug)) ?? ''
    for (let count = 2; id === '' || this.taken.has(id); count++) id = `${slugs.at(-1)}-${count}`
    this.taken.add(id)
    return id
  }

  heading(depth: number, title: string, id: string): void {
    if (id) this.ids.set(this.text.length + this.indent.length, id)
    this.block(`${'#'.repeat(depth)} ${plain(title)}`)
  }

  block(markdown: string): void {
    if (markdown !== '') this.text += `${this.indent}${this.indented(markdown)}\n\n`
  }

  /** A writer's own Markdown. Its headings start at `depth`. */
  prose(node: ApiNode | undefined, depth = 5): void {
    if (node?.text) this.copy(node, depth, this.indent)
  }

  /** A paragraph that is one link, if there is a URL. */
  link(label: string, url: ApiNode): void {
    if (!url.text) return
    const start = this.text.length
    this.block(`[${plain(label)}](<${url.text.replace(/[\s<>\\]/g, encodeURIComponent)}>)`)
    this.copied.push({ start, end: this.text.length, from: url })
  }

  /** A list item in the form of a parameter: its signature, its description, and then what `writeRest` adds. */
  item(id: string, signature: string, description: ApiNode | undefined, writeRest?: () => void): void {
    const outer = this.indent
    this.ids.set(this.text.length + outer.length, id)
    const opensWithSentence =
      /^(?:[\p{L}"'(]|`[^`]|\*\*\w|\[[^\]\n]*\]\()[^\n]*(?:$|\n(?! *[-=|:]{3}))/u.test(
        description?.text ?? '',
      )
    this.text += `${outer}- ${signature}${opensWithSentence ? ' - ' : '\n\n'}`
    this.indent += '  '
    if (description?.text) this.copy(description, 5, opensWithSentence ? '' : this.indent)
    writeRest?.()
    this.indent = outer
  }

  /** Content that starts closed. `summary` is our own words, which need no escaping. */
  fold(summary: string, writeInside: () => void): void {
    this.block(`<details class="fields">\n<summary>${summary}</summary>`)
    writeInside()
    this.block('</details>')
  }

  /** Code blocks, as tabs when there are several. */
  samples(samples: Array<{ label: string; language: string; code: string }>): void {
    for (const { label, language, code } of samples)
      this.block(fence(code, language, samples.length > 1 ? label : undefined))
  }

  finish(file: string): PageText {
    return new PageText(file, `${this.text.trimEnd()}\n`, this.copied, this.ids)
  }

  private copy(from: ApiNode, depth: number, lead: string): void {
    const start = this.text.length
    this.text += `${lead}${this.indented(contained(from.text, depth, (line) => this.relinked(line)))}\n\n`
    this.copied.push({ start, end: this.text.length, from })
  }

  private indented(markdown: string): string {
    return this.indent ? markdown.replace(/\n(?=[^\n])/g, `\n${this.indent}`) : markdown
  }

  private relinked(line: string): string {
    return line.replace(
      /(?<=\]\(|\]: |href=["'])#([^\s"'<>)]+)/g,
      (written, fragment: string) => this.linkTo(fragment) ?? written,
    )
  }
}
