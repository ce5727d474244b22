import { posix } from 'node:path'
import { withoutPageEnding } from '../../../base/text/url.ts'
import { hasAnchor } from '../../../page/links/anchors.ts'
import { isOneFolderOff, PathIndex } from '../../../page/links/path-index.ts'
import { plainRouteOf } from '../../../site/model/lookup.ts'
import type { Page, Release } from '../../../site/model/model.ts'
import { navEntries } from '../../../site/model/nav.ts'
import { routeOf } from '../../../site/model/routes.ts'
import type { SiteReader, WholeRelease } from '../../reading/site-reader.ts'

/** A route with no page, and what the links to it say. */
interface Gap {
  route: string
  /** The files that link to it, and the anchors that they name. */
  files: Set<string>
  fragments: Set<string>
}

/** The same slip in more files than this is more likely the address of a page that once was. */
const mostFilesWithOneSlip = 2

const neighboursCompared = 50

/** What a release's own pages show, with no history, of whether a page is the one that used to fill a gap. */
export class MoveEvidence {
  private readonly listed: Set<string>
  private readonly listedSections: Set<string>
  private readonly linked = new Set<Page>()
  private readonly folders = new Map<string, Page[]>()
  private readonly words = new Map<Page, Set<string>>()
  private readonly strongestClaims = new Map<Page, number>()
  private readonly gaps = new Map<string, Gap>()
  private readonly gapRoutes: PathIndex
  /** Of a release that the site only links to, too little has been read to tell. */
  private readonly read: Set<Page>

  constructor(
    release: Release,
    { pages, links }: WholeRelease,
    private readonly reader: SiteReader,
  ) {
    const sections = release.sections.filter(
      ({ navFile, navComplete }) => navFile !== undefined && navComplete,
    )
    this.listedSections = new Set(sections.map(({ name }) => name))
    this.listed = new Set(
      sections.flatMap(({ name, nav }) => navEntries(nav, 'page').map(({ slug }) => routeOf(name, '', slug))),
    )
    for (const { page, at, resolution } of links) {
      const { destination, fragment } = resolution
      if (destination.kind === 'page' && destination.page !== page) this.linked.add(destination.page)
      if (destination.kind !== 'missing' || (destination.release ?? release.id) !== release.id) continue
      const gap = this.gapAt(withoutPageEnding(destination.route), fragment)
      this.gaps.set(gap.route, gap)
      gap.files.add(at.file)
      if (fragment) gap.fragments.add(fragment)
    }
    this.gapRoutes = new PathIndex(this.gaps.keys())
    this.read = new Set(pages)
    for (const page of this.read) {
      const folder = posix.dirname(plainRouteOf(page))
      if (!this.folders.get(folder)?.push(page)) this.folders.set(folder, [page])
    }
  }

  gapAt(route: string, fragment: string): Gap {
    return this.gaps.get(route) ?? { route, files: new Set(), fragments: new Set(fragment ? [fragment] : []) }
  }

  /** The one of these namesakes that most seems to have moved from the gap, if any does. */
  moved(gap: Gap, namesakes: Page[]): Page | undefined {
    const [best, next] = namesakes
      .filter((page) => this.read.has(page))
      .map((page) => ({ page, weight: this.weigh(gap, page) }))
      .filter(({ page, weight }) => weight >= this.strongestClaimOn(page))
      .sort((a, b) => b.weight - a.weight)
    return best && best.weight > Math.max(0, next?.weight ?? 0) ? best.page : undefined
  }

  /** Whether the gap can be a mistake for this page, or its name before a small change, and not a page of its own. */
  couldMean(gap: Gap, page: Page): boolean {
    if (this.listsBoth(gap, page)) return false
    return gap.files.size <= mostFilesWithOneSlip || !this.linked.has(page) || this.anchorFit(gap, page) > 0
  }

