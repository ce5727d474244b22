import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { UserError } from '../../base/errors.ts'
import { isInside, parentsOf } from '../../base/files/paths.ts'
import { exportMarker } from '../../base/files/walk.ts'
import { hashOf } from '../../base/hash.ts'
import { type ExportRecord, readRecord } from './export-record.ts'

/** What a new export needs of the folder that it goes into. */
export interface Wanted {
  /** The hash of each file. */
  files: ReadonlyMap<string, { hash: string }>
  folders: ReadonlySet<string>
  /** How the export spells a path, where the disk takes two spellings for one file. Otherwise the path itself. */
  spellingOf(path: string): string
}

/** What lies in the folder now, by path from it. */
export interface Survey {
  /** Of the files that earlier exports wrote. */
  record: ExportRecord
  /** All the files of earlier exports. */
  own: string[]
  /** Written by an earlier export, and not by this one. */
  stale: string[]
  /** Not an export's, so they must outlive the build. */
  foreign: string[]
  notes: string[]
}

/** Names the staging folders and the lock of a build. */
export const workPrefix = '.plumbdoc-build-'

/** What a folder that was made ready for an export may hold. */
const ignorableFiles = ['.git', '.gitkeep', '.DS_Store', 'lost+found']

export function refuseForeignFolder(path: string, siteRoot: string): void {
  if (isInside(path, siteRoot))
    throw new UserError(`${path} holds the site itself; name another folder with --out`)
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats) return
  if (!stats.isDirectory()) throw new UserError(`${path} is a file; name a folder with --out`)
  const names = readdirSync(path).filter(
    (name) => !ignorableFiles.includes(name) && !name.startsWith(workPrefix),
  )
  if (names.length > 0 && !names.includes(exportMarker)) {
    throw new UserError(
      `${path} holds files that plumbdoc did not make, so it is left alone; name an empty or new folder with --out`,
    )
  }
}

/** Sorts a folder's files into an export's and the user's. Throws if one of the user's is in the way. */
export function surveyFolder(path: string, wanted: Wanted, isDefaultPlace: boolean): Survey {
  const listed = existsSync(join(path, exportMarker)) ? readRecord(path) : new Map<string, string[]>()
  const survey: Survey = {
    record: listed === 'unlisted' ? new Map() : listed,
    own: [],
    stale: [],
    foreign: [],
    notes: [],
  }
  const bytesOf = (file: string): Buffer => readFileSync(join(path, file))
  const isOurs = (file: string): boolean => {
    const hash = wanted.files.get(wanted.spellingOf(file))?.hash
    if (listed === 'unlisted' && isDefaultPlace) return true
    if (listed === 'unlisted' && hash && (!file.endsWith('.html') || looksExported(bytesOf(file))))
      return true
    const written = survey.record.get(hashOf(file)) ?? survey.record.get(hashOf(wanted.spellingOf(file)))
    if (hash) return written !== undefined || hashOf(bytesOf(file)) === hash
    if (!written) return false
    if (written.includes(hashOf(bytesOf(file)))) return true
    survey.notes.push(`${join(path, file)} is no longer part of the site, but it was edited, so it is kept`)
    return false
  }
  for (const { file, isFile } of contentsOf(path, '')) {
    if (!isFile || !isOurs(file)) survey.foreign.push(file)
    else survey.own.push(file)
    if (listed === 'unlisted' && survey.foreign.at(-1) !== file) {
      survey.record.set(hashOf(file), [hashOf(bytesOf(file))])
    }
  }
  survey.stale = survey.own.filter((file) => !wanted.files.has(file))
  const obstacle = survey.foreign.find((file) => isInTheWay(file, wanted))
  if (obstacle !== undefined) {
    throw new UserError(
      `${join(path, obstacle)} was not written by plumbdoc, and the export needs its place; move it, or name another folder with --out`,
    )
  }
  const doubtful = survey.foreign.filter((file) => !ignorableFiles.includes(file))
  if (listed === 'unlisted' && doubtful.length > 0) {
    survey.notes.push(
      `the export in ${path} had no list of its files, so nothing there was deleted; remove what you no longer need, such as ${doubtful[0]}`,
    )
  }
  return survey
}

function looksExported(html: Buffer): boolean {
  return html.includes('/_plumbdoc/') || html.includes('<title>This page has moved</title>')
}

/** Whether the export needs a file's place, for a folder or for a file of its own. */
export function isInTheWay(file: string, { files, folders, spellingOf }: Wanted): boolean {
  return (
    folders.has(spellingOf(file)) || [file, ...parentsOf(file)].some((each) => files.has(spellingOf(each)))
  )
}

/** Files, and as single entries what is not looked into: links, checkouts and folders that cannot be read. */
function contentsOf(root: string, prefix: string): Array<{ file: string; isFile: boolean }> {
  return readdirSync(`${root}/${prefix}`, { withFileTypes: true }).flatMap((entry) => {
    const file = prefix + entry.name
    if (file === exportMarker || file.startsWith(workPrefix)) return []
    if (!entry.isDirectory() || ignorableFiles.includes(entry.name)) return [{ file, isFile: entry.isFile() }]
    try {
      return contentsOf(root, `${file}/`)
    } catch {
      return [{ file, isFile: false }]
    }
  })
}
