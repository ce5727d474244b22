import type { SourceFile } from '../../base/files/sources.ts'
import type { Location } from '../../base/text/location.ts'
import { matchAt } from '../../base/text/strings.ts'
import { partialBodyStart } from '../../formats/front-matter/block.ts'
import { codeLanguageOf } from '../tree/expand.ts'
import { openPartial } from '../tree/includes.ts'
import { codeFromFile, type ReadCode, readFence, readIndentedCode } from './code.ts'
import { Cursor } from './cursor.ts'
import { isBlockTag } from './elements.ts'
import { InlineScanner } from './inline.ts'
import * as starts from './line-kinds.ts'
import { moduleStatementEnd } from './module-statement.ts'
import { readTag } from './tag.ts'
import type { Inclusion, Writer } from './writer.ts'

/** Rewrites one file, and the partials that it includes, from MDX 1 into CommonMark with placeholders. */
export function scanFile(writer: Writer, source: SourceFile, start: number): void {
  const { containers, context, source: outerSource } = writer
  const outerFloor = containers.floor
  containers.floor = containers.open.length
  writer.source = source
  context.reading.push(source)

  const scanner = new BlockScanner(writer)
  for (let at = start; at < source.text.length; ) at = scanner.scanLine(at) + 1
  writer.endParagraph()
  writer.closeContainers(containers.floor, source.text.length)

  context.reading.pop()
  writer.source = outerSource
  containers.floor = outerFloor
}

class BlockScanner {
  private readonly source: SourceFile
  private readonly inline: InlineScanner
  private inTable = false
  private previousLine = ''
  private definitionEnd: number | undefined
  private doubtfulFence: Location | undefined

  constructor(private readonly writer: Writer) {
    this.source = writer.source
    this.inline = new InlineScanner(writer)
  }

  /** Reads the line at `lineStart`, with any that belong to it, and returns where the last one ends. */
  scanLine(lineStart: number): number {
    const { writer } = this
    const cursor = new Cursor(this.source.text, lineStart)
    const matched = writer.containers.match(cursor)
    cursor.skipSpace()
    if (cursor.at < writer.codeSpanEnd) {
      writer.substitute(' ', cursor.at)
      return this.inline.scan(cursor.at, cursor.column, false)
    }
    writer.endLine()
    const allMatched = matched === writer.containers.open.length
    if (writer.inParagraph && this.isTooDeepForBlock(cursor, matched))
      return this.inline.scan(cursor.at, cursor.column, false, true)
    if (this.definitionEnd === lineStart - 1 && allMatched && starts.definitionTitle.test(cursor.rest)) {
      writer.text(cursor.at, cursor.lineEnd)
      writer.endParagraph()
      return cursor.lineEnd
    }
    if (writer.inParagraph && !cursor.atEnd && this.continuesParagraph(cursor, allMatched))
      return this.scanText(cursor)

    // MDX 1 lets a definition, or text after a table, start with no blank line before it.
    const needsBlankLine = writer.inParagraph && (this.inTable || starts.definition.test(cursor.rest))
    this.inTable = false
    const interrupts = writer.inParagraph
    writer.endParagraph()
    writer.closeContainers(matched, lineStart)
    if (cursor.atEnd) return this.scanBlank(cursor)
    if (needsBlankLine) writer.blankLine(lineStart)
    return this.scanBlock(cursor, interrupts)
  }

  private scanBlank(cursor: Cursor): number {
    this.writer.blankLine(cursor.at)
    this.writer.touchesTag = false
    for (const container of this.writer.containers.open)
      if (container.kind === 'element') container.token.tight = false
    return cursor.lineEnd
  }

  /** Four spaces straight after a paragraph's text make more of that text, whatever the line starts with. */
  private isTooDeepForBlock(cursor: Cursor, matched: number): boolean {
    if (cursor.column < 4 || this.inTable || this.writer.variant.isMdx3) return false
    const { open, floor } = this.writer.containers
    const container = matched > floor ? open[matched - 1] : undefined
    if (cursor.column < (container?.contentColumn ?? 0) + 4) return false
    const { rest } = cursor
    if (starts.heading.test(rest) || starts.setextUnderline.test(rest) || starts.thematicBreak.test(rest))
      return true
    // Inside an item or a tag, writers indent lists and quotes freely.
    if (matched < open.length || (container && container.kind !== 'quote')) return false
    return rest[0] === '>' || starts.listMarker.test(rest) || starts.definition.test(rest)
  }

  private continuesParagraph({ rest, at }: Cursor, allMatched: boolean): boolean {
    if (!this.inTable && starts.plainText.test(rest)) return true
    if (this.writer.variant.ownLine?.test(rest)) return false
    if (allMatched && !this.inTable && (starts.setextUnderline.test(rest) || this.isTableDelimiter(rest)))
      return true
    if (this.inTable && !rest.includes('|')) return false
    const marker = starts.listMarker.exec(rest)
    if (marker) return allMatched && !this.inTable && marker[1] !== undefined && marker[1] !== '1'
    if (
      rest[0] === '>' ||
      starts.heading.test(rest) ||
      starts.thematicBreak.test(rest) ||
      starts.fenceOpener.test(rest)
    )
      return false
    if (
      starts.definition.test(rest) ||
      starts.footnoteMarker.test(rest) ||
      this.inclusionAt(rest) !== undefined
    )
      return false
    if (this.writer.openInline.length > 0) return true
    if (this.inline.isCommentBlock(at)) return false
    const tag = rest[0] === '<' ? readTag(this.source, at) : undefined
    return !(tag && isBlockTag(tag, this.writer))
  }

