// A site cannot cross to another thread, so that thread loads it again from this.
import { OverlayFs } from '../base/files/overlay-fs.ts'
import { type LoadedConfig, loadConfig } from '../site/config/load.ts'
import type { ReleaseSource } from '../site/contract/tree.ts'
import { configuredReleases } from '../site/model/lookup.ts'
import type { Site } from '../site/model/model.ts'
import { loadSite, type SiteOptions } from './load.ts'

export interface SerializedSite {
  options: SiteOptions
  /** Absent when it holds the site's own functions, and has to be run again. */
  config: LoadedConfig | undefined
  configHash: string
  olderReleases: ReleaseSource[]
  changes: ReadonlyMap<string, Uint8Array | null>
  pagesOnly: boolean
}

/** Without `options`, the other thread gets only what it takes to parse pages. */
export function serializeSite(site: Site, options?: SiteOptions): SerializedSite {
  const { versions, basePath, siteUrl } = options ?? {}
  return {
    options: { dir: site.root, layout: site.layout, versions, basePath, siteUrl },
    config: copyOfConfig(site, options === undefined),
    configHash: site.configHash,
    olderReleases: configuredReleases(site),
    changes: site.sources.disk.changes,
    pagesOnly: options === undefined,
  }
}

function copyOfConfig(
  { config, configHash, configInputs }: Site,
  pagesOnly: boolean,
): LoadedConfig | undefined {
  const names = Object.fromEntries(Object.keys(config.components ?? {}).map((name) => [name, name]))
  const needed = pagesOnly ? { ...config, components: names, rehypePlugins: [] } : config
  try {
    return { config: structuredClone(needed), hash: configHash, inputs: configInputs }
  } catch {
    return undefined
  }
}

export async function loadSiteInWorker({
  options,
  olderReleases,
  pagesOnly,
  ...given
}: SerializedSite): Promise<Site> {
  const config = given.config ?? (await loadConfig(options.dir ?? '.'))
  if (config.hash !== given.configHash) throw new Error('the config gives other values each time it is run')
  const disk = new OverlayFs(
    new Map([...given.changes].map(([path, bytes]) => [path, bytes && Buffer.from(bytes)])),
  )
  return loadSite(options, { config, olderReleases, disk, pagesOnly })
}
