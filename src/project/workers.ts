import { SharedWork } from '../base/runtime/shared-work.ts'
import type { SiteOptions } from '../platforms/load.ts'
import type { MadeArticle } from '../render/article-maker.ts'
import type { LoadedConfig } from '../site/config/load.ts'
import type { ReleaseSource } from '../site/contract/tree.ts'
import { configuredReleases } from '../site/model/lookup.ts'
import type { Page, Site } from '../site/model/model.ts'
/** A site cannot cross to another thread, so that thread loads it again from this. */
export interface WorkerInput {
  options: SiteOptions
  /** Absent when it holds the site's own functions, and has to be run again. */
  config: LoadedConfig | undefined
  configHash: string
  olderReleases: ReleaseSource[]
  changes: ReadonlyMap<string, Uint8Array | null>
  renders: boolean
  pages: Array<Pick<Page, 'release' | 'file'> & { language: number }>
}

export interface PageJob {
  page: Page
  /** Its place among the site's languages. */
  language: number
}

export interface PageResult {
  /** As JSON. */
  record: string
  article?: MadeArticle | undefined
}

/** Starts other threads on these pages, when there are many. Given the site's options, they render them too. */
export function sharePages<Job extends PageJob>(
  site: Site,
  jobs: Job[],
  rendering?: SiteOptions,
): SharedWork<Job, PageResult, WorkerInput> {
  const { versions, basePath, siteUrl } = rendering ?? {}
  const schemas = site.config.examples?.schemas
  const renders = rendering !== undefined
  const input = (): WorkerInput => ({
    options: {
      dir: site.root,
      config: site.configInputs[0],
      layout: site.layout,
      versions,
      basePath,
      siteUrl,
      schemas,
    },
    config: copyOfConfig(site, renders),
    configHash: site.configHash,
    olderReleases: configuredReleases(site),
    changes: site.sources.disk.changes,
    renders,
    pages: jobs.map(({ page: { release, file }, language }) => ({ release, file, language })),
  })
  return new SharedWork(
    jobs,
    renders
      ? { bundle: 'build', input, jobsEach: 300, most: 7 }
      : { bundle: 'check', input, jobsEach: 150, most: 3 },
  )
}

function copyOfConfig(
  { config, configHash, configInputs }: Site,
  renders: boolean,
): LoadedConfig | undefined {
  const names = Object.fromEntries(Object.keys(config.components ?? {}).map((name) => [name, name]))
  const needed = renders ? config : { ...config, components: names, rehypePlugins: [] }
  try {
    return { config: structuredClone(needed), hash: configHash, inputs: configInputs }
  } catch {
    return undefined
  }
}
