import type { Sources } from '../../base/files/sources.ts'
import { SourceFile } from '../../base/files/sources.ts'
import type { FindingDetails } from '../../base/finding.ts'
import { LineIndex, type Location } from '../../base/text/location.ts'
import { readJson } from './json.ts'
import { type DataPath, type Reading, type Span, unread } from './reading.ts'

/** A navigation or redirects file: its data, and where each part of it was written. */
export interface DataFile {
  value: unknown
  /** A string's location is inside its quotes. What is absent or computed gets the nearest place known. */
  locate(path: DataPath): Location
  /** Where a value stands in `text`, if it is written out there and not computed. */
  spanOf(path: DataPath): Span | undefined
  text: string
  findings: Array<FindingDetails & { unreadable?: true }>
  /** False when `value` may lack some of what the file holds. */
  complete: boolean
}

/** Reads JSON, or a module's export. A module is run only when it is more than a literal. */
export async function readDataFile(sources: Sources, file: string): Promise<DataFile> {
  const text = textOrFinding(sources, file)
  if (typeof text !== 'string' || /\.jsonc?$/i.test(file)) return readJsonFile(sources, file)
  const { readScript } = await import('./script.ts')
  return placed(file, text, await readScript(text, sources.pathOf(file)))
}

export function readJsonFile(sources: Sources, file: string): DataFile {
  const text = textOrFinding(sources, file)
  if (typeof text === 'string') return placed(file, text, readJson(text, /c$/i.test(file)))
  return { ...placed(file, '', unread([])), findings: [{ ...text, unreadable: true }] }
}

export function textOrFinding(sources: Sources, file: string): string | FindingDetails {
  const source = sources.read(file)
  if (source instanceof SourceFile) return source.text
  const { line, column, message, help } = source
  return { at: { file, line, column }, message, suggestion: help }
}

function placed(file: string, text: string, reading: Reading): DataFile {
  const lines = new LineIndex(text)
  const { value, complete, spanOf } = reading
  return {
    value,
    complete,
    text,
    spanOf,
    findings: reading.findings.map(({ offset, ...rest }) => ({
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
