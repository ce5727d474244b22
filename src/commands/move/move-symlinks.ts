import { readdirSync, readlinkSync } from 'node:fs'
import { dirname, isAbsolute, join, relative, resolve } from 'node:path'
import { relativeFile } from '../../base/files/paths.ts'
import { isIgnoredName } from '../../base/files/walk.ts'
import type { Relocation } from '../../site/contract/move.ts'
import type { ChangeSet } from './change-set.ts'

/** Keeps each symbolic link among the pages pointing at its file, whichever of the two moves. */
export function moveSymlinks({ before, release, fileAfter }: Relocation, changes: ChangeSet): void {
  const { root } = before
  const pathAfter = (path: string): string => resolve(root, fileAfter(relativeFile(root, path)))
  for (const link of linksIn(join(root, release.conventions.pagesFolder))) {
    const written = readlinkSync(link)
    const goal = pathAfter(resolve(dirname(link), written))
    const folder = dirname(pathAfter(link))
    if (resolve(folder, written) === goal) continue
    changes.repoint(
      relativeFile(root, pathAfter(link)),
      written,
      isAbsolute(written) ? goal : relative(folder, goal),
    )
  }
}

function linksIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (isIgnoredName(entry.name)) return []
    return entry.isSymbolicLink() ? [path] : entry.isDirectory() ? linksIn(path) : []
  })
}
