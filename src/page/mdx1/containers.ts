import type { SourceFile } from '../../base/files/sources.ts'
import { limits } from '../../base/limits.ts'
import { type ParseContext, tooDeep } from '../tree/parse-context.ts'
import type { Cursor } from './cursor.ts'
import { heading, listMarker, thematicBreak } from './line-kinds.ts'
import type { OpenToken } from './tokens.ts'

type Item = { kind: 'item'; marker: string; markerColumn: number; contentColumn: number; width: number }

export type Container =
  | { kind: 'quote'; marker: '> '; contentColumn: number }
  | Item
  | { kind: 'element'; marker: ''; token: OpenToken; contentColumn: number }

/** The quotes, list items and elements that are open at a point of a page, across its partials. */
export class Containers {
  readonly open: Container[] = []
  /** Those below this index belong to the files that include the current one. */
  floor = 0
  /** Those from this index on have not had their marker written yet. */
  private written = 0

  constructor(private readonly context: ParseContext) {}

  get innermost(): Container | undefined {
    return this.open.length > this.floor ? this.open.at(-1) : undefined
  }

  get own(): Container[] {
    return this.open.slice(this.floor)
  }

  push(container: Container, source: SourceFile, offset: number): void {
    if (this.open.push(container) > limits.nestingDepth) throw tooDeep(source.locate(offset))
  }

  pop(): void {
    this.open.pop()
    this.written = Math.min(this.written, this.open.length)
  }

  /** Starts a line of output with the indentation that CommonMark expects. */
  startLine(source: SourceFile, offset: number): void {
    let prefix = ''
    for (const [index, container] of this.open.entries()) {
      prefix +=
        container.kind === 'item' && index < this.written ? ' '.repeat(container.width) : container.marker
    }
    this.context.parsed.pad('\n')
    if (prefix) this.context.parsed.stand(prefix, source, offset, offset)
    this.written = this.open.length
  }

  /** Passes the line's quote marks and indentation, and says how many containers it stays inside. */
  match(cursor: Cursor): number {
    let lastElement = -1
    for (let index = this.open.length - 1; index >= this.floor && lastElement === -1; index--) {
      if (this.open[index]?.kind === 'element') lastElement = index
    }
    for (let index = this.floor; index < this.open.length; index++) {
      const container = this.open[index]
      if (container?.kind === 'quote' && !cursor.takeQuoteMark()) return index
      if (container?.kind !== 'item') continue
      cursor.skipSpace()
      // An item cannot end while a tag opened in it is waiting to be closed.
      if (cursor.atEnd || index < lastElement) continue
      const parent = index > this.floor ? this.open[index - 1] : undefined
      if (cursor.column < container.contentColumn && !staysInItem(cursor, container, parent)) return index
    }
    return this.open.length
  }
}

/** MDX 1 keeps any indented line in an item, where CommonMark wants the marker's full width. */
function staysInItem({ rest, column }: Cursor, item: Item, parent: Container | undefined): boolean {
  const isRule = thematicBreak.test(rest)
  const marker = isRule ? undefined : listMarker.exec(rest)?.[0]
  if (marker !== undefined) {
    const isSameList = marker.at(-1) === item.marker.at(-2)
    return !isSameList && column >= item.markerColumn + 2
  }
  if (column > item.markerColumn) return true
  // Where the whole list is indented, so is a line that stands level with its markers.
  return parent?.kind !== 'item' && column > (parent?.contentColumn ?? 0) && !isRule && !heading.test(rest)
}
