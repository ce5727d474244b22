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
  writeFileSync,
} from 'node:fs'
import { join, resolve } from 'node:path'
import { writeAtomically } from '../../base/atomic-write.ts'
import { codeOf, UserError } from '../../base/errors.ts'
import { hashOf } from '../../base/hash.ts'
import { parentsOf } from '../../base/parents.ts'
import { isInside } from '../../base/paths.ts'
import { exportMarker } from '../../base/walk.ts'
import { type Draft, makeDraft, retiredSuffix, whileLocked } from './export-draft.ts'
import { formatRecord, mergedRecords, recordOf } from './export-record.ts'
import { refuseForeignFolder, type Survey, surveyFolder } from './export-survey.ts'

/** An export in the making. It is written to a draft, and reaches its folder only when whole. */
export class ExportFolder {
  readonly path: string
  private readonly draft: Draft
  private readonly isDefaultPlace: boolean
  private readonly hasEarlier: boolean
  /** The hash of each file. */
  private readonly files = new Map<string, string>()
  private readonly folders = new Set<string>()

  constructor(out: string, siteRoot: string) {
    this.path = existsSync(out) ? realpathSync.native(out) : resolve(out)
    this.isDefaultPlace = this.path === join(siteRoot, 'out')
    refuseForeignFolder(this.path, siteRoot)
    this.draft = makeDraft(this.path)
    this.hasEarlier = existsSync(join(this.path, exportMarker))
  }

  readonly has = (file: string): boolean => this.files.has(file)

  /** The first to write a path keeps it. */
  write(file: string, content: string | Buffer): void {
    if (!this.claim(file)) return
    const bytes = typeof content === 'string' ? Buffer.from(content) : content
    this.files.set(file, hashOf(bytes))
    if (!this.keepUnchanged(file, bytes)) writeFileSync(join(this.draft.path, file), bytes)
  }

  /** Not `copyFile`'s permissions: a read-only source would leave a file that nobody can replace. */
  copy(file: string, source: string): void {
    this.write(file, readFileSync(source))
  }

  /** Gives a written file a second name, at no cost in space where the disk allows that. */
  twin(file: string, original: string): void {
    if (!this.claim(file)) return
    try {
      linkSync(join(this.draft.path, original), join(this.draft.path, file))
      this.files.set(file, this.files.get(original) ?? '')
    } catch {
      this.copy(file, join(this.draft.path, original))
    }
  }

  /** Returns notes on the files that it left where they were. */
  publish(): string[] {
    return whileLocked(this.draft.lock, () => {
      const wanted = { files: this.files, folders: this.folders }
      const marker = formatRecord(recordOf(this.files))
      writeFileSync(join(this.draft.path, exportMarker), marker)
      if (!existsSync(this.path)) {
        renameSync(this.draft.path, this.path)
        return []
      }
      const survey = surveyFolder(this.path, wanted, this.isDefaultPlace)
      const canSwap =
        this.draft.isStandIn && survey.foreign.length === 0 && !isInside(this.path, process.cwd())
      // A folder that was made ready for the export may have access lists, which a stand-in would lack.
      if (!canSwap || !this.hasEarlier || !this.swap()) this.replaceInPlace(survey)
      return survey.notes
    })
  }

  discard(): void {
    rmSync(this.draft.path, { recursive: true, force: true })
  }

  /** Reuses the last export's file, whose date then tells a tool such as rsync that there is nothing to send. */
  private keepUnchanged(file: string, bytes: Buffer): boolean {
    if (!this.hasEarlier) return false
    const earlier = join(this.path, file)
    try {
      const stats = lstatSync(earlier, { throwIfNoEntry: false })
      if (!stats?.isFile() || stats.size !== bytes.length || !readFileSync(earlier).equals(bytes))
        return false
      linkSync(earlier, join(this.draft.path, file))
      return true
    } catch {
      return false
    }
  }

  /** False for a folder that cannot be renamed: a mount point, or on Windows one that is in use. */
  private swap(): boolean {
    const retired = this.draft.path + retiredSuffix
    try {
      renameSync(this.path, retired)
    } catch {
      return false
    }
    renameSync(this.draft.path, this.path)
    rmSync(retired, { recursive: true, force: true })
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
    const parents = parentsOf(file)
    if (parents.some(this.has)) return false
    if (!isInside(this.draft.path, join(this.draft.path, file)))
      throw new UserError(`${file} would be written outside the export`)
    for (const parent of parents.filter((folder) => !this.folders.has(folder))) {
      mkdirSync(join(this.draft.path, parent), { recursive: true })
      this.folders.add(parent)
    }
    return true
  }
}
