import { resolve } from 'node:path'
import { UserError } from '../../base/errors.ts'
import { Cache, type CacheOptions } from '../../base/files/cache.ts'
import type { Report } from '../../base/finding.ts'
import { requireKnownRules } from '../../check/active-rules.ts'
import type { CrawlRequest } from '../../check/crawl/index.ts'
import { configFolderAround } from '../../site/config/around.ts'
import { loadConfig } from '../../site/config/load.ts'

export interface CrawlOptions extends CacheOptions, CrawlRequest {
  /** The folder whose config sets the rules and the external check; by default the current one. */
  dir?: string | undefined
}

/** Checks a served site, whoever built it. */
export async function crawl({ dir = '.', ...options }: CrawlOptions): Promise<Report> {
  for (const name of ['maxPages', 'concurrency'] as const)
    if (!((options[name] ?? 1) >= 1)) throw new UserError(`${name} must be at least 1`)
  const root = resolve(dir)
  const cache = new Cache(root, options)
  const loaded = await loadConfig(configFolderAround(root))
  requireKnownRules(loaded)
  const crawler = await import('../../check/crawl/index.ts')
  return crawler.crawl({
    ...options,
    config: loaded.config,
    cacheFolder: cache.folder,
    readCache: cache.readable,
  })
}
