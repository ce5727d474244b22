import { codeOf, messageOf, UserError } from '../errors.ts'
import type { Edit } from '../finding.ts'
import { compareLocations } from '../text/location.ts'
import { writeAtomically } from './atomic-write.ts'
import { type Decoded, encode, readDecoded } from './encoding.ts'

/**
 * A file with its edits made, and every other byte as it was: encoding, mark and line ends.
 * An edit whose `from` is not at its place, or that overlaps another, is skipped.
 */
export function edited(file: Decoded, edits: Edit[]): { bytes: Buffer; applied: Edit[] } {
  const lineStarts = [0, ...[...file.raw.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length)]
  const lineEnd = /\r\n?|\n/.exec(file.raw)?.[0] ?? '\n'
  const applied: Edit[] = []
  let raw = ''
  let copied = 0
  for (const edit of edits.toSorted((a, b) => compareLocations(a.at, b.at))) {
    const start = (lineStarts[edit.at.line - 1] ?? Number.NaN) + edit.at.column - 1
    const from = edit.from.replaceAll('\n', lineEnd)
    if (!(start >= copied) || !file.raw.startsWith(from, start)) continue
    raw += file.raw.slice(copied, start) + edit.to.replaceAll('\n', lineEnd)
    copied = start + from.length
    applied.push(edit)
  }
  return { bytes: encode({ ...file, raw: raw + file.raw.slice(copied) }), applied }
}

/** Makes the edits, replacing each file in one step, and returns those that were made. */
export function applyEdits(edits: Edit[], pathOf: (file: string) => string): Edit[] {
  return [...new Set(edits.map(({ at }) => at.file))].flatMap((file) => {
    try {
      const { bytes, applied } = edited(
        readDecoded(pathOf(file)),
        edits.filter(({ at }) => at.file === file),
      )
      if (applied.length > 0) writeAtomically(pathOf(file), bytes)
      return applied
    } catch (error) {
      throw new UserError(`${file}: the file cannot be changed (${codeOf(error) ?? messageOf(error)})`)
    }
  })
}
