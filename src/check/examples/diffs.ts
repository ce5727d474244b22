// An example that shows a change is judged by what it leaves: the lines that it removes may be wrong on purpose.
import { blank } from './omissions.ts'

const header = /^(?:(?:---|\+\+\+) [\w./].*|@@ .*@@.*)$/gm

/**
 * The text after the change, with each line where it was. `shift` moves the added lines left, for a writer
 * who put the marks in without indenting the other lines.
 */
export function afterChange(source: string, { shift = 0, keepsDashes = false } = {}): string {
  return source.replace(header, blank).replace(/^[+-].*/gm, (line) => {
    if (line.startsWith('-')) return keepsDashes || line.trimEnd() === '---' ? line : blank(line)
    const unmarked = ` ${line.slice(1)}`
    return unmarked.startsWith(' '.repeat(shift)) ? unmarked.slice(shift) + ' '.repeat(shift) : unmarked
  })
}
