import { randomBytes } from 'node:crypto'
import {
  copyFileSync,
  cpSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { codeOf, UserError } from '../../base/errors.ts'
import { isInside } from '../../base/paths.ts'
import { exportMarker } from '../../base/walk.ts'

/** A checkout that deploys the export lives here, and is not ours to delete. */
const keptName = '.git'

/** An export in the making. It is written beside its folder, and takes that folder's place only when whole. */
export class ExportFolder {
  readonly path: string
  private readonly draft: string
  private readonly files = new Set<string>()
  private readonly folders = new Set<string>()

  constructor(out: string, siteRoot: string) {
    this.path = existsSync(out) ? realpathSync.native(out) : resolve(out)
    refuseForeignFolder(this.path, siteRoot)
    const prefix = `.${basename(this.path)}.plumbdoc-`
    this.draft = join(dirname(this.path), `${prefix}${process.pid}-${randomBytes(4).toString('hex')}`)
    try {
      mkdirSync(this.draft, { recursive: true })
    } catch (error) {
      throw new UserError(
        `the export cannot be written in ${dirname(this.path)} (${codeOf(error)}); name another place with --out`,
      )
    }
    removeAbandonedDrafts(dirname(this.path), prefix)
    this.write(exportMarker, 'plumbdoc made this folder, and replaces all of it on each build.\n')
  }

  readonly has = (file: string): boolean => this.files.has(file)

  /** The first to write a path keeps it. */
  write(file: string, content: string | Buffer): void {
    if (this.claim(file)) writeFileSync(join(this.draft, file), content)
  }

  /** Not `copyFile`'s permissions: a read-only source would leave a file that nobody can replace. */
  copy(file: string, source: string): void {
    this.write(file, readFileSync(source))
  }

  /** Gives a written file a second name, at no cost in space where the disk allows that. */
  twin(file: string, original: string): void {
    if (!this.claim(file)) return
    try {
      linkSync(join(this.draft, original), join(this.draft, file))
    } catch {
      copyFileSync(join(this.draft, original), join(this.draft, file))
    }
  }

  publish(): void {
    const previous = `${this.draft}-previous`
    // Another build may publish between our two renames; then its export is the one that we replace.
    for (let attempt = 0; ; attempt++) {
      try {
        if (existsSync(this.path)) renameSync(this.path, `${previous}${attempt}`)
        renameSync(this.draft, this.path)
      } catch (error) {
        if (attempt < 5 && ['ENOENT', 'ENOTEMPTY', 'EEXIST'].includes(codeOf(error) ?? '')) continue
        this.replaceInPlace()
      }
      for (let old = 0; old <= attempt; old++) this.retire(`${previous}${old}`)
      return
    }
  }

  discard(): void {
    rmSync(this.draft, { recursive: true, force: true })
  }

  private retire(old: string): void {
    if (existsSync(join(old, keptName))) renameSync(join(old, keptName), join(this.path, keptName))
    rmSync(old, { recursive: true, force: true })
  }

  /** A mount point cannot be renamed, nor on Windows can a folder that is in use. */
  private replaceInPlace(): void {
    cpSync(this.draft, this.path, { recursive: true })
    for (const file of readdirSync(this.path, { recursive: true, encoding: 'utf8' })) {
      if (file.split(/[\\/]/, 1)[0] !== keptName && !existsSync(join(this.draft, file)))
        rmSync(join(this.path, file), { recursive: true, force: true })
    }
  }

  /** False when the path is taken, by a file or a folder, or lies under a file. */
  private claim(file: string): boolean {
    if (this.files.has(file) || this.folders.has(file)) return false
    const parents = [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index))
    if (parents.some((parent) => this.files.has(parent))) return false
    if (!isInside(this.draft, join(this.draft, file)))
      throw new UserError(`${file} would be written outside the export`)
    for (const parent of parents.filter((folder) => !this.folders.has(folder))) {
      mkdirSync(join(this.draft, parent), { recursive: true })
      this.folders.add(parent)
    }
    this.files.add(file)
    return true
  }
}

function refuseForeignFolder(path: string, siteRoot: string): void {
  if (isInside(path, siteRoot))
    throw new UserError(`${path} holds the site itself; name another folder with --out`)
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats) return
  if (!stats.isDirectory()) throw new UserError(`${path} is a file; name a folder with --out`)
  const names = readdirSync(path).filter((name) => name !== keptName)
  if (names.length > 0 && !names.includes(exportMarker)) {
    throw new UserError(
      `${path} holds files that plumbdoc did not make, so it is left alone; name an empty or new folder with --out`,
    )
  }
}

/** What a killed build left behind. */
function removeAbandonedDrafts(parent: string, prefix: string): void {
  for (const name of readdirSync(parent).filter((entry) => entry.startsWith(prefix))) {
    try {
      process.kill(Number.parseInt(name.slice(prefix.length), 10), 0)
    } catch (error) {
      if (codeOf(error) === 'ESRCH' && !existsSync(join(parent, name, keptName)))
        rmSync(join(parent, name), { recursive: true, force: true })
    }
  }
}
