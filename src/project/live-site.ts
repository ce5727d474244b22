import { extname, join, resolve } from 'node:path'
import type { OverlayFs } from '../base/files/overlay-fs.ts'
import { markdownFile } from '../site/contract/tree.ts'
import type { Site } from '../site/model/model.ts'
import type { Project } from './project.ts'
import type { SiteState } from './state.ts'
import { baselinePathOf } from './state.ts'
import { Watcher } from './watcher.ts'

/** Long enough for the steps of one save to arrive together. */
const settleMs = 12

export interface LiveOptions {
  /** Called once the files have settled after a change. */
  onChange(): void
  /** Text that lies over the files, such as an editor's buffers. */
  overlay?(): OverlayFs
  /** Whether the owner deals with a change to this path itself, so that the site need not be read again. */
  handles?(path: string): boolean
}

/**
 * Follows a project's files. After a change it reads the site's structure afresh, which is quick and cannot
 * drift from what a cold run would read; pages and articles that did not change are kept by their hashes.
 */
export class LiveSite {
  /** Counts the changes, so that a slow answer can tell whether it is still wanted. */
  revision = 0
  private state: Promise<SiteState> | undefined
  private loading: Promise<unknown> = Promise.resolve()
  private site: Site | undefined
  private readonly watcher = new Watcher((path) => this.changed(path))
  private timer: NodeJS.Timeout | undefined
  /** The ids of releases to load beyond those that the options choose. */
  private readonly also = new Set<string>()
  private readonly inputs = new Set<string>()

  constructor(
    readonly project: Project,
    private readonly options: LiveOptions,
  ) {}

  /** Rejects while the site cannot be loaded, as with a broken config. */
  current(): Promise<SiteState> {
    this.state ??= this.loading.then(() => this.load())
    this.loading = this.state.catch(() => undefined)
    return this.state
  }

  /** The next call of `current` reads the site again. */
  invalidate(): void {
    this.state = undefined
  }

  changed(path: string): void {
    this.project.changed(path)
    // Only a path that is no page can be a new folder.
    if (!markdownFile.test(path)) this.watcher.mayHaveNewFolders = true
    if (!this.options.handles?.(path)) this.invalidate()
    this.revision++
    clearTimeout(this.timer)
    this.timer = setTimeout(this.options.onChange, settleMs)
  }

  /** Takes one more release of a monorepo into the site. */
  include(release: string): void {
    if (!this.also.has(release)) this.invalidate()
    this.also.add(release)
  }

  /** Also watches these files, which may lie outside the site's folder. */
  follow(paths: string[] = []): void {
    for (const path of paths) this.inputs.add(path)
    const { site, project } = this
    // Until the site loads, its config is the likely thing to be put right.
    const files = [join(project.root, 'any'), ...this.inputs, ...(site ? watchedFiles(site) : [])]
    this.watcher.cover(site ? watchedTrees(site) : [], files)
  }

  close(): void {
    clearTimeout(this.timer)
    this.watcher.close()
  }

  private async load(): Promise<SiteState> {
    // New folders are watched before they are read, so that no file that comes in between is missed.
    this.follow()
    const state = await this.project.load({ also: [...this.also], disk: this.options.overlay?.() })
    this.site = state.site
    this.follow()
    return state
  }
}

/** A monorepo has too many folders to watch, so only those of the loaded releases are. */
function watchedTrees({ root, releases, monorepo, locales }: Site): string[] {
  const translations = locales.map(({ translation }) => join(root, translation?.dir ?? ''))
  if (monorepo) {
    const partials = monorepo.inputs.filter((path) => extname(path) === '')
    return [...releases.map((release) => release.root), ...partials, ...translations]
  }
  const beside = releases.flatMap(({ filePrefix, root: folder, conventions: { pagesFolder } }) =>
    filePrefix.startsWith('../') ? folder : pagesFolder.startsWith('../') ? join(root, pagesFolder) : [],
  )
  const included = releases[0]?.includeDirs?.flatMap((dir) => dir.root ?? []) ?? []
  return [root, ...beside, ...included, ...translations]
}

/** Watching the folder that holds a version shows a new one. */
function watchedFiles(site: Site): string[] {
  const { config, configInputs, monorepo, releases, sources } = site
  const baseline = baselinePathOf(site)
  return [
    ...(baseline ? [resolve(baseline)] : []),
    ...configInputs,
    ...releases.flatMap(({ configFiles = [] }) => configFiles.map((file) => sources.pathOf(file))),
    ...(config.examples?.schemas ?? []),
    ...releases.flatMap(({ apis = [] }) =>
      apis.flatMap(({ files }) => files.map((file) => sources.pathOf(file))),
    ),
    ...(monorepo ? [...monorepo.inputs, ...releases.map(({ root }) => root)] : []),
  ]
}