  private isTableDelimiter(line: string): boolean {
    return starts.tableDelimiter.test(line) && this.previousLine.includes('|')
  }

  private inclusionAt(line: string): Inclusion | undefined {
    const { context, variant } = this.writer
    const name = context.release.includes.match(line)
    return name === undefined ? variant.partialAt?.(line, this.source) : { name }
  }

  private scanBlock(cursor: Cursor, interrupts: boolean): number {
    const { writer, source } = this
    const codeColumn = interrupts ? undefined : this.codeColumn(cursor)
    if (codeColumn !== undefined) return this.scanIndentedCode(cursor, codeColumn)
    const element = writer.containers.innermost
    if (element?.kind === 'element' && writer.touchesTag)
      element.contentColumn = Math.max(element.contentColumn, cursor.column)

    const isProse = starts.plainText.test(cursor.rest) && !starts.moduleLine.test(cursor.rest)
    if (isProse) return this.scanText(cursor)
    if (this.openContainers(cursor)) {
      if (cursor.atEnd) {
        writer.separator(cursor.at)
        return cursor.lineEnd
      }
      const column = this.codeColumnAfterMarker(cursor)
      if (column !== undefined) return this.scanIndentedCode(cursor, column)
    }
    const { rest } = cursor
    if (starts.fenceOpener.test(rest))
      return this.writeCode(readFence(source, cursor, writer.containers.own, writer.variant.isMdx3), cursor)
    const inclusion = this.inclusionAt(rest)
    if (inclusion) return this.include(inclusion, cursor)
    if (starts.thematicBreak.test(rest)) {
      writer.blockNode({ type: 'thematicBreak' }, cursor.at)
      return cursor.lineEnd
    }
    if (starts.definition.test(rest)) return this.scanDefinition(cursor)
    if (writer.variant.ownLine?.test(rest)) return this.scanOwnLine(cursor)
    if (
      cursor.column === 0 &&
      starts.moduleLine.test(rest) &&
      (writer.variant.isMdx3 || /\.mdx$/i.test(source.file))
    ) {
      const end = moduleStatementEnd(source.text, cursor.at)
      if (end !== undefined) {
        writer.blankLine(cursor.at)
        return end
      }
      writer.context.countUnclosed(source.locate(cursor.at))
    }
    return this.scanText(cursor)
  }

  private scanOwnLine({ at, column }: Cursor): number {
    this.writer.separator(at)
    const end = this.inline.scan(at, column, true)
    this.writer.separator(end)
    return end
  }

  private scanIndentedCode(cursor: Cursor, column: number): number {
    return this.writeCode(readIndentedCode(this.source, cursor, column, this.writer.containers.own), cursor)
  }

  /** The column at which code starts, if it stands four spaces past the marker that was just read. */
  private codeColumnAfterMarker({ column, rest }: Cursor): number | undefined {
    const container = this.writer.containers.innermost
    const codeColumn = (container?.contentColumn ?? 0) + 4
    if (container?.marker.startsWith('[^') || this.writer.variant.isMdx3) return undefined
    return column >= codeColumn && !starts.fenceOpener.test(rest) ? codeColumn : undefined
  }

