import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  rmdirSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs'
import { basename, dirname, join, resolve, sep } from 'node:path'
import { codeOf, UserError } from '../../base/errors.ts'
import { writeAtomically } from '../../base/files/atomic-write.ts'
import type { Cache } from '../../base/files/cache.ts'
import { hadSettled } from '../../base/files/file-hashes.ts'
import { isInside, parentsOf } from '../../base/files/paths.ts'
import { renameWithRetry, retryWhileBusy, windowsRefusal } from '../../base/files/portable.ts'
import { exportMarker } from '../../base/files/walk.ts'
import { hashOf } from '../../base/hash.ts'
import { formatRecord, mergedRecords, recordOf } from './export-record.ts'
import { isInTheWay, refuseForeignFolder, type Survey, surveyFolder, type Wanted } from './export-survey.ts'
import { makeStagingDir, type StagingDir, whileLocked } from './staging-dir.ts'

interface Source {
  /** Stands for all that the file is made from. */
  key: string
  /** Of its bytes, where that is known already. */
  hash?: string
  make(): string | Buffer
}

interface ExportFile {
  key: string
  hash: string
  /** Set while the file is left as the last build wrote it. Its source is for when it changes before publishing. */
  kept?: { stamp: string; source: Source }
}

/** What the last build left, so that the next need neither make nor read an unchanged file. */
type LedgerLine = [key: string, hash: string, stamp: string]

/**
 * An export in the making. New and changed files are written to a staging folder, and moved into the export's
 * own once all of them are whole. Unchanged files are not touched.
 */
export class ExportFolder {
  readonly path: string
  private readonly staging: StagingDir
  private readonly ledger: Map<string, LedgerLine>
  private readonly isDefaultPlace: boolean
  private readonly hasEarlier: boolean
  private readonly files = new Map<string, ExportFile>()
  private readonly folders = new Set<string>()
  /** Each path by its folded form, on a disk that ignores letter case. */
  private readonly spellings: Map<string, string> | undefined
  private readonly notes: string[] = []
  private readonly stagedFolders = new Set<string>()

  constructor(
    out: string,
    siteRoot: string,
    private readonly cache?: Cache,
  ) {
    this.path = existsSync(out) ? realpathSync.native(out) : resolve(out)
    this.isDefaultPlace = this.path === join(siteRoot, 'out')
    refuseForeignFolder(this.path, siteRoot)
    this.staging = makeStagingDir(this.path)
    const ignoresCase = existsSync(
      join(dirname(this.staging.path), basename(this.staging.path).toUpperCase()),
    )
    this.spellings = ignoresCase ? new Map() : undefined
    this.ledger = new Map(cache?.readEntry<Array<[string, LedgerLine]>>(this.ledgerName)?.value)
    this.hasEarlier = existsSync(join(this.path, exportMarker))
  }

  readonly has = (file: string): boolean => this.files.has(file)

  private readonly spellingOf = (path: string): string => this.spellings?.get(folded(path)) ?? path

  /** The first to write a path keeps it. */
  write(file: string, content: string | Buffer): void {
    const hash = hashOf(content)
    this.provide(file, { key: hash, hash, make: () => content })
  }

  /** The same, but nothing is made if the last export's file has this key. */
  provide(file: string, source: Source): void {
    if (!this.claim(file)) return
    const stats = this.hasEarlier ? this.statsOf(file) : undefined
    const kept = stats && { stamp: stampOf(stats), source }
    const { key } = source
    const [listedKey, hash = '', stamp] = this.ledger.get(file) ?? []
    if (kept && key === listedKey && kept.stamp === stamp) {
      this.files.set(file, { key, hash, kept })
      return
    }
    const bytes = bytesOf(source)
    // An equal file keeps its date, which tells a tool such as rsync that there is nothing to send.
    if (kept && stats.size === bytes.length && this.holds(file, bytes))
      this.files.set(file, { key, hash: hashOf(bytes), kept })
    else this.stage(file, source, bytes)
  }

  /** Not `copyFile`'s permissions: a read-only source would leave a file that nobody can replace. */
  copy(file: string, source: string): void {
    const stats = statSync(source)
    const make = (): Buffer => readFileSync(source)
    if (hadSettled(Math.max(stats.mtimeMs, stats.ctimeMs), Date.now()))
      this.provide(file, { key: stampOf(stats), make })
    else this.write(file, make())
  }

  /** A copy of a file of this export. A hard link would make a tool that edits every page edit that one twice. */
  duplicate(file: string, original: string): void {
    const { hash, kept } = this.files.get(original) ?? {}
    const make = kept?.source.make ?? ((): Buffer => readFileSync(this.staged(original)))
    if (hash) this.provide(file, { key: hash, hash, make })
  }

  /** Returns notes on the files that it left out, or left where they were. */
  publish(): string[] {
    return whileLocked(this.staging.lock, () => {
      const wanted = { files: this.files, folders: this.folders, spellingOf: this.spellingOf }
      const survey = existsSync(this.path) ? surveyFolder(this.path, wanted, this.isDefaultPlace) : undefined
      this.restageChanged(new Set(survey?.own))
      writeFileSync(this.staged(exportMarker), formatRecord(recordOf(this.files)))
      const publishedAt = Date.now()
      if (survey) this.moveAllIn(survey, wanted)
      else renameWithRetry(this.staging.path, this.path)
      this.saveLedger(publishedAt)
      return [...this.notes, ...(survey?.notes ?? [])]
    })
  }

