import { printable } from '../../base/terminal.ts'
import type { Location } from '../../base/text/location.ts'

const widest = 110
const wideCharacter =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF00-\uFF60]|\p{Emoji_Presentation}/gu

function displayWidth(text: string): number {
  return [...text.replace(/\p{M}/gu, '').replace(wideCharacter, '..')].length
}

/** A line in three parts around a place in it, with `…` where it was too long to show. */
export interface ClippedLine {
  before: string
  marked: string
  after: string
}

export function clipLine(
  whole: string,
  { column, length = 1 }: Pick<Location, 'column' | 'length'>,
): ClippedLine {
  const start = whole.length <= widest ? 0 : Math.max(0, Math.min(column - 1 - 24, whole.length - widest))
  const shown = printable(whole.slice(start, start + widest))
  const from = column - 1 - start
  return {
    before: `${start > 0 ? '…' : ''}${shown.slice(0, from)}`,
    marked: shown.slice(from, from + length),
    after: `${shown.slice(from + length)}${start + widest < whole.length ? '…' : ''}`,
  }
}

/** The line of a finding, and the marks to put under it. Nothing when the file has no such line. */
export function codeFrame(
  lines: readonly string[],
  at: Location,
): { source: string; marks: string } | undefined {
  const { line } = at
  const whole = lines[line - 1]
  if (!whole?.trim()) return undefined
  const { before, marked, after } = clipLine(whole, at)
  return {
    source: `${line} │ ${before}${marked}${after}`,
    marks: `${' '.repeat(String(line).length)} │ ${' '.repeat(displayWidth(before))}${'^'.repeat(Math.max(1, displayWidth(marked)))}`,
  }
}