  /** The column at which this line's code starts, if it is an indented code block. */
  private codeColumn({ column, rest, at }: Cursor): number | undefined {
    const container = this.writer.containers.innermost
    // MDX 1 rounds the width of a marker such as `1. ` up to four.
    const slack =
      container?.kind === 'item' &&
      /^\d\D $/.test(container.marker) &&
      container.contentColumn - container.markerColumn === 3
        ? 1
        : 0
    const codeColumn = (container?.contentColumn ?? 0) + slack + 4
    if (column < codeColumn || this.writer.touchesTag || this.writer.variant.isMdx3) return undefined
    if (container === undefined || container.kind === 'quote') return codeColumn
    const isMarkup =
      /^(?:\||<\/?[A-Za-z]|<!--|\{\/\*)/.test(rest) ||
      starts.fenceOpener.test(rest) ||
      starts.listMarker.test(rest)
    if (isMarkup || this.inclusionAt(rest) !== undefined) return undefined
    const blockEnd = matchAt(/\n[ \t]*(?:\n|$)/g, this.source.text, at)?.index
    return starts.readsAsProse(this.source.text.slice(at, blockEnd)) ? undefined : codeColumn
  }

  /** Opens the quotes and items whose markers start the line, and says whether there were any. */
  private openContainers(cursor: Cursor): boolean {
    const { containers } = this.writer
    const before = containers.open.length
    for (; ; cursor.skipSpace()) {
      const { at, column: markerColumn, rest } = cursor
      if (containers.open.length > before && this.codeColumnAfterMarker(cursor) !== undefined) return true
      if (cursor.takeQuoteMark()) {
        containers.push({ kind: 'quote', marker: '> ', contentColumn: cursor.column }, this.source, at)
        continue
      }
      const bullet = starts.thematicBreak.test(rest) ? undefined : starts.listMarker.exec(rest)?.[0]
      const marker = bullet ?? starts.footnoteMarker.exec(rest)?.[0]
      if (marker === undefined) return containers.open.length > before
      cursor.advance(marker.length)
      cursor.skipSpace()
      const width = bullet ? bullet.length + 1 : 4
      const startsWithCode = cursor.column >= markerColumn + width + 4 && !starts.readsAsProse(cursor.rest)
      const contentColumn = !cursor.atEnd && bullet && !startsWithCode ? cursor.column : markerColumn + width
      containers.push(
        { kind: 'item', marker: `${marker} `, markerColumn, contentColumn, width },
        this.source,
        at,
      )
    }
  }

  private writeCode({ node, end, finding, closerIsDoubtful }: ReadCode, cursor: Cursor): number {
    this.writer.blockNode(node, cursor.at)
    // One missing fence turns all that follow inside out, and only the last is left open.
    if (finding)
      this.writer.context.findings.push({ ...finding, at: (!node.lang && this.doubtfulFence) || finding.at })
    if (finding) this.writer.context.countUnclosed(finding.at)
    if (finding || node.lang) this.doubtfulFence = undefined
    if (closerIsDoubtful) this.doubtfulFence ??= node.data?.at
    return end
  }

  private include({ name, excerpt, code, isText }: Inclusion, { at, lineEnd }: Cursor): number {
    const { writer, source } = this
    const partial = openPartial(writer.context, excerpt ? `${name}#${excerpt}` : name, source, at, lineEnd)
    const data = { at: source.locate(at) }
    writer.blockNode({ type: 'mdxFlowExpression', value: '', data }, at)
    if (!partial) return lineEnd
    const language = code
      ? (code.lang ?? codeLanguageOf(partial.file) ?? 'md')
      : isText
        ? undefined
        : codeLanguageOf(partial.file)
    writer.touchesTag = false
    if (language === undefined) scanFile(writer, partial, partialBodyStart(partial.text))
    else writer.blockNode({ ...codeFromFile(partial, language), meta: code?.meta ?? null }, at)
    writer.separator(at)
    return lineEnd
  }

  /** A definition is copied as it is, since `<…>` in it is a URL. That may stand on the next line. */
  private scanDefinition(cursor: Cursor): number {
    const { writer, source } = this
    const url = /\]:\s*$/.test(cursor.rest)
      ? matchAt(/\n([ \t]*)[^\s[]\S*.*/y, source.text, cursor.lineEnd)
      : null
    const end = cursor.lineEnd + (url?.[0].length ?? 0)
    const labelEnd = cursor.at + (/^\[(?:[^\]\\]|\\.)+\]:[ \t]*/.exec(cursor.rest)?.[0].length ?? 0)
    writer.text(cursor.at, labelEnd)
    if (url) writer.substitute(' ', cursor.lineEnd)
    this.writeDestination(url ? cursor.lineEnd + 1 + (url[1]?.length ?? 0) : labelEnd, end)
    writer.endParagraph()
    this.definitionEnd = end
    return end
  }

  /** MDX 1 lets a definition's URL hold a lone parenthesis, which CommonMark allows only inside `<…>`. */
  private writeDestination(start: number, end: number): void {
    const { writer, source } = this
    const url = matchAt(/[^\s<>]+(?!\S)/y, source.text, start)?.[0] ?? ''
    const urlEnd = /[()]/.test(url) ? start + url.length : start
    if (urlEnd > start) {
      writer.substitute('<', start)
      writer.text(start, urlEnd)
      writer.substitute('>', urlEnd)
    }
    writer.text(urlEnd, end)
  }

  private scanText(cursor: Cursor): number {
    const { writer } = this
    const { rest } = cursor
    if (writer.inParagraph && !this.inTable && this.isTableDelimiter(rest)) {
      // MDX 1 does not mind how many cells the delimiter row has; GFM does.
      const cells = rest
        .trim()
        .replace(/^\||\|$/g, '')
        .split('|')
      const aligned = Array.from(
        { length: starts.countCells(this.previousLine) },
        (_, index) => /:?-+:?/.exec(cells[index] ?? '')?.[0] ?? '-',
      )
      writer.substitute(`|${aligned.join('|')}|`, cursor.at)
      this.inTable = true
      return cursor.lineEnd
    }
    const endsHere = starts.heading.test(rest) || (writer.inParagraph && starts.setextUnderline.test(rest))
    const end = this.inline.scan(cursor.at, cursor.column, endsHere || this.inTable || rest[0] === '|')
    if (endsHere) writer.endParagraph()
    this.previousLine = this.source.text.slice(cursor.at, end)
    return end
  }
}
