import { posix } from 'node:path'
import type { Fate } from '../../../base/git/history.ts'
import { fatesOf } from '../../../base/git/history.ts'
import { wordLikeness } from '../../../base/text/likeness.ts'
import { PathIndex } from '../../../page/links/path-index.ts'
import { pagesByRoute, plainRouteOf } from '../../../site/model/lookup.ts'
import type { Page, Release } from '../../../site/model/model.ts'
import type { SiteReader, WholeRelease } from '../../reading/site-reader.ts'
import { MoveEvidence } from './move-evidence.ts'
import { ReleaseHistory, whenOf } from './release-history.ts'

/** What to tell the writer of a link to a page that is not there: the page meant, or what became of it. */
export type Lead = { page: Page; certain: boolean; wasRenamed?: true } | { advice: string }

interface Listing {
  pages: Map<string, Page>
  paths: PathIndex
}

/** For a release that the site only links to. */
const unread: WholeRelease = { pages: [], links: [] }

const mostCandidates = 5

/** Looks for the pages that broken links mean. Nothing is read until one asks. */
export class LostPages {
  private readonly listings = new Map<Release, Listing>()
  private readonly evidence = new WeakMap<WholeRelease | Release, MoveEvidence>()
  private readonly leads = new Map<string, Lead | undefined>()
  private readonly fates = new Map<Release, Map<string, Fate>>()

  constructor(private readonly reader: SiteReader) {}

  /** Every page that the route may have meant, best first. Where history tells, nothing is guessed. */
  candidates(route: string, release: Release, lead: Lead | undefined): Page[] {
    if (lead && 'advice' in lead) return []
    if (lead?.certain || lead?.wasRenamed) return [lead.page]
    const { pages, paths } = this.listingOf(release)
    const namesakes = paths.namesakes(route)
    // A name that hundreds of pages have says nothing, and would be slow to rank for each link.
    const ranked = (namesakes.length > 10 * mostCandidates ? [] : namesakes).toSorted(
      (a, b) => wordLikeness(route, b) - wordLikeness(route, a),
    )
    const others = ranked.flatMap((each) => pages.get(each) ?? [])
    return [...new Set([...(lead ? [lead.page] : []), ...others])].slice(0, mostCandidates)
  }

  /** `route` is as `plainRouteOf` gives it. */
  async find(route: string, release: Release, fragment: string): Promise<Lead | undefined> {
    const key = `${release.id} ${route}#${fragment}`
    if (!this.leads.has(key)) this.leads.set(key, await this.search(route, release, fragment))
    return this.leads.get(key)
  }

  private async search(route: string, release: Release, fragment: string): Promise<Lead | undefined> {
    const { pages, paths } = this.listingOf(release)
    const exact = pages.get(pages.has(route) ? route : (paths.inOtherCase(route) ?? route))
    if (exact) return { page: exact, certain: true }
    const fate = this.fatesIn(release).get(route)
    if (!fate) {
      const page = await this.guess(route, release, fragment)
      return page && { page, certain: false }
    }
    if ('deletedIn' in fate) {
      return {
        advice: `the page was deleted ${whenOf(fate.deletedIn)}: remove the link, or point it at what replaces the page`,
      }
    }
    const page = release.pages.find(({ file }) => file === fate.movedTo)
    return page
      ? { page, certain: fate.isCertain, wasRenamed: true }
      : { advice: `its file was moved to ${fate.movedTo}, which is no page of this site` }
  }

  /** Where git knows nothing of the route. */
  private async guess(route: string, release: Release, fragment: string): Promise<Page | undefined> {
    const { pages, paths } = this.listingOf(release)
    const [misspelt, misplaced] = [paths.misspelt(route), paths.misplaced(route)].map((each) =>
      each === undefined ? undefined : pages.get(each),
    )
    const namesakes = paths.namesakes(route).flatMap((each) => pages.get(each) ?? [])
    // The evidence takes every page of the release, so it is gathered only when there is a page to weigh.
    if (!misspelt && namesakes.length === 0) return undefined
    const whole = await this.reader.whole(release)
    const evidence =
      this.evidence.get(whole ?? release) ?? new MoveEvidence(release, whole ?? unread, this.reader)
    this.evidence.set(whole ?? release, evidence)
    const gap = evidence.gapAt(route, fragment)
    const [slip, move] = [misspelt, misplaced].map((page) =>
      page && evidence.couldMean(gap, page) ? page : undefined,
    )
    // A slip in a folder's name leaves the page's own name whole, and that page beats its namesakes.
    if (slip && posix.basename(slip.route) === posix.basename(route)) return slip
    return evidence.moved(gap, namesakes) ?? slip ?? move
  }

  private listingOf(release: Release): Listing {
    const known = this.listings.get(release)
    if (known) return known
    const pages = pagesByRoute(release.pages, plainRouteOf)
    const listing = { pages, paths: new PathIndex(pages.keys()) }
    this.listings.set(release, listing)
    return listing
  }

  /** By the route that each file had. */
  private fatesIn(release: Release): Map<string, Fate> {
    const known = this.fates.get(release)
    if (known) return known
    const { conventions, root, filePrefix } = release
    const fates = new Map<string, Fate>()
    for (const [file, fate] of fatesOf(this.reader.shared(ReleaseHistory).changesIn(release), root)) {
      const page = conventions.pageAt(filePrefix + file, true)
      if (page && !fates.has(plainRouteOf(page)))
        fates.set(
          plainRouteOf(page),
          'movedTo' in fate ? { ...fate, movedTo: filePrefix + fate.movedTo } : fate,
        )
    }
    this.fates.set(release, fates)
    return fates
  }
}
