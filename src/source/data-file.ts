import { join } from 'node:path'
import type { Problem } from '../check/finding.ts'
import { readJson } from './data-json.ts'
import { type DataPath, type Reading, type Span, unread } from './data-reading.ts'
import { LineIndex, type Location } from './location.ts'
import { readText, UnreadableFile } from './text.ts'

/** A navigation or redirects file: its data, and where each part of it was written. */
export interface DataFile {
  value: unknown
  /** A string's location is inside its quotes. What is absent or computed gets the nearest place known. */
  locate(path: DataPath): Location
  /** Where a value stands in `text`, if it is written out there and not computed. */
  spanOf(path: DataPath): Span | undefined
  text: string
  problems: Array<Problem & { unreadable?: true }>
  /** False when `value` may lack some of what the file holds. */
  complete: boolean
}

/** Reads JSON, or a module's export. A module is run only when it is more than a literal. */
export async function readDataFile(root: string, file: string): Promise<DataFile> {
  const text = textOrProblem(root, file)
  if (typeof text !== 'string')
    return { ...placed(file, '', unread([])), problems: [{ ...text, unreadable: true }] }
  if (/\.json$/i.test(file)) return placed(file, text, readJson(text))
  const { readScript } = await import('./data-script.ts')
  return placed(file, text, await readScript(text, join(root, file)))
}

export function textOrProblem(root: string, file: string): string | Problem {
  try {
    return readText(join(root, file))
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error
    const { line, column, message, help } = error
    return { at: { file, line, column }, message, suggestion: help }
  }
}

function placed(file: string, text: string, reading: Reading): DataFile {
  const lines = new LineIndex(text)
  const { value, complete, spanOf } = reading
  return {
    value,
    complete,
    text,
    spanOf,
    problems: reading.slips.map(({ offset, ...rest }) => ({
      at: { file, ...lines.position(offset) },
      ...rest,
    })),
    locate(path: DataPath): Location {
      let span: Span | undefined
      for (let depth = path.length; !span && depth >= 0; depth--) {
        span = spanOf(path.slice(0, depth)) ?? reading.guessSpanOf?.(path.slice(0, depth))
      }
      const { start, end } = span ?? { start: 0, end: 0 }
      if (!/["'`]/.test(text.charAt(start))) return { file, ...lines.position(start) }
      return { file, ...lines.position(start + 1), length: end - start - 2 }
    },
  }
}
