import { parseLineRanges } from './line-ranges.ts'

export type LineMark = 'added' | 'removed' | 'marked'

/** The lines that a fence's first line marks, each as `2,4-7`. */
export interface MarkedLines {
  highlight?: string | undefined
  ins?: string | undefined
  del?: string | undefined
}

export interface CodeLine {
  /** Without its `[!code …]` comment. */
  text: string
  mark: LineMark | undefined
}

/** At the end of a line. The comment goes with it, unless it says something else too. */
const notation =
  /(?<![ \t])[ \t]*(?:(?:\/\/|#|--|;|%|<!--|\{?\/\*)[ \t]*\[!code (\+\+|--|highlight)\](?:[ \t]*(?:-->|\*\/\}?))?|\[!code (\+\+|--|highlight)\])[ \t]*$/
const marks: Record<string, LineMark> = { '++': 'added', '--': 'removed', highlight: 'marked' }

/** A block's lines, each with its mark. A notation with two exclamation marks is shown with one, and marks nothing. */
export function readCodeLines(code: string, { highlight, ins, del }: MarkedLines): CodeLine[] {
  const listed = Object.entries({ removed: del, added: ins, marked: highlight }).flatMap(([mark, lines]) =>
    (parseLineRanges(lines ?? '') ?? []).map(([first, last]) => ({ first, last, mark: mark as LineMark })),
  )
  return code.split('\n').map((line, index) => {
    const found = line.includes('[!code ') ? notation.exec(line) : null
    return {
      text: line.slice(0, found?.index).replaceAll('[!!code ', '[!code '),
      mark:
        marks[found?.[1] ?? found?.[2] ?? ''] ??
        listed.find(({ first, last }) => first <= index + 1 && index + 1 <= last)?.mark,
    }
  })
}

/** The code that a reader copies. Spaces stand for the marks and the removed lines, so every offset stays true. */
export function blankMarks(code: string, marked: MarkedLines): string {
  if (marked.del === undefined && !code.includes('[!code ')) return code
  const written = code.split('\n')
  return readCodeLines(code, marked)
    .map(({ text, mark }, index) => (mark === 'removed' ? '' : text).padEnd(written[index]?.length ?? 0))
    .join('\n')
}
