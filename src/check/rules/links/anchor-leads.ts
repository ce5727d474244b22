import { wordLikeness } from '../../../base/text/likeness.ts'
import { suggestAnchor } from '../../../page/links/suggest.ts'
import type { Page } from '../../../site/model/model.ts'
import type { SiteContext } from '../rule.ts'
import { LostAnchors } from './lost-anchors.ts'
import { ReleaseHistory, whenOf } from './release-history.ts'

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

/** Thousands of broken links into a page of thousands of anchors are still reported, but not all guessed at. */
const mostComparisons = 500_000
const mostCandidates = 5
/** An id that more pages have than this, such as `examples`, points to none of them. */
const mostNamesakes = 3

/** Looks for the anchors that broken links mean: in git's history, and else by their words. */
export class AnchorLeads {
  private readonly lost: LostAnchors
  private readonly leads = new Map<string, AnchorLead>()
  private comparisons = 0
  private pagesById: Map<string, Page[]> | undefined

  /** `pages` are those that will be asked about. */
  constructor(
    private readonly context: SiteContext,
    pages: Page[],
  ) {
    this.lost = new LostAnchors(context, new ReleaseHistory(context))
    this.lost.prepare(pages)
  }

  async find(page: Page, id: string): Promise<AnchorLead> {
    const key = `${page.file}#${id}`
    const lead = this.leads.get(key) ?? (await this.search(page, id))
    this.leads.set(key, lead)
    return lead
  }

  private async search(page: Page, id: string): Promise<AnchorLead> {
    const { anchors } = this.context.factsOf(page)
    this.comparisons += anchors.length
    if (this.comparisons > mostComparisons) return { best: undefined, candidates: [] }
    const guess = (among: string[]): AnchorLead['best'] => {
      const near = suggestAnchor(id, among)
      return near && { page, id: near.value, isCertain: near.certain }
    }
    const near = guess(anchors)
    if (near?.isCertain) return { best: near, candidates: [near] }

    const fate = await this.lost.fateOf(page, id)
    if (fate) {
      const best = fate.now ?? guess(anchors.filter((each) => !fate.neighbours.includes(each)))
      const event = !fate.now ? 'removed' : fate.now.page === page ? 'changed' : 'moved'
      return {
        best,
        candidates: best ? [best] : [],
        history: `the heading was ${event} ${whenOf(fate.commit)}`,
      }
    }
    const alike = anchors
      .map((each) => ({ page, id: each, likeness: wordLikeness(id, each) }))
      .filter((each) => each.likeness >= 0.5 && each.id !== near?.id)
      .sort((a, b) => b.likeness - a.likeness)
    const candidates = [...(near ? [near] : this.namesakes(page, id)), ...alike]
    return { best: near, candidates: candidates.slice(0, mostCandidates) }
  }

  /** The same id on other pages of the release. It needs every page, so it is asked for last. */
  private namesakes({ release }: Page, id: string): Anchor[] {
    const { site, factsOf } = this.context
    if (!this.pagesById) {
      const byId = new Map<string, Page[]>()
      for (const page of site.pages)
        for (const each of factsOf(page).anchors) if (!byId.get(each)?.push(page)) byId.set(each, [page])
      this.pagesById = byId
    }
    const pages = this.pagesById.get(id)?.filter((page) => page.release === release) ?? []
    return pages.length > mostNamesakes ? [] : pages.map((page) => ({ page, id }))
  }
}
