import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { isInside, relativeFile } from '../../base/paths.ts'
import { redirectsFileNames } from '../../formats/redirects/load.ts'
import { configFiles } from '../../site/config/load.ts'
import { isSignedFolder } from '../../site/layouts/index.ts'
import { loadSite } from '../../site/load.ts'
import type { Site } from '../../site/model/model.ts'

/** The site that a page or folder belongs to: on a shared host, all of it, as any product may link there. */
export async function loadSiteOf(path: string, current: string): Promise<Site> {
  const site = await loadSite({ dir: findSiteOf(path, current) })
  const { host } = site
  if (!host) return site
  return loadSite(
    { dir: host.root },
    { also: [host.releaseHolding(relativeFile(site.root, path)) ?? []].flat() },
  )
}

/** Both paths are absolute. */
function findSiteOf(path: string, current: string): string {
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
    folders.find((folder) => has(folder, configFiles) || isSignedFolder(folder)) ??
    (isInside(current, path) ? current : dirname(path))
  )
}
