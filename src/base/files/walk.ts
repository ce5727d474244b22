import { statSync } from 'node:fs'
import { join, posix, sep } from 'node:path'
import { type Access, Boundary, hostFile } from './boundary.ts'
import { type FolderEntry, OverlayFs } from './overlay-fs.ts'
import { isInside } from './paths.ts'

/** Marks a folder as an export of ours: one that may be replaced, and is never read as source. */
export const exportMarker = '.plumbdoc-export'

/** Hidden files, and what editors leave beside the file being edited. */
export function isIgnoredName(name: string): boolean {
  return (
    (/^[.#]|^~\$|~$|\.(?:sw[a-p]|tmp|bak|orig)$|___jb_\w+___$/i.test(name) && name !== '.well-known') ||
    name === 'node_modules'
  )
}

const litter = /^(?!\.)|^\.(?:DS_Store|git|keep|_|#)|\.(?:sw[a-p]|tmp)$/

export interface WalkOptions {
  /** Folders to leave out, as absolute paths. */
  skipped?: ReadonlySet<string>
  disk?: OverlayFs
  boundary?: Boundary
  /** The folder is served as it is, so the hidden files that hosts read belong to it. */
  isPublic?: boolean | undefined
  /** Whether generated files count. By default they do, in any folder of the site but a repository's top. */
  takesGenerated?: boolean | undefined
  /** Only the files that lie directly in this subfolder are wanted. It is in Unicode's composed form, and may be empty. */
  within?: string | undefined
  /** Gets the paths, from `root`, that are left out and might be missed, each with the reason. */
  passedOver?: Map<string, string>
}

/**
 * The files under `root/folder` that the boundary lets through, sorted, as paths from that folder. Links in
 * it are followed while they stay inside `root`, and never into a folder that the walk is already in.
 */
export function walk(root: string, folder: string, options: WalkOptions = {}): string[] {
  const { skipped, disk = new OverlayFs(), isPublic, within, passedOver } = options
  const boundary = options.boundary ?? new Boundary(root, disk)
  const start = join(root, folder)
  const { takesGenerated = isInside(root, start) && !(boundary.hasGit && start === boundary.top) } = options
  const realStart = disk.realPath(start)
  if (realStart === undefined) return []
  const files: string[] = []
  const passOver = (name: string, reason: string): false => {
    passedOver?.set(posix.join(folder, name), reason)
    return false
  }
  const admits = (name: string, path: string, access: Access): boolean => {
    if (access === 'open' || (access === 'generated' && takesGenerated && path === join(start, name)))
      return true
    // A whole tree is expected to hold ignored files.
    if (folder === '.' && (access === 'generated' || access === 'ignored') && path === join(start, name))
      return false
    return passOver(name, boundary.explain(join(start, name), access))
  }

  const visit = (path: string, prefix: string, ancestors: string[]): void => {
    const entries = entriesOf(path, disk, boundary)
    if (skipped?.has(path) || entries.some((entry) => entry.name === exportMarker)) return
    const base = path.endsWith(sep) ? path : path + sep
    for (const entry of entries) {
      const name = prefix + entry.name
      if (within !== undefined && !isOnTheWay(name, entry, within)) continue
      if (isIgnoredName(entry.name) && !(isPublic && hostFile.test(entry.name))) {
        if (isPublic && !litter.test(entry.name)) passOver(name, 'is a hidden file')
        continue
      }
      const isLink = entry.isSymbolicLink()
      const real = isLink ? disk.realPath(join(path, entry.name)) : base + entry.name
      if (real === undefined || (isLink && !isInside(root, real) && !isInside(realStart, real))) {
        passOver(name, 'is a symbolic link that leads outside the site, or nowhere')
        continue
      }
      const kind = isLink ? (statSync(real, { throwIfNoEntry: false }) ?? entry) : entry
      if (!admits(name, real, boundary.accessOfReal(real, kind.isDirectory()))) continue
      if (kind.isFile()) files.push(name)
      if (kind.isDirectory() && !(isLink && ancestors.some((ancestor) => isInside(real, ancestor))))
        visit(real, `${name}/`, [...ancestors, real])
    }
  }
  if (admits('', realStart, boundary.accessOfReal(realStart, true))) visit(realStart, '', [realStart])
  return files.sort()
}

function isOnTheWay(name: string, entry: FolderEntry, folder: string): boolean {
  const path = name.normalize()
  return entry.isDirectory() || entry.isSymbolicLink()
    ? `${folder}/`.startsWith(`${path}/`) ||
        (entry.isSymbolicLink() && posix.dirname(path) === (folder || '.'))
    : posix.dirname(path) === (folder || '.')
}

/** An ignored folder, such as a database's volume, need not be readable. */
function entriesOf(folder: string, disk: OverlayFs, boundary: Boundary): FolderEntry[] {
  try {
    return disk.entries(folder)
  } catch (error) {
    if (boundary.isIgnored(folder, true)) return []
    throw error
  }
}
