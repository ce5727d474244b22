import { changesTo, type FileChange } from '../../../base/git/history.ts'
import { wordLikeness } from '../../../base/text/likeness.ts'
import { lettersOf } from '../../../page/links/path-index.ts'
import { outlineOf, type Part } from '../../../page/tree/outline.ts'
import { writtenFileOf } from '../../../site/model/languages.ts'
import { releaseOf } from '../../../site/model/lookup.ts'
import type { Page } from '../../../site/model/model.ts'
import type { SiteReader } from '../../reading/site-reader.ts'
import { ReleaseHistory } from './release-history.ts'
import { sameText, successorOf } from './successor.ts'

/** What became of an anchor that a page once had. */
export interface AnchorFate {
  /** The change that took it away. */
  commit: string
  /** Where its heading is today, if it is anywhere. */
  now?: { page: Page; id: string; isCertain: boolean } | undefined
  /** The ids that the page had beside it, which therefore are not its new name. */
  neighbours: string[]
}

/** A change to a page's own file, or to one of its partials. */
type Revision = FileChange & { file: string }

const mostChangesOfFile = 50
const mostRewordings = 5

/** Follows headings through git's history. An earlier text is read by the page's own parser, so its ids are the real ones. */
export class LostAnchors {
  private readonly revisions = new Map<Page, Revision[]>()
  private readonly fates = new Map<string, AnchorFate | undefined>()
  private readonly outlines = new Map<string, Part[]>()

  private readonly history: ReleaseHistory

  constructor(private readonly reader: SiteReader) {
    this.history = reader.shared(ReleaseHistory)
  }

  /** Reads the earlier texts of these pages together, which is quicker than page by page. */
  prepare(pages: Page[]): void {
    for (const id of new Set(pages.map(({ release }) => release))) {
      const revisions = [...new Set(pages)].flatMap((page) =>
        page.release === id ? this.revisionsOf(page) : [],
      )
      const objects = revisions.flatMap(({ before, after }) => [before ?? [], after ?? []].flat())
      this.history.read(releaseOf(this.reader.site, id), objects)
    }
  }

  async fateOf(page: Page, id: string): Promise<AnchorFate | undefined> {
    const key = `${page.file}#${id}`
    if (!this.fates.has(key)) this.fates.set(key, await this.follow(page, id, mostRewordings))
    return this.fates.get(key)
  }

  private async follow(page: Page, id: string, stepsLeft: number): Promise<AnchorFate | undefined> {
    for (const revision of this.revisionsOf(page)) {
      if (!this.history.hasTime) break
      if (!this.mayRemove(page, revision, id)) continue
      const before = await this.outlineAt(page, revision.file, revision.before)
      const after = await this.outlineAt(page, revision.file, revision.after)
      const lost = before.find(({ ids }) => ids.includes(id))
      if (!lost || after.some(({ ids }) => ids.includes(id))) continue
      const fate = { commit: revision.commit, neighbours: before.flatMap(({ ids }) => ids) }
      const successor = successorOf(lost, before, after)
      const moved = successor?.isCertain ? undefined : await this.movedFrom(page, lost, revision.commit)
      if (moved || !successor) return { ...fate, now: moved }
      const { part, isCertain } = successor
      const [next = ''] = part.ids
      if (this.reader.factsOf(page).anchors.includes(next))
        return { ...fate, now: { page, id: next, isCertain } }
      const later = stepsLeft > 0 ? await this.follow(page, next, stepsLeft - 1) : undefined
      if (!later?.now) return later ?? fate
      return { ...fate, now: { ...later.now, isCertain: isCertain && later.now.isCertain } }
    }
    return undefined
  }

  /** The page that the same commit gave this heading to. */
  private async movedFrom(origin: Page, lost: Part, commit: string): Promise<AnchorFate['now']> {
    const { site, factsOf } = this.reader
    const [id = ''] = lost.ids
    for (const page of (await this.reader.whole(releaseOf(site, origin.release)))?.pages ?? []) {
      if (page === origin || !factsOf(page).anchors.includes(id)) continue
      const arrival = this.revisionsOf(page).find((revision) => revision.commit === commit)
      if (!arrival || !this.history.hasTime) continue
      const earlier = arrival.before ? await this.outlineAt(page, arrival.file, arrival.before) : []
      if (earlier.some(({ ids }) => ids.includes(id))) continue
      const part = (await this.outlineAt(page, arrival.file, arrival.after)).find(({ ids }) =>
        ids.includes(id),
      )
      if (part && (part.body === lost.body || wordLikeness(part.body, lost.body) >= sameText / 2))
        return { page, id, isCertain: false }
    }
    return undefined
  }

  private revisionsOf(page: Page): Revision[] {
    const { site, factsOf } = this.reader
    const known = this.revisions.get(page)
    if (known || page.isGenerated) return known ?? []
    const release = releaseOf(site, page.release)
    const history = this.history.changesIn(release)
    const revisions = [page.file, ...factsOf(page).partials].flatMap((file) => {
      const written = writtenFileOf(site, file)
      if (history.length === 0 || !written.startsWith(release.filePrefix)) return []
      const changes = changesTo(written.slice(release.filePrefix.length), history).slice(0, mostChangesOfFile)
      const [last] = changes
      // Git cannot see what an editor has not saved.
      if (last?.commit && site.sources.disk.changeAt(site.sources.pathOf(file)))
        changes.unshift({ ...last, commit: '', before: last.after, after: undefined })
      return changes.map((change) => ({ ...change, file }))
    })
    this.revisions.set(page, revisions)
    return revisions
  }

  /** Whether the change took out a line that has the anchor's words. Only then are its texts worth parsing. */
  private mayRemove(page: Page, { file, before, after }: Revision, id: string): boolean {
    if (!before) return false
    const words = id.replace(/-\d+$/, '').split(/[-_]/).map(lettersOf)
    const [was = [], now = []] = [before, after].map((object) =>
      String(this.bytesOf(page, file, object) ?? '').split(/\r?\n/),
    )
    const started = performance.now()
    const remaining = new Map<string, number>()
    for (const line of now) remaining.set(line, (remaining.get(line) ?? 0) + 1)
    const removes = was.some((line) => {
      const left = remaining.get(line) ?? 0
      remaining.set(line, left - 1)
      return left <= 0 && words.every((word) => lettersOf(line).includes(word))
    })
    this.history.spend(started)
    return removes
  }

  /** The page's parts when one of its files held this object, or today's text if there is no object. */
  private async outlineAt(page: Page, file: string, object: string | undefined): Promise<Part[]> {
    const key = `${page.file} ${object}`
    const bytes = this.bytesOf(page, file, object)
    if (!this.outlines.has(key) && bytes) {
      const { site } = this.reader
      const { createPageParser } = await import('../../../page/pipeline.ts')
      const parse = await createPageParser({ ...site, sources: site.sources.withChange(file, bytes) })
      const started = performance.now()
      this.outlines.set(key, outlineOf(await parse(page)))
      this.history.spend(started)
    }
    return this.outlines.get(key) ?? []
  }

  private bytesOf(page: Page, file: string, object: string | undefined): Buffer | undefined {
    const { site } = this.reader
    if (object === undefined) return Buffer.from(site.sources.text(file) ?? '')
    return this.history.read(releaseOf(site, page.release), [object])[0]
  }
}
