import type { ArrayExpression, Node } from 'estree'
import { UserError } from '../../base/errors.ts'
import type { OverlayFs } from '../../base/files/overlay-fs.ts'
import { Sources } from '../../base/files/sources.ts'
import { acorn } from '../../base/runtime/late-imports.ts'
import { spanOfNode } from '../../formats/data/computed.ts'
import { readDataFile } from '../../formats/data/data-file.ts'
import { literalValue } from '../../formats/data/literal.ts'
import type { Splice } from './list-syntax.ts'
import { commaAfter, indentAt, quoted, textOf } from './list-syntax.ts'

/** Files as they have been edited so far. */
export interface EditedFiles {
  disk: OverlayFs
  text(file: string): string
  splice(file: string, splices: Splice[]): void
}

/** A JSON or JavaScript file that holds a list, edited in its own style. An edit outdates every node. */
export class ListFile {
  constructor(
    readonly file: string,
    private readonly start: number,
    private readonly lengthAfter: number,
    private readonly changes: EditedFiles,
  ) {}

  static async open(root: string, file: string, changes: EditedFiles): Promise<ListFile> {
    const { findings, spanOf, text } = await readDataFile(new Sources(root, changes.disk), file)
    const [finding] = findings
    if (finding) throw new UserError(`${file}:${finding.at.line}: ${finding.message}; fix that first`)
    const span = spanOf([])
    const opened = span && new ListFile(file, span.start, text.length - span.end, changes)
    if (opened?.list.type !== 'ArrayExpression') {
      throw new UserError(
        `${file} does not write its list out as [...], so it cannot be edited; nothing was changed`,
      )
    }
    return opened
  }

  private get isJson(): boolean {
    return /\.jsonc?$/i.test(this.file)
  }

  get text(): string {
    return this.changes.text(this.file)
  }

  get list(): ArrayExpression {
    const { text } = this
    return acorn().parseExpressionAt(text.slice(0, text.length - this.lengthAfter), this.start, {
      ecmaVersion: 'latest',
    }) as ArrayExpression
  }

  splice(splices: Splice[]): void {
    this.changes.splice(this.file, splices)
  }

  /** An item from another list, in a form that this file allows. */
  adopt(item: string): string {
    if (!this.isJson) return item
    try {
      JSON.parse(item)
      return item
    } catch {
      return JSON.stringify(
        literalValue(acorn().parseExpressionAt(item, 0, { ecmaVersion: 'latest' }) as Node)?.value,
        null,
        2,
      )
    }
  }

  /** A new item, written as the list's last object is. */
  format(value: string | Record<string, string | boolean>): string {
    const { text, isJson } = this
    const model = this.list.elements.findLast((item) => item?.type === 'ObjectExpression')
    const sample = model ? textOf(text, model) : ''
    const quote = isJson ? '"' : (/['"]/.exec(sample || text.slice(this.start))?.[0] ?? "'")
    if (typeof value === 'string') return quoted(value, quote)
    const colon = /^[^:]*: /.test(sample) || !sample ? ': ' : ':'
    const fields = Object.entries(value).map(([key, field]) => {
      const name = isJson || /^\{\s*['"]/.test(sample) ? quoted(key, quote) : key
      return name + colon + (typeof field === 'string' ? quoted(field, quote) : field)
    })
    const gap = sample ? (/^\{(\s*)/.exec(sample)?.[1] ?? '') : ' '
    if (!gap.includes('\n')) return `{${gap}${fields.join(colon.replace(':', ','))}${gap}}`
    return `{${gap}${fields.join(`,${gap}`)}${/,\s*\}$/.test(sample) ? ',' : ''}\n}`
  }

  append(list: ArrayExpression, item: string): void {
    const { text } = this
    const { start, end } = spanOfNode(list)
    const last = list.elements.at(-1)
    const lastSpan = last ? spanOfNode(last) : undefined
    const hasComma = lastSpan !== undefined && commaAfter(text, lastSpan) !== undefined
    const tail = text.slice(0, end - 1).trimEnd().length
    const outer = indentAt(text, start)
    const indent = lastSpan ? indentAt(text, lastSpan.start) : `${outer}  `
    const isInline =
      lastSpan !== undefined &&
      !text.slice(start, lastSpan.start).includes('\n') &&
      !text.slice(lastSpan.end, end).includes('\n')
    const closing = !lastSpan && !text.slice(tail, end).includes('\n') ? `\n${outer}` : ''
    const added = `${isInline ? ' ' : `\n${indent}`}${item.replaceAll('\n', `\n${indent}`)}${hasComma ? ',' : ''}${closing}`
    const comma = lastSpan && !hasComma ? [{ start: lastSpan.end, end: lastSpan.end, text: ',' }] : []
    this.splice([...comma, { start: tail, end: tail, text: added }])
  }

  /** Takes an item out with its comma, and with its lines if nothing else is on them. Comments stay. */
  remove(list: ArrayExpression, item: Node): void {
    const { text } = this
    const span = spanOfNode(item)
    const ownComma = commaAfter(text, span)
    const previous = list.elements[list.elements.indexOf(item as never) - 1]
    const comma = ownComma ?? (previous ? commaAfter(text, spanOfNode(previous)) : undefined)
    const touches = comma === span.end
    let { start, end } = span
    if (touches) end++
    const lineStart = text.lastIndexOf('\n', start - 1)
    const rest = /^[ \t]*/.exec(text.slice(end))?.[0].length ?? 0
    if (text[end + rest] === '\n' && text.slice(lineStart, start).trim() === '') start = lineStart
    if (touches) end += rest
    const apart = comma !== undefined && !touches ? [{ start: comma, end: comma + 1, text: '' }] : []
    this.splice([...apart, { start, end, text: '' }])
  }
}
