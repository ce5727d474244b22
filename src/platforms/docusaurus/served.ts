import { firstSegment, hrefOf, under, withoutPageEnding } from '../../base/text/url.ts'
import { pagesByRoute, plainRouteOf } from '../../site/model/lookup.ts'
import type { Page, Release } from '../../site/model/model.ts'
import { routeOf } from '../../site/model/routes.ts'
import type { Found, ReleaseIndex } from '../kit/links.ts'
import { foundPage } from '../kit/links.ts'
import type { OtherRoutes } from './routes.ts'
import type { SiteFiles } from './site-files.ts'
import type { Instance } from './versions.ts'

export interface LinkSettings {
  files: SiteFiles
  routes: OtherRoutes
  /** Their folders are named as files are. */
  instances: Array<Pick<Instance, 'kind' | 'folder' | 'section' | 'version'>>
  staticFolders: string[]
  /** Whether pages' URLs end in a slash, where that is known. */
  trailingSlash: boolean | undefined
}

/** What Docusaurus serves at each route, in any version. */
export class ServedRoutes {
  private readonly byRoute: Map<string, Page>
  /** Its router ignores letter case. */
  private readonly byLowerCase: Map<string, Page>
  private readonly slugs: Set<string>

  constructor(
    readonly main: ReleaseIndex,
    private readonly releases: Release[],
    private readonly settings: LinkSettings,
  ) {
    const pages = releases.flatMap((release) => release.pages)
    this.byRoute = pagesByRoute(pages, (page) => this.routeOf(page))
    this.byLowerCase = pagesByRoute(pages, (page) => this.routeOf(page).toLowerCase())
    this.slugs = new Set(pages.map(({ slug }) => slug))
  }

  /** A tree that is an older release of the site does not know the version that it is served under. */
  routeOf(page: Page): string {
    return this.main.release.version ? plainRouteOf(page) : page.route
  }

  /** A page or a file that the export has. */
  atRoute(path: string): Found | undefined {
    const route = path.replace(/\/+$/, '')
    const { assets } = this.main.release
    const landing = this.settings.routes.landings.get(route) ?? (route === '' ? '' : undefined)
    const page = this.byRoute.get(route) ?? this.byRoute.get(withoutPageEnding(route))
    return (
      foundPage(page) ??
      this.main.asset(
        assets.get(route) ?? assets.get(`${route}/index.html`) ?? assets.get(`${route}.html`),
      ) ??
      (landing === undefined
        ? foundPage(this.byLowerCase.get(route.toLowerCase()))
        : { destination: { kind: 'generated' }, href: hrefOf(this.main.site.basePath, landing) })
    )
  }

  /** A page that Docusaurus serves, or may serve, and that was not read. */
  unread(path: string): Found | undefined {
    const { exact, open, areComputed } = this.settings.routes
    const route = withoutPageEnding(path)
    if (this.main.release.sections.some((section) => section.route === route) && exact.has(route))
      return { destination: { kind: 'generated' }, href: hrefOf(this.main.site.basePath, route) }
    const endings = areComputed ? route.split('/').map((_, index, parts) => parts.slice(index).join('/')) : []
    const isServed =
      exact.has(route) ||
      exact.has(path) ||
      [route, ...endings.map((end) => `/${end}`)].some((each) =>
        open.some((start) => under(start, each) !== undefined),
      ) ||
      endings.some((end) => end && (this.slugs.has(end) || this.atRoute(`/${end}`) || exact.has(`/${end}`)))
    return isServed ? this.outside(path) : undefined
  }

  /** Other sites may share the host, and cannot be checked from here. With `sharesRoot`, that holds beside docs at the root too. */
  elsewhere(route: string, sharesRoot: boolean): Found | undefined {
    const { instances } = this.settings
    const holds = (start: string): boolean =>
      [...this.byRoute.keys()].some((each) => under(start, each) !== undefined)
    const [section] = instances
      .filter(({ section: name, kind }) => name !== '' || (kind === 'docs' && !sharesRoot))
      .map(({ section: name }) => routeOf(name, '', ''))
      .filter((start) => under(start, route) !== undefined)
      .sort((a, b) => b.length - a.length)
    const next = firstSegment(route.slice(section?.length))
    const start = `${section ?? ''}/${next}`
    const mayBeOther = section === undefined || /^v?\d+\.(?:\d+|x)(?:\.(?:\d+|x))?$/.test(next)
    return mayBeOther && !holds(start)
      ? this.main.outside(this.main.release.linkBase + route, start)
      : undefined
  }

  outside(route: string): Found {
    return this.main.outside(this.main.release.linkBase + route, `/${firstSegment(route)}`, true)
  }

  missing(route: string): Found {
    const movedTo = this.settings.routes.moved.get(withoutPageEnding(route))
    for (const release of this.releases.slice(1)) {
      for (const section of release.sections) {
        const rest = under(section.route, route)
        if (rest !== undefined)
          return {
            destination: {
              kind: 'missing',
              route: routeOf(section.name, '', '') + rest,
              release: release.id,
              movedTo,
            },
          }
      }
    }
    return { destination: { kind: 'missing', route, release: this.main.release.id, movedTo } }
  }
}
