import type { Location } from '../../base/location.ts'
import { printable } from '../../base/terminal.ts'

const widest = 110
const wideCharacter =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF00-\uFF60]|\p{Emoji_Presentation}/gu

function displayWidth(text: string): number {
  return [...text.replace(/\p{M}/gu, '').replace(wideCharacter, '..')].length
}

/** The line of a finding, and the marks to put under it. Nothing when the file has no such line. */
export function codeFrame(
  text: string | undefined,
  { line, column, length = 1 }: Location,
): { source: string; marks: string } | undefined {
  const whole = text?.split('\n', line)[line - 1]
  if (!whole?.trim()) return undefined
  const start = whole.length <= widest ? 0 : Math.max(0, Math.min(column - 1 - 24, whole.length - widest))
  const lead = start > 0 ? '…' : ''
  const shown = printable(whole.slice(start, start + widest))
  const before = shown.slice(0, column - 1 - start)
  const marked = shown.slice(before.length, before.length + length)
  return {
    source: `${line} │ ${lead}${shown}${start + widest < whole.length ? '…' : ''}`,
    marks: `${' '.repeat(String(line).length)} │ ${' '.repeat(displayWidth(lead + before))}${'^'.repeat(Math.max(1, displayWidth(marked)))}`,
  }
}
