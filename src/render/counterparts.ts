import { hrefOf } from '../base/text/url.ts'
import type { Resolver } from '../page/links/resolution.ts'
import { pagesByRoute, plainRouteOf } from '../site/model/lookup.ts'
import type { Page, Release, Site } from '../site/model/model.ts'
import { routeOf } from '../site/model/routes.ts'

/** Finds a page in the other releases of its product. */
export class Counterparts {
  private readonly pages: Map<Release, Map<string, Page>>
  /** By release: its pages that have been renamed since, under the page that their address now redirects to. */
  private readonly renamed = new Map<Release, Map<Page, Page[]>>()

  constructor(
    private readonly site: Site,
    private readonly resolver: Resolver,
  ) {
    this.pages = new Map(site.releases.map((release) => [release, pagesByRoute(release.pages, plainRouteOf)]))
  }

  atSameRoute(page: Page, release: Release): Page | undefined {
    return this.pages.get(release)?.get(plainRouteOf(page))
  }

  /** The same page in `release`, under whatever name it has there. */
  find(page: Page, release: Release, newest: Release): Page | undefined {
    const same = this.atSameRoute(page, release)
    const today = same ? undefined : this.inNewest(page, newest)
    if (!today) return same
    const earlier = this.renamedIn(release, newest).get(today) ?? []
    // Where several pages lead to one, it is none of them under a new name.
    return this.atSameRoute(today, release) ?? (earlier.length === 1 ? earlier[0] : undefined)
  }

  /** The nearest page above this one that `release` has. */
  above({ section, slug }: Page, release: Release): Page | undefined {
    const names = slug.split('/')
    return names
      .map((_, index) => routeOf(section, '', names.slice(0, -1 - index).join('/')))
      .map((route) => this.pages.get(release)?.get(route))
      .find(Boolean)
  }

  private inNewest(page: Page, newest: Release): Page | undefined {
    const same = this.atSameRoute(page, newest)
    const section = same ? undefined : newest.sections.find(({ name }) => name === page.section)
    if (same) return same
    const route = section ? section.route + (page.slug && `/${page.slug}`) : plainRouteOf(page)
    const { destination } = this.resolver.resolveServed(hrefOf(this.site.basePath, route))
    const found =
      destination.kind === 'page' && destination.page.release === newest.id ? destination.page : undefined
    // A removed page often redirects to the front of its section.
    return found?.slug === '' && page.slug !== '' ? undefined : found
  }

  private renamedIn(release: Release, newest: Release): Map<Page, Page[]> {
    let renamed = this.renamed.get(release)
    if (!renamed) {
      renamed = new Map()
      for (const page of release.pages) {
        const today = !this.atSameRoute(page, newest) && this.inNewest(page, newest)
        if (today) renamed.set(today, [...(renamed.get(today) ?? []), page])
      }
      this.renamed.set(release, renamed)
    }
    return renamed
  }
}
