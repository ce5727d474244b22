import { join, posix } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import type { OverlayFs } from '../../base/files/overlay-fs.ts'
import { Sources } from '../../base/files/sources.ts'

/** Says whether the `.gitignore` files under `top` leave out a path, which is given from there. */
export function ignoreMatcher(top: string, disk: OverlayFs): (path: string) => boolean {
  const lists = new Map<string, Ignore | undefined>()
  const verdicts = new Map<string, boolean>()

  function listIn(folder: string): Ignore | undefined {
    if (!lists.has(folder)) {
      const file = join(top, folder, '.gitignore')
      const text = disk.has(file) ? new Sources(top, disk).text(posix.join(folder, '.gitignore')) : undefined
      lists.set(folder, text ? ignore({ ignorecase: false, allowRelativePaths: true }).add(text) : undefined)
    }
    return lists.get(folder)
  }

  /** The nearest list that speaks of it decides. A folder's path ends in a slash. */
  function isListed(path: string): boolean {
    for (let folder = posix.dirname(path); ; folder = posix.dirname(folder)) {
      const { ignored, unignored } =
        listIn(folder)?.test(folder === '.' ? path : path.slice(folder.length + 1)) ?? {}
      if (ignored || unignored || folder === '.') return ignored === true
    }
  }

  function isIgnored(path: string): boolean {
    const parent = posix.dirname(path)
    const verdict = verdicts.get(path) ?? ((parent !== '.' && isIgnored(`${parent}/`)) || isListed(path))
    verdicts.set(path, verdict)
    return verdict
  }
  return isIgnored
}
