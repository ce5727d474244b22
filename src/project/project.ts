import { basename } from 'node:path'
import { Cache } from '../base/files/cache.ts'
import { isInside } from '../base/files/paths.ts'
import type { CheckedPages } from '../check/page-rules.ts'
import { checkedPages } from '../check/page-rules.ts'
import type { LoadOverrides, SiteOptions } from '../platforms/load.ts'
import { loadSite, siteRoot } from '../platforms/load.ts'
import type { LoadedConfig } from '../site/config/load.ts'
import { loadConfig } from '../site/config/load.ts'
import type { Site } from '../site/model/model.ts'
import { SiteState } from './state.ts'

/** A site's folder, with what outlives any one reading of it: the cache, the config and the parsed pages. */
export class Project {
  readonly root: string
  readonly cache: Cache
  private loaded: LoadedConfig | undefined
  private lastStore: CheckedPages | undefined

  constructor(readonly options: SiteOptions = {}) {
    this.root = siteRoot(options.dir)
    this.cache = new Cache(this.root, options)
  }

  async config(): Promise<LoadedConfig> {
    this.loaded ??= await loadConfig(this.root, this.options.config)
    return this.loaded
  }

  /** Reads the site's structure afresh. No page is parsed yet. */
  async load({ options, ...overrides }: Reading = {}): Promise<SiteState> {
    const config = await this.config()
    return this.stateOf(
      await loadSite({ ...this.options, dir: this.root, ...options }, { ...overrides, config }),
    )
  }

  /** A state reuses the pages that the last one parsed, where their hashes still hold. */
  stateOf(site: Site): SiteState {
    return new SiteState(site, this.options, () => {
      this.lastStore = checkedPages(site, this.cache, this.lastStore)
      return this.lastStore
    })
  }

  /** The config is kept until a change to one of its files is reported here. */
  changed(path: string): void {
    const isConfig =
      basename(path).startsWith('plumbdoc.config.') ||
      this.loaded?.inputs.some((input) => isInside(path, input))
    if (isConfig) this.loaded = undefined
  }
}

/** How one reading differs from the project's own, such as the site at a revision or after a move. */
export interface Reading extends Omit<LoadOverrides, 'config' | 'pagesOnly'> {
  options?: SiteOptions
}
