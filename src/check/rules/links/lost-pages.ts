import type { Fate } from '../../../base/git/history.ts'
import { fatesOf } from '../../../base/git/history.ts'
import { hasAnchor } from '../../../page/links/anchors.ts'
import { suggestPath } from '../../../page/links/suggest.ts'
import { pagesByRoute, plainRouteOf } from '../../../site/model/lookup.ts'
import type { Page, Release } from '../../../site/model/model.ts'
import type { SiteContext } from '../rule.ts'

/** What to tell the writer of a link to a page that is not there: the page meant, or what became of it. */
export type Lead = { page: Page; certain: boolean; wasRenamed?: true } | { advice: string }

/** Looks for the pages that broken links mean. Nothing is read until one asks. */
export class LostPages {
  private readonly routes = new Map<Release, Map<string, Page>>()
  private readonly histories = new Map<Release, Map<string, Fate>>()
  private readonly leads = new Map<string, Lead | undefined>()
  private linked: Set<Page> | undefined

  constructor(private readonly context: SiteContext) {}

  /** `route` is as `plainRouteOf` gives it. */
  find(route: string, release: Release, fragment: string): Lead | undefined {
    const key = `${release.id} ${route}#${fragment}`
    if (!this.leads.has(key)) this.leads.set(key, this.search(route, release, fragment))
    return this.leads.get(key)
  }

  private search(route: string, release: Release, fragment: string): Lead | undefined {
    const pages = this.routes.get(release) ?? pagesByRoute(release.pages, plainRouteOf)
    this.routes.set(release, pages)
    const exact = pages.get(route)
    if (exact) return { page: exact, certain: true }
    const near = suggestPath(route, [...pages.keys()], (path) =>
      this.seemsMoved(pages.get(path) as Page, fragment),
    )
    const guess = near && { page: pages.get(near.value) as Page, certain: near.certain }
    const fate = guess?.certain ? undefined : this.historyOf(release).get(route)
    if (!fate) return guess
    if ('deletedIn' in fate) {
      const when = fate.deletedIn ? `in commit ${fate.deletedIn}` : 'since the last commit'
      return {
        advice: `the page was deleted ${when}: remove the link, or point it at what replaces the page`,
      }
    }
    const page = release.pages.find(({ file }) => file === fate.movedTo)
    return page
      ? { page, certain: false, wasRenamed: true }
      : { advice: `its file was moved to ${fate.movedTo}, which is no page of this site` }
  }

  /** A page that has just moved has no links at its new address, and has the anchors that its old links name. */
  private seemsMoved(page: Page, fragment: string): boolean {
    const { site, links, factsOf } = this.context
    // Of a page in another product, too little has been read to tell.
    if (!site.pages.includes(page) || !hasAnchor(factsOf(page).anchors, fragment)) return false
    this.linked ??= new Set(
      links.flatMap(({ page: from, resolution: { destination } }) =>
        from && destination.kind === 'page' && destination.page !== from ? destination.page : [],
      ),
    )
    return !this.linked.has(page)
  }

  /** By the route that each file had. */
  private historyOf(release: Release): Map<string, Fate> {
    let history = this.histories.get(release)
    if (history) return history
    const { conventions, root, filePrefix } = release
    const fates = fatesOf(
      root,
      conventions.pagesFolder.slice(filePrefix.length) || '.',
      this.context.network.cache,
    )
    history = new Map()
    for (const [file, fate] of fates) {
      const page = conventions.pageAt(filePrefix + file, true)
      if (page && !history.has(plainRouteOf(page)))
        history.set(plainRouteOf(page), 'movedTo' in fate ? { movedTo: filePrefix + fate.movedTo } : fate)
    }
    this.histories.set(release, history)
    return history
  }
}
