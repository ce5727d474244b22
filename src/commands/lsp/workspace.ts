import { homedir } from 'node:os'
import { dirname } from 'node:path'
import { OverlayFs } from '../../base/files/overlay-fs.ts'
import { isInside } from '../../base/files/paths.ts'
import type { RawFinding } from '../../base/finding.ts'
import type { SiteOptions } from '../../platforms/load.ts'
import { findSiteOf } from '../../project/find.ts'
import { Project } from '../../project/project.ts'
import type { SiteState } from '../../project/state.ts'
import { markdownFile } from '../../site/contract/tree.ts'
import { documentIn, fileOf, type OpenDocument, pathIn, withAllPages } from './open-document.ts'
import { type OpenFile, OpenFiles } from './open-files.ts'
import { OpenSite } from './open-site.ts'

export interface Listener {
  checked(root: string, state: SiteState, findings: Map<OpenFile, RawFinding[]>): void
  failed(root: string, error: unknown, files: OpenFile[]): void
}

const pauseMs = 800
const siteData =
  /(?:-nav-data|-navigation|[\\/](?:redirects|sidebars|_category_|plumbdoc\.config))\.\w+$|(?:openapi|swagger)[^\\/]*\.(?:ya?ml|json)$|[\\/]partials[\\/]/

/** The sites that the open files belong to. All work on them takes turns, so that none sees another's half done. */
export class Workspace {
  readonly files = new OpenFiles()
  private readonly sites = new Map<string, OpenSite>()
  private readonly homes = new Map<string, OpenSite | undefined>()
  private queue: Promise<unknown> = Promise.resolve()
  private isCheckQueued = false
  private lastEdited: string | undefined
  private timer: NodeJS.Timeout | undefined
  private pause: NodeJS.Timeout | undefined

  constructor(
    readonly options: SiteOptions,
    private readonly listener: Listener,
  ) {}

  /** Without `file`, the buffer was closed. */
  edited(path: string, file: OpenFile | undefined): void {
    if (file) this.files.byPath.set(path, file)
    else this.files.byPath.delete(path)
    if (!file) this.homes.delete(path)
    this.lastEdited = path
    this.checkSoon()
  }

  changedOnDisk(path: string): void {
    for (const site of this.sites.values()) site.live.changed(path)
  }

  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work)
    this.queue = result.catch(() => {})
    return result
  }

  /** Nothing for a file that is in no site, or in one that cannot be read: its check has said why. */
  async documentAt(path: string): Promise<OpenDocument | undefined> {
    const home = this.homeOf(path)
    const state = await home?.current().catch(() => undefined)
    return state && documentIn(state, path)
  }

  async findingsOf({ state, file }: OpenDocument): Promise<RawFinding[]> {
    const path = pathIn(state.site, file)
    const { findings = [] } = (await this.homeOf(path)?.check([path])) ?? {}
    return findings.filter((each) => each.file === fileOf(state, path)).map((each) => ({ ...each, file }))
  }

  /** The same file in all that can link to it: on a shared host, every product's latest version too. */
  async widened({ state, file }: OpenDocument): Promise<OpenDocument> {
    const { site } = state
    const path = pathIn(site, file)
    const dir = site.monorepo?.root ?? site.root
    const project = this.sites.get(dir)?.project ?? new Project({ ...this.options, dir })
    const also = site.releases.map(({ id }) => id)
    const wide = await withAllPages(await project.load({ also, disk: new OverlayFs(this.files.changes()) }))
    wide.store.save()
    return documentIn(wide, path)
  }

  close(): void {
    clearTimeout(this.timer)
    clearTimeout(this.pause)
    for (const site of this.sites.values()) site.live.close()
  }

  private homeOf(path: string): OpenSite | undefined {
    if (this.homes.has(path)) return this.homes.get(path)
    if (!markdownFile.test(path) && !siteData.test(path))
      return [...this.sites.values()].find(({ project }) => isInside(project.root, path))
    const root = findSiteOf(path, this.files.folderOf(path) ?? dirname(path))
    // A stray note would otherwise have a whole disk read as its site.
    const site = isInside(root, homedir()) ? undefined : this.siteAt(root)
    this.homes.set(path, site)
    return site
  }

  private siteAt(root: string): OpenSite {
    const site =
      this.sites.get(root) ??
      new OpenSite(new Project({ ...this.options, dir: root }), this.files, () => this.checkSoon())
    this.sites.set(root, site)
    return site
  }

  private checkSoon(): void {
    clearTimeout(this.timer)
    clearTimeout(this.pause)
    this.timer = setTimeout(() => {
      if (this.isCheckQueued) return
      this.isCheckQueued = true
      void this.inTurn(() => this.checkAll())
    })
  }

  private async checkAll(): Promise<void> {
    this.isCheckQueued = false
    const groups = new Map<OpenSite, Map<string, OpenFile>>()
    const isLast = ([path]: [string, OpenFile]): number => Number(path === this.lastEdited)
    for (const [path, file] of [...this.files.byPath].sort((a, b) => isLast(b) - isLast(a))) {
      try {
        const home = this.homeOf(path)
        if (home) groups.set(home, (groups.get(home) ?? new Map()).set(path, file))
      } catch (error) {
        this.listener.failed(dirname(path), error, [file])
      }
    }
    for (const [home, files] of groups) {
      try {
        const { state, findings } = await home.check([...files.keys()])
        const findingsIn = (path: string): RawFinding[] =>
          findings.filter(({ file }) => file === fileOf(state, path))
        this.listener.checked(
          home.project.root,
          state,
          new Map([...files].map(([path, file]) => [file, findingsIn(path)])),
        )
      } catch (error) {
        this.listener.failed(home.project.root, error, [...files.values()])
      }
      // What was found is sent before the next site takes its time.
      await new Promise(setImmediate)
    }
    // The last site is kept, as the next file to be opened is likely to be in it.
    for (const site of groups.size > 0 ? this.sites.values() : []) if (!groups.has(site)) this.drop(site)
    clearTimeout(this.pause)
    if ([...groups.keys()].some(({ isPatched }) => isPatched))
      this.pause = setTimeout(() => this.settle(), pauseMs)
  }

  private settle(): void {
    for (const site of this.sites.values()) site.settle()
    this.checkSoon()
  }

  private drop(site: OpenSite): void {
    site.live.close()
    this.sites.delete(site.project.root)
    for (const [path, home] of this.homes) if (home === site) this.homes.delete(path)
  }
}
