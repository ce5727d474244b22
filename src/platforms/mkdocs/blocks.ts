// Python-Markdown's blocks, rewritten as the containers and includes that the kit reads.

import { type Cut, CutSource } from '../../base/files/cut-source.ts'
import type { SourceFile } from '../../base/files/sources.ts'
import { findFrontMatter } from '../../formats/front-matter/block.ts'
import { endOfLine } from '../../page/mdx1/cursor.ts'
import { longestLine } from '../kit/inclusions.ts'

const admonition =
  /^(?<mark>!!!|\?\?\?\+?) *(?<kind>[\w-]+)?(?:[\w -]*?)(?: *"(?<title>.*)")?\s*$|^(?<loose>!!!) *[\w-]+/
const tab = /^===[!+]{0,2} +"(?<title>.*)"\s*$/
const slashes = /^\/{3,}(?: *(?<kind>[\w-]+)(?: *\| *(?<title>.*?))?)?\s*$/
const snippetList = /^-+8<-+\s*$/

/** `hasGeneratedParts` is set for a page that mkdocstrings or the like fills in. */
export function withContainers(
  source: SourceFile,
  hasDefinitionLists: boolean,
): { source: SourceFile; hasGeneratedParts: boolean } {
  const { text } = source
  const cuts: Cut[] = []
  /** The column of the mark of each open block. Its content stands four further in. */
  const open: number[] = []
  let fence: string | undefined
  let [inSnippets, hasGeneratedParts, optionsColumn] = [false, false, -1]
  const closers = (column: number): string => {
    let lines = ''
    while (column < (open.at(-1) ?? -4) + 4)
      lines += `${' '.repeat((open.pop() ?? 0) - 4 * open.length)}:::\n`
    return lines
  }

  for (let start = findFrontMatter(text)?.bodyStart ?? 0, end = 0; start < text.length; start = end + 1) {
    end = endOfLine(text, start)
    const [, space = '', rest = ''] = /^([ \t]*)(.*)$/s.exec(text.slice(start, end)) ?? []
    if (rest === '') continue
    const column = space.replace(/ {0,3}\t/g, '    ').length
    const from = start + space.length
    if (optionsColumn >= 0 && column >= optionsColumn + 4) {
      cuts.push([start, end])
      continue
    }
    optionsColumn = -1
    const lead = (fence ? '' : closers(column)) + ' '.repeat(Math.max(0, column - 4 * open.length))
    if (lead !== space) cuts.push([start, from, lead])

    const [, mark, info] = /^(?:(?:[-*+:]|\d+\.)\s+)?(`{3,}(?=[^`]*$)|~{3,})(.*)/.exec(rest) ?? []
    if (snippetList.test(rest)) {
      inSnippets = !inSnippets
      cuts.push([from, end])
    } else if (inSnippets)
      cuts.push(rest.startsWith(';') ? [from, end] : [from, from, '--8<-- "'], [
        end,
        end,
        rest.startsWith(';') ? '' : '"',
      ])
    else if (fence) fence = mark?.startsWith(fence) && info?.trim() === '' ? undefined : fence
    else if (mark) fence = mark
    else if (/^:::+ ?\S/.test(rest)) {
      hasGeneratedParts = true
      optionsColumn = column
      cuts.push([from, end, `\`${rest.replace(/^:+ ?|`/g, '')}\``])
    } else if (/^#{1,6}[^\s#!]/.test(rest) && column === 4 * open.length)
      cuts.push([from + rest.search(/[^#]/), from + rest.search(/[^#]/), ' '])
    else if (/^\*\[[^\]]+\]:/.test(rest)) cuts.push([from, end])
    else if (hasDefinitionLists && /^:\s/.test(rest)) cuts.push([from, from + 1, '-'])
    else {
      const bullet = /^(?:[-*+]|\d+\.) +(?=!!!|\?\?\?|===)/.exec(rest)?.[0] ?? ''
      const opener = openerOf(rest.slice(bullet.length), from + bullet.length)
      cuts.push(...(opener ?? []))
      if (opener && !rest.startsWith('/')) open.push(column + bullet.length)
    }
  }
  if (open.length > 0) cuts.push([text.length, text.length, `\n${closers(0)}`])
  return { source: cuts.length > 0 ? new CutSource(source, cuts) : source, hasGeneratedParts }
}

/** The cuts that make `:::kind[Title]` of a line. The title stays in its place, as it may hold links. */
function openerOf(line: string, start: number): Cut[] | undefined {
  if (line.length > longestLine) return undefined
  const groups = (admonition.exec(line) ?? tab.exec(line) ?? slashes.exec(line))?.groups
  if (!groups) return undefined
  const { mark = '', kind, title } = groups
  const name = mark.startsWith('?')
    ? 'details'
    : line.startsWith('=')
      ? 'tab'
      : line.startsWith('!')
        ? (kind ?? 'note')
        : (kind ?? '')
  const opener = `:::${name.replace(/^(?=[^a-z])/i, 'note-')}`
  const end = start + line.length
  if (!title) return [[start, end, opener]]
  const at = start + line.lastIndexOf(title)
  return [
    [start, at, `${opener}[`],
    [at + title.length, end, ']'],
  ]
}
