import type { OverlayFs } from '../../base/files/overlay-fs.ts'
import { relativeFile } from '../../base/files/paths.ts'
import { findSiteOf } from '../../platforms/find.ts'
import { loadSite } from '../../platforms/load.ts'
import type { Site } from '../../site/model/model.ts'

/** The site that a page or folder belongs to: on a shared host, all of it, as any product may link there. */
export async function loadSiteOf(path: string, current: string, disk?: OverlayFs): Promise<Site> {
  const site = await loadSite({ dir: findSiteOf(path, current) }, { disk })
  const { monorepo } = site
  if (!monorepo) return site
  return loadSite(
    { dir: monorepo.root },
    { disk, also: [monorepo.releaseHolding(relativeFile(site.root, path)) ?? []].flat() },
  )
}
