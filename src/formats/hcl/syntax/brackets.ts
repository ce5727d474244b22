import type { Span } from './ast.ts'
import { indentationAt } from './characters.ts'
import { excerpt, type SpanFinding } from './failure.ts'

/** An open bracket, with the header before it if it starts a block. */
export interface Opening extends Span {
  what: string
  closer: string
}

/** Remembers how brackets paired up, to tell which one a missing closer belongs to. */
export class Brackets {
  private readonly pairs: Array<[opening: Opening, closedAt: number]> = []

  constructor(private readonly source: string) {}

  closed(opening: Opening, at: number): void {
    this.pairs.push([opening, at])
  }

  /**
   * When an inner closer is missing, each later one is taken by the wrong bracket, and the outermost
   * is left open. The culprit is the first whose closer stands where its parent's should.
   */
  neverClosed(open: Opening): SpanFinding {
    const { source } = this
    const outer = indentationAt(source, open.start)
    const tookAnothers = ([inner, at]: [Opening, number]): boolean => {
      if (inner.start < open.start || inner.closer !== open.closer || !this.startsLine(at)) return false
      const indentation = indentationAt(source, at)
      return indentation >= outer && indentation < indentationAt(source, inner.start)
    }
    const { start, end, what, closer } = this.pairs.find(tookAnothers)?.[0] ?? open
    const header = what === 'block' ? ` ${excerpt(source.slice(start, end - 1).trim(), 60)}` : ''
    const message = `${header ? 'the' : 'this'} ${what}${header} is never closed`
    return { start, end, message, suggestion: `add the missing ${closer}` }
  }

  private startsLine(offset: number): boolean {
    let at = offset - 1
    while (this.source[at] === ' ' || this.source[at] === '\t') at--
    return this.source[at] === '\n'
  }
}
