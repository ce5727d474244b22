import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { isInside, relativeFile } from '../../base/paths.ts'
import { redirectsFileNames } from '../../formats/redirects/load.ts'
import { configFiles } from '../../site/config/load.ts'

/** The folder of the site that a page or folder belongs to. Both paths are absolute. */
export function findSiteOf(path: string, current: string): string {
  const folders: string[] = []
  for (let folder = dirname(path); !folders.includes(folder); folder = dirname(folder)) folders.push(folder)
  const has = (folder: string, names: string[]): boolean =>
    names.some((name) => existsSync(join(folder, name)))
  // A section may have a folder called `pages` of its own, so the name alone is the weakest sign.
  const holdingPages = folders.filter((folder) =>
    /^(?:content|pages|source)(?:\/|$)/.test(relativeFile(folder, path)),
  )
  return (
    holdingPages.find((folder) => folder === current && has(folder, ['content', 'data'])) ??
    holdingPages.find((folder) => has(folder, [...configFiles, ...redirectsFileNames, 'data'])) ??
    holdingPages[0] ??
    folders.find((folder) => has(folder, configFiles)) ??
    (isInside(current, path) ? current : dirname(path))
  )
}
