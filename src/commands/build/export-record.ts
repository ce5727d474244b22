// The marker of an export records each file that the build wrote, so that no other file is ever deleted.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { UserError } from '../../base/errors.ts'
import { textFrom } from '../../base/files/encoding.ts'
import { exportMarker } from '../../base/files/walk.ts'
import { hashOf } from '../../base/hash.ts'

/** The hash of a path, and the hashes of what was written there. Hashes, as the marker is published with the site. */
export type ExportRecord = Map<string, string[]>

const formatVersion = 2
const heading = `plumbdoc export, version ${formatVersion}. A build deletes only the files whose hashes are below.`

export function formatRecord(record: ExportRecord): string {
  const lines = [...record].map(([path, contents]) => `${path} ${contents.join(' ')}\n`)
  return `${heading}\n${lines.sort().join('')}`
}

/** `unlisted` is for the marker of version 1, which names no files, and for a damaged one. */
export function readRecord(folder: string): ExportRecord | 'unlisted' {
  let lines: string[]
  try {
    lines = textFrom(readFileSync(join(folder, exportMarker))).split('\n')
  } catch {
    return 'unlisted'
  }
  const version = Number(/^plumbdoc export, version (\d+)/.exec(lines[0] ?? '')?.[1])
  if (version > formatVersion) {
    throw new UserError(
      `${folder} holds the export of a newer plumbdoc; delete it, or name another folder with --out`,
    )
  }
  if (version !== formatVersion) return 'unlisted'
  return new Map(
    lines.slice(1).flatMap((line) => {
      const [path, ...contents] = line.split(' ')
      return path ? [[path, contents]] : []
    }),
  )
}

export function recordOf(files: ReadonlyMap<string, { hash: string }>): ExportRecord {
  return new Map([...files].map(([file, { hash }]) => [hashOf(file), [hash]]))
}

/** For the time in which a folder holds files of both exports. */
export function mergedRecords(a: ExportRecord, b: ExportRecord): ExportRecord {
  const merged = new Map(a)
  for (const [path, contents] of b) merged.set(path, [...new Set([...(a.get(path) ?? []), ...contents])])
  return merged
}