  discard(): void {
    rmSync(this.staging.path, { recursive: true, force: true, maxRetries: 3 })
  }

  private get ledgerName(): string {
    return `export@${hashOf(this.path)}`
  }

  private staged(file: string): string {
    return this.staging.path + sep + file
  }

  /** Only of a plain file with one name. Earlier releases gave a page a second name with a hard link. */
  private statsOf(file: string): Stats | undefined {
    try {
      const stats = lstatSync(this.path + sep + file, { throwIfNoEntry: false })
      return stats?.isFile() && stats.nlink === 1 ? stats : undefined
    } catch {
      return undefined
    }
  }

  private holds(file: string, bytes: Buffer): boolean {
    try {
      return readFileSync(join(this.path, file)).equals(bytes)
    } catch {
      return false
    }
  }

  private stage(file: string, { key, hash }: Source, bytes: Buffer): void {
    const folder = dirname(this.staged(file))
    if (!this.stagedFolders.has(folder)) mkdirSync(folder, { recursive: true })
    this.stagedFolders.add(folder)
    writeFileSync(this.staged(file), bytes)
    this.files.set(file, { key, hash: hash ?? hashOf(bytes) })
  }

  /** Another build may have published since this one chose to keep a file. */
  private restageChanged(present: Set<string>): void {
    for (const [file, { kept }] of this.files) {
      const stats = kept && present.has(file) ? this.statsOf(file) : undefined
      if (kept && !(stats && stampOf(stats) === kept.stamp))
        this.stage(file, kept.source, bytesOf(kept.source))
    }
  }

  /** A file that was written just before it was published could be changed and keep its times, so it is not listed. */
  private saveLedger(publishedAt: number): void {
    const lines = [...this.files].flatMap(([file, { key, hash, kept }]): Array<[string, LedgerLine]> => {
      if (kept) return [[file, [key, hash, kept.stamp]]]
      const stats = this.statsOf(file)
      return stats && hadSettled(stats.mtimeMs, publishedAt) ? [[file, [key, hash, stampOf(stats)]]] : []
    })
    this.cache?.write(this.ledgerName, lines)
  }

  /** In an order that leaves a working site, and a true record, wherever it is stopped. */
  private moveAllIn({ record, stale }: Survey, wanted: Wanted): void {
    writeFileSync(
      this.staged(`${exportMarker}-both`),
      formatRecord(mergedRecords(record, recordOf(this.files))),
    )
    this.moveIn(this.staged(`${exportMarker}-both`), exportMarker)
    this.remove(stale.filter((file) => isInTheWay(file, wanted)))
    const changed = [...this.files].flatMap(([file, { kept }]) => (kept ? [] : file))
    for (const folder of new Set(changed.map((file) => dirname(join(this.path, file)))))
      mkdirSync(folder, { recursive: true })
    const isPage = (file: string): number => Number(file.endsWith('.html'))
    for (const file of changed.sort((a, b) => isPage(a) - isPage(b))) this.moveIn(this.staged(file), file)
    this.remove(stale.filter((file) => !isInTheWay(file, wanted)))
    this.moveIn(this.staged(exportMarker), exportMarker)
  }

  private moveIn(source: string, file: string): void {
    const target = join(this.path, file)
    try {
      renameWithRetry(source, target)
    } catch (error) {
      if (codeOf(error) !== 'EXDEV') throw new UserError(`${target} cannot be written (${codeOf(error)})`)
      const bytes = readFileSync(source)
      if (!existsSync(target) || !readFileSync(target).equals(bytes)) writeAtomically(target, bytes)
    }
  }

  /** Deletes files, and the folders that this leaves empty. */
  private remove(files: string[]): void {
    for (const file of files) retryWhileBusy(() => rmSync(join(this.path, file), { force: true }))
    for (const folder of [...new Set(files.flatMap(parentsOf))].sort().reverse()) {
      const path = join(this.path, folder)
      try {
        if (path !== process.cwd()) rmdirSync(path)
      } catch {
        // It still holds files.
      }
    }
  }

  /** False when the path is taken, by a file or a folder, or lies under a file. */
  private claim(file: string): boolean {
    if (file === exportMarker || this.files.has(file) || this.folders.has(file)) return false
    if (file.includes('..') && !isInside(this.path, join(this.path, file)))
      throw new UserError(`${file} would be written outside the export`)
    const refusal = process.platform === 'win32' && windowsRefusal(file)
    if (refusal)
      throw new UserError(`${file} cannot be written on Windows, as ${refusal}; give it another URL`)
    if (this.spellingOf(file) !== file) {
      this.notes.push(`${file} is left out, as this disk cannot tell it from ${this.spellingOf(file)}`)
      return false
    }
    const parents = parentsOf(file).filter((parent) => !this.folders.has(parent))
    if (parents.some(this.has)) return false
    for (const parent of parents) this.folders.add(parent)
    for (const path of [...parents, file]) this.spellings?.set(folded(path), this.spellingOf(path))
    return true
  }
}

const folded = (path: string): string => path.normalize().toLowerCase()

function bytesOf(source: Source): Buffer {
  const content = source.make()
  return typeof content === 'string' ? Buffer.from(content) : content
}

/** The time of the last change counts too, as no tool can set it back. */
const stampOf = ({ size, mtimeMs, ctimeMs, ino }: Stats): string => `${size} ${mtimeMs} ${ctimeMs} ${ino}`
