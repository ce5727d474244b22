import { basename, sep } from 'node:path'
import { extraCssPaths } from '../../render/site-view.ts'
import type { LoadedConfig } from '../../site/config/load.ts'
import { loadSite, type SiteOptions, siteRoot } from '../../site/load.ts'
import type { Site } from '../../site/model/model.ts'
import { SiteState } from './site-state.ts'
import { Watcher } from './watcher.ts'

/** Long enough for the steps of one save to arrive together. */
const settleMs = 12

/**
 * Follows a site's files. On any change it reads the site's structure afresh, which is quick and cannot
 * drift from what a build would read; pages and articles that did not change are kept by their hashes.
 */
export class LiveSite {
  /** Rejects while the site cannot be loaded, as with a broken config. */
  current: Promise<SiteState>
  private readonly root: string
  private readonly watcher = new Watcher((path) => this.noticed(path))
  private readonly pending = new Set<string>()
  private timer: NodeJS.Timeout | undefined
  private lastGood: SiteState | undefined
  private config: LoadedConfig | undefined
  private covered = ''
  private closed = false

  constructor(
    private readonly options: SiteOptions,
    private readonly onChange: (state: Promise<SiteState>) => void,
  ) {
    this.root = siteRoot(options.dir)
    this.current = this.load([])
  }

  /** Starts watching files outside the site's folder that it has come to depend on. */
  followInputs(force = false): void {
    const { site, renderer } = this.lastGood ?? {}
    const trees = [
      this.root,
      ...(site?.releases ?? [])
        .filter(({ filePrefix }) => filePrefix.startsWith('../'))
        .map(({ root }) => root),
    ]
    const files =
      site && renderer
        ? [
            ...site.configInputs,
            ...extraCssPaths(site),
            ...renderer.components.inputs,
            ...renderer.articles.imports,
          ]
        : []
    const outside = files.filter((file) => !file.startsWith(this.root + sep))
    const coverage = JSON.stringify([trees, outside])
    if (!this.closed && (force || coverage !== this.covered)) this.watcher.cover(trees, outside)
    this.covered = coverage
  }

  close(): void {
    this.closed = true
    clearTimeout(this.timer)
    this.watcher.close()
  }

  private noticed(path: string): void {
    this.pending.add(path)
    clearTimeout(this.timer)
    this.timer = setTimeout(() => {
      const paths = [...this.pending]
      this.pending.clear()
      const load = (): Promise<SiteState> => this.load(paths)
      this.current = this.current.then(load, load)
      this.onChange(this.current)
    }, settleMs)
  }

  private async load(changed: string[]): Promise<SiteState> {
    // Only a path that is no page can be a new folder.
    this.followInputs(!changed.every((path) => /\.mdx?$/i.test(path)))
    const touchesConfig = (path: string): boolean =>
      basename(path).startsWith('plumbdoc.config.') ||
      (this.config?.inputs.some((input) => input.startsWith(path)) ?? false)
    if (changed.some(touchesConfig)) this.config = undefined
    const site: Site = await loadSite(this.options, { config: this.config })
    this.config = { config: site.config, hash: site.configHash, inputs: site.configInputs }
    this.lastGood = await SiteState.create(site, this.options, this.lastGood)
    this.followInputs()
    return this.lastGood
  }
}
