import type { Dirent } from 'node:fs'
import { existsSync, lstatSync, readdirSync, realpathSync } from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import { codeOf, UserError } from '../errors.ts'
import { readBytes, UnreadableFile } from './encoding.ts'
import { isInside } from './paths.ts'

export type FolderEntry = Pick<Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>

/**
 * The files that a site is read from. `changes` lie over the real ones, by absolute path, and null stands
 * for a file that is not there. That shows a site as it was at a revision, or as an editor holds it.
 */
export class OverlayFs {
  /** What the changes add to each folder, and whether each of those is a folder itself. */
  private readonly added = new Map<string, Map<string, boolean>>()

  private readonly changedFolders = new Set<string>()
  private readonly realFolders = new Map<string, string>()

  constructor(
    readonly changes: ReadonlyMap<string, Buffer | null> = new Map(),
    /** A copy of a repository, whose unchanged folders are links to the original. They count as its own. */
    private readonly mirror?: { copy: string; original: string },
  ) {
    for (const [file, bytes] of changes) {
      this.changedFolders.add(dirname(file))
      for (let path = file; bytes && dirname(path) !== path; path = dirname(path)) {
        this.changedFolders.add(dirname(path))
        const names = this.added.get(dirname(path)) ?? new Map<string, boolean>()
        this.added.set(dirname(path), names.set(basename(path), path !== file))
      }
    }
  }

  /** What lies over a path, through whichever links lead to its folder. */
  changeAt(path: string): Buffer | null | undefined {
    return this.changes.size === 0 ? undefined : this.changes.get(this.realPlace(path))
  }

  /** Throws `UnreadableFile`. */
  bytes(path: string, mostBytes?: number): Buffer {
    const changed = this.changeAt(path)
    if (changed === null) throw new UnreadableFile('the file cannot be read: ENOENT')
    return changed ?? readBytes(path, mostBytes)
  }

  has(path: string): boolean {
    const changed = this.changeAt(path)
    return changed === undefined ? this.added.has(this.realPlace(path)) || existsSync(path) : changed !== null
  }

  /** Where a path leads once its symbolic links are followed. Nothing if it leads nowhere. */
  realPath(path: string): string | undefined {
    if (!this.has(path)) return undefined
    if (this.changeAt(path) || !existsSync(path)) return this.realPlace(path)
    const real = realpathSync.native(path)
    const { mirror } = this
    const isBorrowed = mirror && isInside(mirror.original, real) && !isInside(mirror.copy, real)
    return isBorrowed ? join(mirror.copy, relative(mirror.original, real)) : real
  }

  /** Whether a path is a symbolic link or lies behind one. It is much quicker than `realPath`. */
  isLinked(path: string): boolean {
    try {
      return this.realFolder(dirname(path)) !== dirname(path) || lstatSync(path).isSymbolicLink()
    } catch {
      return false
    }
  }

  /** The path as `changes` names it. */
  realPlace(path: string): string {
    return join(this.realFolder(dirname(path)), basename(path))
  }

  private realFolder(folder: string): string {
    const real =
      this.realFolders.get(folder) ??
      (existsSync(folder) ? realpathSync.native(folder) : this.realPlace(folder))
    this.realFolders.set(folder, real)
    return real
  }

  /** Nothing for a folder that does not exist. */
  entries(folder: string): FolderEntry[] {
    const real = realEntries(folder)
    if (this.changes.size === 0) return real
    const place = this.realFolder(folder)
    if (!this.changedFolders.has(place)) return real
    // What is left of a changed entry is among those added, so a file and a folder can swap places.
    const kept = real.filter(({ name }) => !this.changes.has(join(place, name)))
    const added = [...(this.added.get(place) ?? [])].filter(
      ([name]) => !kept.some((entry) => entry.name === name),
    )
    return [
      ...kept,
      ...added.map(([name, isFolder]) => ({
        name,
        isFile: () => !isFolder,
        isDirectory: () => isFolder,
        isSymbolicLink: () => false,
      })),
    ]
  }
}

function realEntries(path: string): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true })
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return []
    throw new UserError(`${path}: the folder cannot be read (${codeOf(error)})`)
  }
}
