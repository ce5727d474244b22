// A site cannot cross to another thread, so that thread loads it again from this.
import { Disk } from '../base/files/overlay-fs.ts'
import { type LoadedConfig, loadConfig } from './config/load.ts'
import { loadSite, type SiteOptions } from './load.ts'
import { configuredReleases } from './model/lookup.ts'
import type { Site } from './model/model.ts'
import type { ReleaseSource } from './trees/tree.ts'

export interface Handover {
  options: SiteOptions
  /** Absent when it holds the site's own functions, and has to be run again. */
  config: LoadedConfig | undefined
  configHash: string
  olderReleases: ReleaseSource[]
  changes: ReadonlyMap<string, Uint8Array | null>
  pagesOnly: boolean
}

/** Without `options`, the other thread gets only what it takes to parse pages. */
export function handOver(site: Site, options?: SiteOptions): Handover {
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

export async function takeOver({ options, olderReleases, pagesOnly, ...given }: Handover): Promise<Site> {
  const config = given.config ?? (await loadConfig(options.dir ?? '.'))
  if (config.hash !== given.configHash) throw new Error('the config gives other values each time it is run')
  const disk = new Disk(
    new Map([...given.changes].map(([path, bytes]) => [path, bytes && Buffer.from(bytes)])),
  )
  return loadSite(options, { config, olderReleases, disk, pagesOnly })
}