  /** A page came from one place, so of the gaps with its name only the likeliest is told of it. */
  private strongestClaimOn(page: Page): number {
    const claim =
      this.strongestClaims.get(page) ??
      this.gapRoutes
        .namesakes(plainRouteOf(page))
        .reduce((most, route) => Math.max(most, this.weigh(this.gapAt(route, ''), page)), 0)
    this.strongestClaims.set(page, claim)
    return claim
  }

  /** No one sign is proof, so they are added up. Above zero, a move is more likely than not. */
  private weigh(gap: Gap, page: Page): number {
    const route = plainRouteOf(page)
    const isUnlisted = this.listedSections.has(page.section) && page.slug !== '' && !this.listed.has(route)
    const anchors = this.anchorFit(gap, page)
    return (
      (this.linked.has(page) ? -2 : 1) +
      (isUnlisted ? 3 : this.listsBoth(gap, page) ? -4 : 0) +
      2 * anchors +
      2 * this.folderFit(gap, page) +
      2 * this.titleFit(gap, page) +
      (route.split('/')[1] === gap.route.split('/')[1] ? 0 : -0.75) +
      (isOneFolderOff(gap.route, route) ? 0.5 : 0)
    )
  }

  /** Then they were two pages. */
  private listsBoth(gap: Gap, page: Page): boolean {
    return this.listed.has(gap.route) && this.listed.has(plainRouteOf(page))
  }

  /** 1 when the page has most of the anchors that links to the gap name, -1 when it has none. */
  private anchorFit({ fragments }: Gap, page: Page): number {
    if (fragments.size === 0 || !this.read.has(page)) return 0
    const { anchors } = this.reader.factsOf(page)
    const found = [...fragments].filter((fragment) => hasAnchor(anchors, fragment)).length
    return found === 0 ? -1 : found / fragments.size
  }

  /** From -1, when the page reads only like its present neighbours, to 1, when only like those of the gap. */
  private folderFit(gap: Gap, page: Page): number {
    const [before, now] = [this.likeness(page, gap.route), this.likeness(page, plainRouteOf(page))]
    if (before === undefined || before + (now ?? 0) === 0) return 0
    return Math.max(-1, Math.min(1, (4 * (before - (now ?? 0))) / (before + (now ?? 0))))
  }

  /** From -1, when the title names only the folders that the page is in, to 1, when only those of the gap. */
  private titleFit(gap: Gap, page: Page): number {
    const title = wordsIn(this.reader.factsOf(page).title)
    const [before, now] = [wordsIn(posix.dirname(gap.route)), wordsIn(posix.dirname(plainRouteOf(page)))]
    const share = (words: string[]): number =>
      words.filter((word) => title.has(word)).length / (words.length || 1)
    const left = [...before].filter((word) => !now.has(word))
    // A page that went down into a new folder has left none, and its title still names those above.
    return share(left.length > 0 ? left : [...before]) - share([...now].filter((word) => !before.has(word)))
  }

  /** The share of words that a page has in common, on average, with the others in a route's folder. */
  private likeness(page: Page, route: string): number | undefined {
    const others = this.folders.get(posix.dirname(route))?.filter((other) => other !== page) ?? []
    if (others.length === 0) return undefined
    const words = [...this.wordsOf(page)]
    const shares = others.slice(0, neighboursCompared).map((other) => {
      const theirs = this.wordsOf(other)
      const common = words.filter((word) => theirs.has(word)).length
      return common / (words.length + theirs.size - common || 1)
    })
    return shares.reduce((sum, share) => sum + share) / shares.length
  }

  private wordsOf(page: Page): Set<string> {
    const { title, description } = this.reader.factsOf(page)
    const words = this.words.get(page) ?? wordsIn(`${title} ${description ?? ''}`)
    this.words.set(page, words)
    return words
  }
}

function wordsIn(text: string): Set<string> {
  return new Set(text.toLowerCase().match(/[\p{L}\p{N}]{3,}/gu))
}
