import {
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs'
import { join, resolve, sep } from 'node:path'
import { codeOf, UserError } from '../../base/errors.ts'
import { writeAtomically } from '../../base/files/atomic-write.ts'
import type { Cache } from '../../base/files/cache.ts'
import { hadSettled } from '../../base/files/file-hashes.ts'
import { isInside, parentsOf } from '../../base/files/paths.ts'
import { exportMarker } from '../../base/files/walk.ts'
import { hashOf } from '../../base/hash.ts'
import { type Draft, makeDraft, removeTree, retiredSuffix, whileLocked } from './export-draft.ts'
import { ExportLedger } from './export-ledger.ts'
import { formatRecord, mergedRecords, recordOf } from './export-record.ts'
import { refuseForeignFolder, type Survey, surveyFolder } from './export-survey.ts'

/** An export in the making. It is written to a draft, and reaches its folder only when whole. */
export class ExportFolder {
  readonly path: string
  private readonly draft: Draft
  private readonly ledger: ExportLedger
  private readonly isDefaultPlace: boolean
  private readonly hasEarlier: boolean
  /** The hash of each file. */
  private readonly files = new Map<string, string>()
  private readonly folders = new Set<string>()

  constructor(out: string, siteRoot: string, cache?: Cache) {
    this.path = existsSync(out) ? realpathSync.native(out) : resolve(out)
    this.isDefaultPlace = this.path === join(siteRoot, 'out')
    refuseForeignFolder(this.path, siteRoot)
    this.draft = makeDraft(this.path)
    this.ledger = new ExportLedger(this.path, cache)
    this.hasEarlier = existsSync(join(this.path, exportMarker))
  }

  readonly has = (file: string): boolean => this.files.has(file)

  /** The first to write a path keeps it. */
  write(file: string, content: string | Buffer): void {
    if (this.claim(file)) this.place(file, content)
  }

  /** The same, but nothing is made if the last export's file has this key. */
  provide(file: string, { key, make }: { key: string; make(): string | Buffer }): void {
    if (this.claim(file) && !this.keepListed(file, key)) this.place(file, make(), key)
  }

  /** Not `copyFile`'s permissions: a read-only source would leave a file that nobody can replace. */
  copy(file: string, source: string): void {
    const { size, mtimeMs, ctimeMs, ino } = statSync(source)
    const make = (): Buffer => readFileSync(source)
    if (hadSettled(Math.max(mtimeMs, ctimeMs), Date.now()))
      this.provide(file, { key: [size, mtimeMs, ctimeMs, ino].join(), make })
    else this.write(file, make())
  }

  /** Gives a written file a second name, at no cost in space where the disk allows that. */
  twin(file: string, original: string): void {
    if (!this.claim(file)) return
    try {
      linkSync(this.inDraft(original), this.inDraft(file))
      this.files.set(file, this.files.get(original) ?? '')
    } catch {
      this.place(file, readFileSync(this.inDraft(original)))
    }
  }

  /** Returns notes on the files that it left where they were. */
  publish(): string[] {
    return whileLocked(this.draft.lock, () => {
      const wanted = { files: this.files, folders: this.folders }
      const marker = formatRecord(recordOf(this.files))
      writeFileSync(join(this.draft.path, exportMarker), marker)
      this.ledger.save(Date.now())
      if (!existsSync(this.path)) {
        renameSync(this.draft.path, this.path)
        return []
      }
      const survey = surveyFolder(this.path, wanted, this.isDefaultPlace)
      const canSwap =
        this.draft.isStandIn && survey.foreign.length === 0 && !isInside(this.path, process.cwd())
      // A folder that was made ready for the export may have access lists, which a stand-in would lack.
      if (!canSwap || !this.hasEarlier || !this.swap(survey)) this.replaceInPlace(survey)
      return survey.notes
    })
  }

  discard(): void {
    rmSync(this.draft.path, { recursive: true, force: true })
  }

  private inDraft(file: string): string {
    return this.draft.path + sep + file
  }

  private place(file: string, content: string | Buffer, givenKey?: string): void {
    const bytes = typeof content === 'string' ? Buffer.from(content) : content
    const hash = hashOf(bytes)
    const key = givenKey ?? hash
    if (!givenKey && this.keepListed(file, key)) return
    if (!this.keepEqual(file, bytes)) writeFileSync(this.inDraft(file), bytes)
    this.files.set(file, hash)
    this.ledger.enter(file, key, hash, statSync(this.inDraft(file)))
  }

  /** The link is made first, so that what is looked at is what is kept, even while another build publishes. */
  private keepListed(file: string, key: string): boolean {
    if (!this.hasEarlier || !this.ledger.lists(file, key) || !this.linkEarlier(file)) return false
    const hash = this.ledger.confirm(file, this.inDraft(file))
    if (hash) this.files.set(file, hash)
    else unlinkSync(this.inDraft(file))
    return hash !== undefined
  }

  /** Reuses the last export's file, whose date then tells a tool such as rsync that there is nothing to send. */
  private keepEqual(file: string, bytes: Buffer): boolean {
    if (!this.hasEarlier) return false
    const earlier = join(this.path, file)
    try {
      const stats = lstatSync(earlier, { throwIfNoEntry: false })
      const isEqual = stats?.isFile() && stats.size === bytes.length && readFileSync(earlier).equals(bytes)
      return isEqual === true && this.linkEarlier(file)
    } catch {
      return false
    }
  }

  private linkEarlier(file: string): boolean {
    try {
      linkSync(this.path + sep + file, this.inDraft(file))
      return true
    } catch {
      return false
    }
  }

  /** False for a folder that cannot be renamed: a mount point, or on Windows one that is in use. */
  private swap({ own }: Survey): boolean {
    const retired = this.draft.path + retiredSuffix
    try {
      renameSync(this.path, retired)
    } catch {
      return false
    }
    renameSync(this.draft.path, this.path)
    removeTree(retired, own)
    return true
  }

  /** File by file, in an order that leaves a working site, and a true record, wherever it is stopped. */
  private replaceInPlace({ record, stale }: Survey): void {
    const both = join(this.draft.path, `${exportMarker}-both`)
    writeFileSync(both, formatRecord(mergedRecords(record, recordOf(this.files))))
    this.moveIn(both, exportMarker)
    const isInTheWay = (file: string): boolean => this.folders.has(file) || parentsOf(file).some(this.has)
    this.remove(stale.filter(isInTheWay))
    for (const folder of this.folders) mkdirSync(join(this.path, folder), { recursive: true })
    const isPage = (file: string): number => Number(file.endsWith('.html'))
    for (const file of [...this.files.keys()].sort((a, b) => isPage(a) - isPage(b))) {
      this.moveIn(join(this.draft.path, file), file)
    }
    this.remove(stale.filter((file) => !isInTheWay(file)))
    this.moveIn(join(this.draft.path, exportMarker), exportMarker)
  }

  private moveIn(source: string, file: string): void {
    const target = join(this.path, file)
    try {
      renameSync(source, target)
    } catch (error) {
      if (codeOf(error) !== 'EXDEV') throw new UserError(`${target} cannot be written (${codeOf(error)})`)
      const bytes = readFileSync(source)
      if (!existsSync(target) || !readFileSync(target).equals(bytes)) writeAtomically(target, bytes)
    }
  }

  /** Deletes files, and the folders that this leaves empty. */
  private remove(files: string[]): void {
    for (const file of files) rmSync(join(this.path, file), { force: true })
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
    if (file.includes('..') && !isInside(this.draft.path, join(this.draft.path, file)))
      throw new UserError(`${file} would be written outside the export`)
    const parents = parentsOf(file).filter((parent) => !this.folders.has(parent))
    if (parents.some(this.has)) return false
    for (const parent of parents) {
      mkdirSync(this.inDraft(parent), { recursive: true })
      this.folders.add(parent)
    }
    return true
  }
}
