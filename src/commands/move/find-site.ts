import type { Disk } from '../../base/files/overlay-fs.ts'
import { relativeFile } from '../../base/files/paths.ts'
import { findSiteOf } from '../../site/find.ts'
import { loadSite } from '../../site/load.ts'
import type { Site } from '../../site/model/model.ts'

/** The site that a page or folder belongs to: on a shared host, all of it, as any product may link there. */
export async function loadSiteOf(path: string, current: string, disk?: Disk): Promise<Site> {
  const site = await loadSite({ dir: findSiteOf(path, current) }, { disk })
  const { host } = site
  if (!host) return site
  return loadSite(
    { dir: host.root },
    { disk, also: [host.releaseHolding(relativeFile(site.root, path)) ?? []].flat() },
  )
}
