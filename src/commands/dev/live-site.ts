import { basename, join, sep } from 'node:path'
import { isInside } from '../../base/files/paths.ts'
import { decodeUrlPart, under } from '../../base/text/url.ts'
import { MonorepoPaths } from '../../platforms/hashicorp/monorepo/paths.ts'
import { loadSite, type SiteOptions, siteRoot } from '../../platforms/load.ts'
import { extraCssPaths } from '../../render/site-view.ts'
import type { LoadedConfig } from '../../site/config/load.ts'
import { languageServing } from '../../site/model/languages.ts'
import { releaseOf } from '../../site/model/lookup.ts'
import type { Site } from '../../site/model/model.ts'
import { SiteState } from './site-state.ts'
import { Watcher, watchedTrees } from './watcher.ts'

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
  /** The ids of the releases that readers have asked for, beyond those that the options choose. */
  private readonly asked = new Set<string>()
  private covered = ''
  private closed = false

  constructor(
    private readonly options: SiteOptions,
    private readonly onChange: (state: Promise<SiteState>) => void,
  ) {
    this.root = siteRoot(options.dir)
    this.current = this.load([])
  }

  /** The state that can answer for a URL path. On a shared host, a version is loaded when it is first asked for. */
  async stateFor(path: string): Promise<SiteState> {
    const { site } = await this.current
    const id = this.options.versions ? undefined : releaseServing(path, site)
    if (id !== undefined && !this.asked.has(id) && !site.releases.some((release) => release.id === id)) {
      this.asked.add(id)
      const load = (): Promise<SiteState> => this.load([])
      this.current = this.current.then(load, load)
    }
    return this.current
  }

  /** Starts watching files outside the site's folder that it has come to depend on. */
  followInputs(force = false): void {
    const { site, renderer } = this.lastGood ?? {}
    const trees = site
      ? [
          ...watchedTrees(site),
          ...site.locales.map(({ translation }) => join(site.root, translation?.dir ?? '')),
        ]
      : []
    const files =
      site && renderer
        ? [
            ...site.configInputs,
            // Watching the folder that holds a version shows a new one.
            ...(site.monorepo
              ? [join(this.root, 'any'), ...site.monorepo.inputs, ...site.releases.map(({ root }) => root)]
              : []),
            ...extraCssPaths(site),
            ...renderer.components.inputs,
            ...renderer.articles.imports,
          ]
        : []
    const outside = files.filter((file) => !trees.some((tree) => file.startsWith(tree + sep)))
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
    const site: Site = await loadSite(this.options, { config: this.config, also: [...this.asked] })
    this.config = { config: site.config, hash: site.configHash, inputs: site.configInputs }
    this.lastGood = await SiteState.create(site, this.options, this.lastGood)
    this.followInputs()
    return this.lastGood
  }
}

/** The id of the release, in the site's own folder, that a served path belongs to. */
function releaseServing(path: string, site: Site): string | undefined {
  const { monorepo } = site
  const route = under(languageServing(path, site).basePath, decodeUrlPart(path))
  const id =
    monorepo && route !== undefined
      ? new MonorepoPaths(site, monorepo).placeOf(monorepo.mount + route.replace(/\.md$/, ''))?.version?.id
      : undefined
  return id !== undefined && isInside(site.root, releaseOf(site, id).root) ? id : undefined
}
