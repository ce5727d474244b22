// The part of a file that an include names after `#`: a region, or lines such as `L3-L9`.
import { type Cut, CutSource } from '../../base/files/cut-source.ts'
import type { SourceFile } from '../../base/files/sources.ts'
import type { FindingText } from '../../base/finding.ts'
import { plural } from '../../base/terminal.ts'
import { misspelt, nearest } from '../../base/text/nearest.ts'

/** A whole line that is a comment in any language. A setting that was commented out, as in `#region = 1`, is none. */
const marker =
  /^\s*(?:[^\w\s]{1,4}\s*)?#(?:region[ \t]+(\w.*?)|endregion(?:[ \t]+\w.*?)?)(?:\s*(?:-->|\*\/\}?|#>))?\s*$/

/** The excerpt, without the indentation that its lines share, or why there is none. */
export function excerptOf(source: SourceFile, selector: string): SourceFile | FindingText {
  const lines = source.text.split(/(?<=\n)/)
  const range = /^L(\d+)(?:-L?(\d+))?$/.exec(selector)
  const kept = range
    ? linesInRange(lines, Number(range[1]), Number(range[2] ?? range[1]), source.file)
    : linesInRegion(lines, selector, source.file)
  if (!Array.isArray(kept)) return kept
  const indentOf = (line: string): number => line.search(/[^ \t]|$/)
  const indent = lines
    .filter((line, index) => kept[index] && line.trim())
    .reduce((least, line) => Math.min(least, indentOf(line)), Number.POSITIVE_INFINITY)
  let offset = 0
  const cuts = lines.map((line, index): Cut => {
    const start = offset
    offset += line.length
    return [start, kept[index] ? start + Math.min(indent, indentOf(line)) : offset]
  })
  return new CutSource(source, cuts)
}

function linesInRange(lines: string[], first: number, last: number, file: string): boolean[] | FindingText {
  if (first >= 1 && first <= last && last <= lines.length)
    return lines.map((_, index) => first <= index + 1 && index + 1 <= last)
  return {
    message: `${file} has no lines ${first} to ${last}`,
    suggestion: `it has ${plural(lines.length, 'line')}; a region keeps its place when the file changes`,
  }
}

/** Regions may nest, and several may share a name. The lines that mark any of them are left out. */
function linesInRegion(lines: string[], name: string, file: string): boolean[] | FindingText {
  const names = new Set<string>()
  const open: string[] = []
  const kept = lines.map((line) => {
    const found = line.includes('region') ? marker.exec(line) : null
    if (!found) return open.includes(name)
    if (found[1] === undefined) open.pop()
    else names.add(found[1]) && open.push(found[1])
    return false
  })
  if (open.includes(name))
    return {
      message: `the region ${name} of ${file} is never closed`,
      suggestion: 'end it with a comment that says #endregion',
    }
  if (names.has(name)) return kept
  const advice = `put comments that say #region ${name} and #endregion around its lines`
  return { message: `${file} has no region ${name}`, ...misspelt(name, nearest(name, [...names]), advice) }
}
