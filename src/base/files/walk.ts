import { type Dirent, realpathSync, statSync } from 'node:fs'
import { join, posix } from 'node:path'
import { OverlayFs } from './overlay-fs.ts'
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

const hostFile = /^\.(?:htaccess|nojekyll|domains|assetsignore)$/
const litter = /^(?!\.)|^\.(?:DS_Store|git|keep|_|#)|\.(?:sw[a-p]|tmp)$/

/** A hidden file among the public ones, or a link that leads outside the site or nowhere. */
export type PassedOver = 'hidden' | 'link'

export interface WalkOptions {
  /** Folders to leave out, as absolute paths. */
  skipped?: ReadonlySet<string>
  disk?: OverlayFs
  /** The folder is served as it is, so the hidden files that hosts read belong to it. */
  isPublic?: boolean
  /** Gets the paths, from `root`, that are left out and might be missed. */
  passedOver?: Map<string, PassedOver>
}

/**
 * The files under `root/folder`, sorted, as paths from that folder. Links are followed while they stay
 * inside `root`, and never into a folder that the walk is already in.
 */
export function walk(
  root: string,
  folder: string,
  { skipped, disk = new OverlayFs(), isPublic, passedOver }: WalkOptions = {},
): string[] {
  const files: string[] = []
  const visit = (path: string, prefix: string, ancestors: string[]): void => {
    const entries = disk.entries(path)
    if (skipped?.has(path) || entries.some((entry) => entry.name === exportMarker)) return
    for (const entry of entries) {
      if (isIgnoredName(entry.name) && !(isPublic && hostFile.test(entry.name))) {
        if (isPublic && !litter.test(entry.name))
          passedOver?.set(posix.join(folder, prefix, entry.name), 'hidden')
        continue
      }
      const target = entry.isSymbolicLink() ? followLink(root, join(path, entry.name)) : undefined
      if (entry.isSymbolicLink() && !target) passedOver?.set(posix.join(folder, prefix, entry.name), 'link')
      const kind = target?.stats ?? entry
      if (kind.isFile()) files.push(prefix + entry.name)
      if (!kind.isDirectory()) continue
      const next = target?.path ?? join(path, entry.name)
      if (target && ancestors.some((ancestor) => isInside(next, ancestor))) continue
      visit(next, `${prefix}${entry.name}/`, [...ancestors, next])
    }
  }
  visit(join(root, folder), '', [join(root, folder)])
  return files.sort()
}

function followLink(
  root: string,
  link: string,
): { path: string; stats: Pick<Dirent, 'isFile' | 'isDirectory'> } | undefined {
  try {
    const path = realpathSync.native(link)
    return isInside(root, path) ? { path, stats: statSync(path) } : undefined
  } catch {
    return undefined
  }
}
