import { existsSync } from 'node:fs'
import { OverlayFs } from '../../base/files/overlay-fs.ts'
import { isInside } from '../../base/files/paths.ts'
import type { RawFinding } from '../../base/finding.ts'
import { hashOf } from '../../base/hash.ts'
import { findFrontMatter } from '../../formats/front-matter/block.ts'
import { LiveSite } from '../../project/live-site.ts'
import type { Project } from '../../project/project.ts'
import type { SiteState } from '../../project/state.ts'
import { markdownFile } from '../../site/contract/tree.ts'
import type { Page } from '../../site/model/model.ts'
import { documentIn, fileOf, withAllPages } from './open-document.ts'
import type { OpenFiles } from './open-files.ts'

/** How many of a partial's pages are read again after a keystroke. The others wait for a pause. */
const readersAtOnce = 3

/**
 * A site that has files open. After a keystroke only the pages that show the text are read again. Where the text
 * may have changed the site's structure, as a new slug does, and after a save, `settle` reads it afresh in the next pause.
 */
export class OpenSite {
  readonly live: LiveSite
  /** Whether the state may differ from a fresh reading, which `settle` then asks for. */
  isPatched = false
  private state: SiteState | undefined
  /** The buffers as `state` has them. Its overlay reads this very map. */
  private changes = new Map<string, Buffer | null>()
  private readonly outdated = new Set<Page>()
  /** Holds until something that the site shows has changed. */
  private checked: { asked: string; findings: RawFinding[] } | undefined

  constructor(
    readonly project: Project,
    private readonly files: OpenFiles,
    onChange: () => void,
  ) {
    this.live = new LiveSite(project, {
      onChange,
      overlay: () => {
        this.changes = files.changes()
        return new OverlayFs(this.changes)
      },
      // An open page is read from its buffer, so saving it changes nothing that cannot wait.
      handles: (path) => {
        this.isPatched = true
        return markdownFile.test(path) && this.changes.has(path)
      },
    })
  }

  settle(): void {
    if (this.isPatched) this.live.invalidate()
  }

  /** The site with the buffers as they are now. */
  async current(): Promise<SiteState> {
    try {
      const state = await this.live.current()
      if (state !== this.state) await this.adopt(state)
      if (await this.patch(state)) return state
    } catch (error) {
      this.live.invalidate()
      throw error
    }
    this.live.invalidate()
    return this.current()
  }

  async check(paths: string[]): Promise<{ state: SiteState; findings: RawFinding[] }> {
    const state = await this.current()
    const asked = paths.toSorted().join('\0')
    if (this.checked?.asked === asked) return { state, findings: this.checked.findings }
    // A translation is asked for by its own name, and is compared with its original.
    const files = new Set(paths.flatMap((path) => [fileOf(state, path), documentIn(state, path).file]))
    const isOnlyPages = [...files].every((file) => markdownFile.test(file))
    const focus = {
      has: (file: string) => files.has(file),

      isOnlyPages,
      outdated: this.outdated,
    }
    const { findings } = state.site.unsupported
      ? { findings: [] }
      : await state.newFindings({ focus, documents: isOnlyPages ? state.withIncluders(files) : undefined })
    this.checked = { asked, findings }
    return { state, findings }
  }

  private async adopt(state: SiteState): Promise<void> {
    this.isPatched = false
    this.checked = undefined
    this.outdated.clear()
    await withAllPages(state)
    if (!this.state) state.store.save()
    this.state = state
  }

  /** False when a buffer has changed in a way that takes a fresh reading. */
  private async patch(state: SiteState): Promise<boolean> {
    const { site, store } = state
    const now = this.files.changes()
    for (const path of new Set([...now.keys(), ...this.changes.keys()])) {
      const bytes = now.get(path)
      if (bytes === this.changes.get(path)) continue
      const file = fileOf(state, path)
      const comesOrGoes = !(bytes && this.changes.has(path)) && !existsSync(path)
      const isSame = bytes && !comesOrGoes && site.sources.hash(file) === hashOf(bytes)
      const readers = store.pagesIncluding(file)
      const before = readers[0] && structureOf(readers[0], state)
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
        return false
      await this.readAgain(readers, state)
      if (this.outdated.size > 0 || before !== (readers[0] && structureOf(readers[0], state)))
        this.isPatched = true
    }
    return true
  }

  private async readAgain(readers: Page[], { site, store }: SiteState): Promise<void> {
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
}

/** The parts of a page that a layout may read: its front matter, and its links to files. */
function structureOf(page: Page, { site, store }: SiteState): string {
  const files = store
    .recordOf(page)
    .facts.links.filter(({ target }) => /^[^:#]*\.(?!mdx?\b)\w+$/.test(target))
  return JSON.stringify([
    findFrontMatter(site.sources.text(page.file) ?? '')?.yaml,
    files.map(({ target }) => target),
  ])
}
