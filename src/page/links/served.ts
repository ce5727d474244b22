import { decodeUrlPart, firstSegment, under, withoutPageEnding } from '../../base/text/url.ts'
import { assetRouteOf, pagesByRoute } from '../../site/model/lookup.ts'
import type { Page, Site } from '../../site/model/model.ts'
import { isDeclaredExternal } from './outside.ts'
import type { Destination } from './resolution.ts'

const versionLike = /^v\d+(?:\.(?:\d+|x))+$|^v\d{6}-\d+$/
const builtFiles = new Set(['/sitemap.xml', '/robots.txt', '/llms.txt', '/404.html'])

/** What the export holds at each path, redirects aside. */
export class ServedPaths {
  readonly pages: Map<string, Page>
  readonly assets = new Map<string, string>()
  private readonly generated = new Set([''])
  private readonly sections = new Set<string>()
  /** The first segments of everything that the site serves. */
  private readonly topLevel = new Set<string>()

  constructor(private readonly site: Site) {
    this.pages = pagesByRoute(site.pages)
    for (const release of site.releases) {
      for (const [path, file] of release.assets) {
        this.assets.set(assetRouteOf(release, path), file)
        this.topLevel.add(firstSegment(path))
      }
      for (const { name, route } of release.sections) {
        this.generated.add(route)
        this.sections.add(name)
      }
    }
    for (const route of [...this.pages.keys(), ...this.assets.keys()]) this.topLevel.add(firstSegment(route))
  }

  isOurs(segment: string): boolean {
    return this.topLevel.has(segment)
  }

  find(route: string): Destination | undefined {
    const file = this.assets.get(route)
    if (file !== undefined) return { kind: 'asset', file }
    const page = this.pages.get(route) ?? this.pages.get(withoutPageEnding(route))
    if (page) return { kind: 'page', page }
    const name = withoutPageEnding(route)
    const served = this.assets.get(`${name}/index.html`) ?? this.assets.get(`${name}.html`)
    if (served !== undefined) return { kind: 'asset', file: served }
    const isMarkdownCopy = route.endsWith('.md') && this.pages.has(route.slice(0, -3))
    return this.generated.has(withoutPageEnding(route)) || builtFiles.has(route) || isMarkdownCopy
      ? { kind: 'generated' }
      : undefined
  }

  /** What a browser gets at a path. `sharesHost` is set for a tree whose links carry its base path. */
  at(path: string, sharesHost: boolean): Destination {
    const { basePath, latest } = this.site
    const decoded = decodeUrlPart(path)
    const route = under(basePath, decoded)
    const found = route === undefined ? undefined : this.find(route)
    if (found) return found

    const written = route === undefined ? decoded : latest.linkBase + route
    const declared = [written, decoded, route ?? decoded].some((spelling) =>
      isDeclaredExternal(this.site, spelling),
    )
    const externalRoutes = latest.externalRoutes.find(
      (start) => under(start, withoutPageEnding(route ?? '')) !== undefined,
    )
    if (externalRoutes)
      return { kind: 'outside', prefix: latest.linkBase + externalRoutes, declared, url: undefined }
    const prefix = this.foreignPrefix(decoded, route)
    if (!declared && (!sharesHost || prefix === undefined))
      return { kind: 'missing', route: route ?? decoded }
    return { kind: 'outside', prefix: prefix ?? written, declared, url: undefined }
  }

  /** The start of a path that lies in none of the site's sections, or in a version that it does not hold. */
  private foreignPrefix(path: string, route: string | undefined): string | undefined {
    if (route === undefined) return `/${firstSegment(path)}`
    const [, first = '', second = ''] = route.split('/')
    const { linkBase } = this.site.latest
    const isKnown = [first, first.toLowerCase()].some((segment) => this.topLevel.has(segment))
    // An empty segment is a doubled slash, not another site.
    if (first === '') return undefined
    if (!isKnown) return `${linkBase}/${first}`
    const holdsVersion = this.site.releases.some(({ version }) => version === second)
    return this.sections.has(first) && versionLike.test(second) && !holdsVersion
      ? `${linkBase}/${first}/${second}`
      : undefined
  }
}
