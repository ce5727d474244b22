import { existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import { isInside } from '../../base/files/paths.ts'
import type { RawFinding } from '../../base/finding.ts'
import { hashOf } from '../../base/hash.ts'
import type { Rule } from '../../check/rules/rule.ts'
import { runSiteRules } from '../../check/site-rules.ts'
import { findFrontMatter } from '../../formats/front-matter/block.ts'
import type { SiteOptions } from '../../platforms/load.ts'
import type { LoadedConfig } from '../../site/config/load.ts'
import { markdownFile } from '../../site/contract/tree.ts'
import type { Page } from '../../site/model/model.ts'
import { Watcher, watchedTrees } from '../dev/watcher.ts'
import type { OpenFiles } from './open-files.ts'
import { fileOf, loadView, type SiteView, subjectIn } from './site-view.ts'

/** How many of a partial's pages are read again after a keystroke. The others wait for a pause. */
const readersAtOnce = 3

/**
 * A site that has files open. After a keystroke only the pages that show the text are read again. Where the text
 * may have changed the site's structure, as a new slug does, and after a save, `settle` reads it afresh in the next pause.
 */
export class OpenSite {
  private view: SiteView | undefined
  private config: LoadedConfig | undefined
  /** The buffers as `view` has them. Its disk reads this very map. */
  private changes = new Map<string, Buffer | null>()
  private readonly outdated = new Set<Page>()
  private state: 'exact' | 'patched' | 'stale' = 'stale'
  /** Holds until something that the site shows has changed. */
  private checked: { asked: string; findings: RawFinding[] } | undefined
  private readonly watcher: Watcher
  private mayHaveNewFolders = true

  constructor(
    readonly root: string,
    private readonly options: SiteOptions,
    private readonly files: OpenFiles,
    onDiskChange: () => void,
  ) {
    this.watcher = new Watcher((path) => {
      this.changedOnDisk(path)
      onDiskChange()
    })
    // Until the site loads, its config is the likely thing to be put right.
    this.watcher.cover([], [join(root, 'any')])
  }

  get isPatched(): boolean {
    return this.state === 'patched'
  }

  changedOnDisk(path: string): void {
    // An open page is read from its buffer, so saving it changes nothing that cannot wait.
    const canWait = this.state !== 'stale' && markdownFile.test(path) && this.changes.has(path)
    this.state = canWait ? 'patched' : 'stale'
    this.mayHaveNewFolders ||= !markdownFile.test(path)
    if (
      basename(path).startsWith('plumbdoc.config.') ||
      this.config?.inputs.some((input) => input.startsWith(path))
    )
      this.config = undefined
  }

  settle(): void {
    if (this.state === 'patched') this.state = 'stale'
  }

  /** The site with the buffers as they are now. */
  async current(): Promise<SiteView> {
    try {
      if (this.view && this.state !== 'stale') await this.patch(this.view)
      return this.view && this.state !== 'stale' ? this.view : await this.reload()
    } catch (error) {
      this.state = 'stale'
      throw error
    }
  }

  async check(paths: string[]): Promise<{ view: SiteView; findings: RawFinding[] }> {
    const view = await this.current()
    const asked = paths.toSorted().join('\0')
    if (this.checked?.asked === asked) return { view, findings: this.checked.findings }
    const files = new Set(paths.map((path) => subjectIn(view, path).file))
    // The redirect rules are the slowest, and their findings are never in a page.
    const hasOnlyPages = paths.every((path) => markdownFile.test(path))
    const selects = ({ family, checkSite }: Rule): boolean =>
      family !== 'external' && !(hasOnlyPages && family === 'redirects' && checkSite)
    const focus = { files, outdated: this.outdated }
    const { findings } = await runSiteRules(view.site, view.store, view.resolver, { selects, focus })
    this.checked = { asked, findings }
    return { view, findings }
  }

  close(): void {
    this.watcher.close()
  }

  private async patch(view: SiteView): Promise<void> {
    const { site, store } = view
    const now = this.files.changes()
    for (const path of new Set([...now.keys(), ...this.changes.keys()])) {
      const bytes = now.get(path)
      if (bytes === this.changes.get(path)) continue
      const file = fileOf(view, path)
      const comesOrGoes = !(bytes && this.changes.has(path)) && !existsSync(path)
      const isSame = bytes && !comesOrGoes && site.sources.hash(file) === hashOf(bytes)
      const readers = store.pagesIncluding(file)
      const before = readers[0] && structureOf(readers[0], view)
      if (bytes) this.changes.set(path, bytes)
      else this.changes.delete(path)
      if (isSame) continue
      site.sources.forget(file)
      if (
        readers.length === 0 &&
        !isInside(comesOrGoes ? (site.monorepo?.root ?? site.root) : site.root, path)
      )
        continue
      this.checked = undefined
      // A locale shows the same text under other settings, and is not patched.
      if (comesOrGoes || site.locales.length > 0 || (readers.length === 0 && !markdownFile.test(path)))
        this.state = 'stale'
      if (this.state === 'stale') return
      await this.readAgain(readers, view)
      if (this.outdated.size > 0 || before !== (readers[0] && structureOf(readers[0], view)))
        this.state = 'patched'
    }
  }

  private async readAgain(readers: Page[], { site, store }: SiteView): Promise<void> {
    for (const [index, page] of readers.entries()) {
      if (index >= readersAtOnce && !this.files.byPath.has(site.sources.pathOf(page.file))) {
        this.outdated.add(page)
        continue
      }
      this.outdated.delete(page)
      store.forget(page)
      await store.load(page)
    }
  }

  private async reload(): Promise<SiteView> {
    const previous = this.view?.store
    this.state = 'exact'
    this.checked = undefined
    this.changes = this.files.changes()
    const view = await loadView({ ...this.options, dir: this.root }, this.changes, {
      config: this.config,
      previous,
    })
    const { site } = view
    this.view = view
    this.config = { config: site.config, hash: site.configHash, inputs: site.configInputs }
    this.outdated.clear()
    if (!previous) view.store.save()
    if (this.mayHaveNewFolders)
      this.watcher.cover(watchedTrees(site), [
        join(this.root, 'any'),
        ...site.configInputs,
        ...(site.monorepo?.inputs ?? []),
      ])
    this.mayHaveNewFolders = false
    return view
  }
}

/** The parts of a page that a layout may read: its front matter, and its links to files. */
function structureOf(page: Page, { site, store }: SiteView): string {
  const files = store
    .recordOf(page)
    .facts.links.filter(({ target }) => /^[^:#]*\.(?!mdx?\b)\w+$/.test(target))
  return JSON.stringify([
    findFrontMatter(site.sources.text(page.file) ?? '')?.yaml,
    files.map(({ target }) => target),
  ])
}
