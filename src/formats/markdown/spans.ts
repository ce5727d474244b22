import { matchAt } from '../../base/text/strings.ts'

const marks =
  /^([ \t>]*(?:(?:[-+*]|\d{1,9}[.)])[ \t]+)*)(`{3,}(?=[^`\n]*$)|~{3,})|\\[^\n]|`+|<!--|\{\s*\/\*|(?<=^[ \t>]{0,12})\[(?:\/\/|comment)\]:[ \t]*(?:#|<>)[ \t].*/gm
/** No code span runs on into a new block, or out of a table's row. */
const blockEnd = /\n[ \t>]*(?:\r?\n|$|[-+*|][ \t]|1[.)][ \t]|#{1,6}[ \t]|```|~~~)/g

export interface LiteralSpan {
  kind: 'fence' | 'code' | 'comment'
  start: number
  end: number
}

/** A text with its fences and code spans blanked out, so that a search finds only markup. Offsets stay the same. */
export function withoutCode(
  markdown: string,
  isKept = (span: LiteralSpan): boolean => span.kind === 'comment',
): string {
  let [masked, copied] = ['', 0]
  for (const span of literalSpans(markdown)) {
    if (isKept(span)) continue
    masked +=
      markdown.slice(copied, span.start) +
      markdown.slice(span.start, span.end).replace(/.+/g, (line) => '·'.repeat(line.length))
    copied = span.end
  }
  return masked + markdown.slice(copied)
}

/** Where a text's fences, code spans and comments stand, for those who cannot wait for the page to be parsed. */
export function* literalSpans(markdown: string): Generator<LiteralSpan> {
  const missing = new Set<string>()
  const endOf = (closer: string, from: number): number | undefined => {
    const index = missing.has(closer) ? -1 : markdown.indexOf(closer, from)
    if (index === -1) missing.add(closer)
    return index === -1 ? undefined : index + closer.length
  }
  const commentEnd = (mark: string, start: number): number | undefined => {
    // Plain Markdown's comment is a definition that nothing uses, as in `[//]: # (text)`.
    if (mark[0] === '[') return start + mark.length
    if (mark === '<!--') return endOf('-->', start + 2)
    const end = endOf('*/', start + mark.length)
    const brace = end === undefined ? null : matchAt(/\s*\}/y, markdown, end)
    return brace ? brace.index + brace[0].length : undefined
  }

  let at = 0
  for (let found = matchAt(marks, markdown, at); found; found = matchAt(marks, markdown, at)) {
    const { 0: mark, 1: lead = '', 2: fence, index } = found
    at = index + mark.length
    if (mark[0] === '\\') continue
    const kind = fence ? 'fence' : mark[0] === '`' ? 'code' : 'comment'
    const end = fence
      ? fenceEnd(markdown, at, fence, lead)
      : kind === 'code'
        ? codeSpanEnd(markdown, index, mark)
        : commentEnd(mark, index)
    if (end !== undefined && (kind !== 'code' || end > at)) yield { kind, start: index + lead.length, end }
    at = end ?? at
  }
}

function fenceEnd(text: string, from: number, fence: string, lead: string): number {
  const indent = `[ \\t>]{0,${lead.length + 3}}`
  const closer = matchAt(new RegExp(`^${indent}${fence}+[ \\t]*\\r?$`, 'gm'), text, from)
  const end = closer ? closer.index + closer[0].length : text.length
  // A fence also ends with its quote, and one that is never closed with its list item.
  const outside = lead.includes('>') ? /\n(?![ \t]*>)/ : !closer && lead ? /\n\S/ : undefined
  return from + (outside?.exec(text.slice(from, end))?.index ?? end - from)
}

function codeSpanEnd(text: string, start: number, run: string): number {
  const from = start + run.length
  const isOneLine = /^[ \t>]*(?:\||#{1,6} )/.test(text.slice(text.lastIndexOf('\n', start) + 1, start))
  const stops = new RegExp(`(?<!\`)(${run})(?!\`)|${isOneLine ? '\\n' : blockEnd.source}`, 'g')
  const stop = matchAt(stops, text, from)
  return stop?.[1] ? stop.index + run.length : from
}
