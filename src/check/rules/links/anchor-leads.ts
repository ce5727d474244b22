import type { Suggestion } from '../../../page/links/suggest.ts'
import { anchorsLike, suggestAnchor } from '../../../page/links/suggest.ts'
import { releaseOf } from '../../../site/model/lookup.ts'
import type { Page } from '../../../site/model/model.ts'
import type { SiteReader, WholeRelease } from '../../reading/site-reader.ts'
import { LostAnchors } from './lost-anchors.ts'
import { whenOf } from './release-history.ts'

interface Anchor {
  page: Page
  id: string
}

/** What to tell the writer of a link to an anchor that is not there. */
export interface AnchorLead {
  /** The candidate that is likely enough to suggest. */
  best: (Anchor & { isCertain: boolean }) | undefined
  candidates: Anchor[]
  /** What git says became of the heading. */
  history?: string
}

interface Likenesses {
  near: Suggestion | undefined
  alike: string[]
}

/** Thousands of broken links into a page of thousands of anchors are still reported, but not all guessed at. */
const mostComparisons = 2_000_000
const mostCandidates = 5
/** An id that more pages have than this, such as `examples`, points to none of them. */
const mostNamesakes = 3

/** Looks for the anchors that broken links mean: in git's history, and else by their words. */
export class AnchorLeads {
  private readonly leads = new Map<string, AnchorLead>()
  /** By a list of anchors, which the versions of a page share while they are the same. */
  private readonly likenesses = new WeakMap<string[], Map<string, Likenesses>>()
  private readonly pagesById = new WeakMap<WholeRelease, Map<string, Page[]>>()

  constructor(private readonly reader: SiteReader) {}

  async find(page: Page, id: string): Promise<AnchorLead> {
    const key = `${page.file}#${id}`
    const lead = this.leads.get(key) ?? (await this.search(page, id))
    this.leads.set(key, lead)
    return lead
  }

  private async search(page: Page, id: string): Promise<AnchorLead> {
    const { anchors } = this.reader.factsOf(page)
    const guess = (near: Suggestion | undefined): AnchorLead['best'] =>
      near && { page, id: near.value, isCertain: near.certain }
    const likenesses = this.likenessesIn(anchors, id)
    if (!likenesses) return { best: undefined, candidates: [] }
    const near = guess(likenesses.near)
    if (near?.isCertain) return { best: near, candidates: [near] }

    const fate = await this.reader.shared(LostAnchors).fateOf(page, id)
    if (fate) {
      const best =
        fate.now ??
        guess(
          suggestAnchor(
            id,
            anchors.filter((each) => !fate.neighbours.includes(each)),
          ),
        )
      const event = !fate.now ? 'removed' : fate.now.page === page ? 'changed' : 'moved'
      return {
        best,
        candidates: best ? [best] : [],
        history: `the heading was ${event} ${whenOf(fate.commit)}`,
      }
    }
    const alike = likenesses.alike.flatMap((each) => (each === near?.id ? [] : { page, id: each }))
    const candidates = [...(near ? [near] : await this.namesakes(page, id)), ...alike]
    return { best: near, candidates: candidates.slice(0, mostCandidates) }
  }

  private likenessesIn(anchors: string[], id: string): Likenesses | undefined {
    const known = this.likenesses.get(anchors) ?? new Map<string, Likenesses>()
    this.likenesses.set(anchors, known)
    if (!known.has(id) && known.size * anchors.length <= mostComparisons)
      known.set(id, {
        near: suggestAnchor(id, anchors),
        alike: anchorsLike(id, anchors).slice(0, mostCandidates + 1),
      })
    return known.get(id)
  }

  /** The same id on other pages of the release. It needs every page, so it is asked for last. */
  private async namesakes({ release }: Page, id: string): Promise<Anchor[]> {
    const { site, factsOf } = this.reader
    const whole = await this.reader.whole(releaseOf(site, release))
    if (whole && !this.pagesById.has(whole)) {
      const byId = new Map<string, Page[]>()
      for (const page of whole.pages)
        for (const each of factsOf(page).anchors) if (!byId.get(each)?.push(page)) byId.set(each, [page])
      this.pagesById.set(whole, byId)
    }
    const pages = (whole && this.pagesById.get(whole)?.get(id)) ?? []
    return pages.length > mostNamesakes ? [] : pages.map((page) => ({ page, id }))
  }
}
