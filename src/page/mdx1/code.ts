import type { Code } from 'mdast'
import type { SourceFile } from '../../base/files/sources.ts'
import type { PendingFinding } from '../../base/finding.ts'
import { type Location, lastAtOrBelow } from '../../base/text/location.ts'
import type { Container } from './containers.ts'
import { Cursor } from './cursor.ts'
import { fenceOpener, listMarker } from './line-kinds.ts'

export interface ReadCode {
  node: Code
  /** The end of its last line. */
  end: number
  finding?: PendingFinding
  /** Its closing fence reads like an opening one: a blank line comes before it, and text after. */
  closerIsDoubtful?: boolean
}

/** A cursor for each following line, past its quote marks, until the quotes or the file end. */
function* linesAfter(text: string, lineEnd: number, containers: Container[]): Generator<Cursor> {
  const quotes = containers.filter(({ kind }) => kind === 'quote')
  for (let at = lineEnd + 1; at < text.length; ) {
    const cursor = new Cursor(text, at)
    if (quotes.length > 0 && !quotes.every(() => cursor.takeQuoteMark())) return
    yield cursor
    at = cursor.lineEnd + 1
  }
}

/** The line's indentation and what follows its fence, if it has one at least as long as `fence`. */
function fenceIn({ rest }: Cursor, fence: string): { indent: number; info: string } | undefined {
  const match = rest.includes(fence) ? /^( *)\t*(`+|~+)([^`]*)$/.exec(rest) : null
  return match?.[2]?.startsWith(fence) ? { indent: match[1]?.length ?? 0, info: match[3] ?? '' } : undefined
}

/** In MDX 3 indentation never makes code, so a fence closes however far in it stands. */
export function readFence(
  source: SourceFile,
  opening: Cursor,
  containers: Container[],
  isMdx3 = false,
): ReadCode {
  const match = fenceOpener.exec(opening.rest)
  const fence = match?.[1] ?? match?.[3] ?? '```'
  const [, language, meta] = /^\s*([^\s{]*)\s*(.*?)\s*$/.exec(match?.[2] ?? match?.[4] ?? '') ?? []
  const item = containers.findLast((container) => container.kind === 'item')
  const deepestCloser = isMdx3
    ? Number.POSITIVE_INFINITY
    : Math.max(0, (containers.at(-1)?.contentColumn ?? 0) - opening.column) + 3

  let lines: Cursor[] = []
  let closer: Cursor | undefined
  let swallowed: Cursor | undefined
  let itemEnd: number | undefined
  for (const line of linesAfter(source.text, opening.lineEnd, containers)) {
    line.skipSpace(opening.column)
    if (item && !line.atEnd && line.column <= item.markerColumn) itemEnd ??= lines.length
    const startsNextItem =
      item &&
      opening.column > item.markerColumn &&
      line.column <= item.markerColumn &&
      listMarker.test(line.rest)
    if (startsNextItem && lines.at(-1)?.atEnd) break
    const { indent, info } = fenceIn(line, fence) ?? {}
    if (info !== undefined && indent !== undefined && indent <= deepestCloser) {
      if (info.trim() === '') closer = line
      else if (/^[A-Za-z]/.test(info)) swallowed ??= line
    }
    if (closer) break
    lines.push(line)
  }

  const at = source.locate(opening.at, opening.rest.trimEnd().length)
  const closed = closer !== undefined && swallowed === undefined
  if (!closed && itemEnd !== undefined) {
    lines = lines.slice(0, itemEnd)
    closer = undefined
  }
  const end = (closer ?? lines.at(-1) ?? opening).lineEnd
  const node = codeFrom(source, lines, at, end)
  node.lang = language || null
  node.meta = meta || null
  if (closed)
    return {
      node,
      end,
      closerIsDoubtful: lines.at(-1)?.atEnd && /^\n *\S/.test(source.text.slice(end, end + 80)),
    }
  const reach = swallowed
    ? `before the next one opens on line ${source.locate(swallowed.at).line}`
    : 'after its last line'
  const suggestion = `close it with ${fence} ${reach}`
  return {
    node,
    end,
    finding: { rule: 'unclosed-fence', at, message: 'this code fence is never closed', suggestion },
  }
}

/** Reads the lines indented to `column` or further, starting with the one that `first` is in. */
export function readIndentedCode(
  source: SourceFile,
  first: Cursor,
  column: number,
  containers: Container[],
): ReadCode {
  const lines = [first.backAt(column)]
  for (const line of linesAfter(source.text, first.lineEnd, containers)) {
    line.skipSpace(column)
    if (line.column < column && !line.atEnd) break
    lines.push(line)
  }
  while (lines.length > 1 && lines.at(-1)?.rest.trim() === '') lines.pop()
  const end = lines.at(-1)?.lineEnd ?? first.lineEnd
  return { node: codeFrom(source, lines, source.locate(lines[0]?.at ?? first.at), end), end }
}

export function codeFromFile(source: SourceFile, language: string): Code {
  const value = source.text.trimEnd()
  const data = { at: source.locate(0), locate: (offset: number): Location => source.locate(offset) }
  return { type: 'code', lang: language || null, meta: null, value, data }
}

function codeFrom(source: SourceFile, lines: Cursor[], at: Location, end: number): Code {
  const locate = (offset: number): Location => {
    let length = 0
    const starts = lines.map((line) => {
      const start = length
      length += line.lineEnd - line.at + 1
      return start
    })
    const index = lastAtOrBelow(starts, offset)
    const line = lines[index]
    return line ? source.locate(Math.min(line.at + offset - (starts[index] ?? 0), line.lineEnd)) : at
  }
  const value = lines.map((line) => line.rest).join('\n')
  return {
    type: 'code',
    lang: null,
    meta: null,
    value,
    position: undefined,
    data: { at, lastLine: source.locate(end).line, locate },
  }
}
