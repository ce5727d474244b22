import type { UrlParts } from '../../base/text/url.ts'
import {
  decodeUrlPart,
  firstSegment,
  hrefOf,
  joinUrl,
  splitUrl,
  under,
  withoutPageEnding,
} from '../../base/text/url.ts'
import { createMatcher, followRedirects, type Matcher } from '../../formats/redirects/matcher.ts'
import { mountRedirects } from '../../formats/redirects/mount.ts'
import { assetRouteOf, pagesByRoute, plainRouteOf, releaseOf } from '../../site/model/lookup.ts'
import type { Page, Release, Site } from '../../site/model/model.ts'
import { routeOf } from '../../site/model/routes.ts'
import { realHomeOf } from './outside.ts'
import { fileNamedBy, readingsOfRelative, sourceExtension } from './relative.ts'
import type { CheckedLink, Destination, Resolution, Resolver } from './resolution.ts'
import { ServedPaths } from './served.ts'
import { spellRoute } from './spelling.ts'
import { judgeForm, missingScheme } from './target.ts'

/** Reads links as URL paths, which may carry a base path, and as the paths of source files. */
export function createRouteResolver(site: Site): Resolver {
  return new SiteResolver(site)
}

/** A release, with what it takes to read its links. */
interface Scope {
  release: Release
  pages: Map<string, Page>
  /** The served route of each page and asset, by its file. */
  routesByFile: Map<string, string>
  /** An older release's own redirects, over routes without base or version. */
  ownRedirects: Matcher | undefined
  memo: Map<string, Resolution>
}

const leadsSomewhere = ({ destination, hops }: Resolution): boolean =>
  hops.length > 0 || (destination.kind !== 'missing' && destination.kind !== 'outside')

class SiteResolver implements Resolver {
  private readonly served: ServedPaths
  private readonly redirects: Matcher
  private readonly scopes = new Map<string, Scope>()

  constructor(private readonly site: Site) {
    this.served = new ServedPaths(site)
    this.redirects = createMatcher(site.redirects)
  }

  pageAt(route: string): Page | undefined {
    return this.served.pages.get(route)
  }

  formatLink(page: Page, link: CheckedLink): string {
    return spellRoute(this.site, link, page.version === link.version ? plainRouteOf(page) : page.route)
  }

  resolveServed(url: string, sharesHost = this.site.latest.linkBase !== ''): Resolution {
    const { url: end, hops, loops } = followRedirects(this.redirects, url)
    const parts = splitUrl(end)
    if (loops) return { destination: { kind: 'loop' }, href: url, ...parts, hops }
    const destination = judgeForm(end, () => false) ?? this.served.at(parts.path, sharesHost)
    if (destination.kind === 'outside') {
      const written = splitUrl(url)
      const start = hops.length > 0 ? this.served.at(written.path, sharesHost) : undefined
      // A link that both starts and ends in another site is that site's affair.
      if (start?.kind === 'outside')
        return { destination: { ...start, url: realHomeOf(this.site, url) }, href: url, ...written, hops: [] }
      destination.url = realHomeOf(this.site, end)
    }
    return { destination, href: url, ...parts, hops }
  }

  resolveInNavigation(target: string, section: string, release: string): Resolution {
    const { version } = releaseOf(this.site, release)
    const route = routeOf(section, version, '')
    return this.resolve(
      target,
      this.pageAt(route) ?? { file: '', section, slug: '', route, version, release, isIndex: true },
    )
  }

  resolve(written: string, from?: Page): Resolution {
    const scope = this.scopeOf(from?.release ?? this.site.latest.id)
    const target = written.trim()
    if (target[0] !== '/' || target[1] === '/') return this.resolveAfresh(target, from, scope)

    // Most links differ from an earlier one by their fragment at most.
    const [path = ''] = target.split('#', 1)
    let known = scope.memo.get(path)
    if (!known) {
      known = this.resolveAfresh(path, from, scope)
      scope.memo.set(path, known)
    }
    const fragment = target.slice(path.length + 1)
    if (fragment === '') return known
    if (known.hops.length > 0 || known.destination.kind === 'outside')
      return this.resolveAfresh(target, from, scope)
    const { destination, href, query, hops } = known
    return { destination, href: `${href}#${fragment}`, path: known.path, query, fragment, hops }
  }

  private resolveAfresh(target: string, from: Page | undefined, scope: Scope): Resolution {
    const parts = splitUrl(target)
    const asWritten = (destination: Destination, path = parts.path): Resolution => {
      return { destination, href: target, path, query: parts.query, fragment: parts.fragment, hops: [] }
    }
    const isBase = (segment: string): boolean =>
      [scope.release.linkBase, this.site.basePath].some(
        (base) => base !== '' && firstSegment(base) === segment,
      )
    const form = judgeForm(target, (segment) => this.served.isOurs(segment) || isBase(segment))
    if (form) return asWritten(form)
    if (parts.path === '') {
      const destination: Destination = from?.file ? { kind: 'page', page: from } : { kind: 'generated' }
      return asWritten(destination, hrefOf(this.site.basePath, from?.route ?? ''))
    }

    const fileRoute = scope.routesByFile.get(
      fileNamedBy(decodeUrlPart(parts.path), from, scope.release.filePrefix),
    )
    if (fileRoute !== undefined)
      return this.request({ ...parts, path: hrefOf(this.site.basePath, fileRoute) }, scope)
    if (parts.path.startsWith('/')) return this.resolveFromRoot(parts, scope)

    const readings = from ? readingsOfRelative(parts.path, from) : [`/${parts.path}`]
    const tries = readings.map((path) => this.resolveRoute({ ...parts, path }, scope, false))
    const found = tries.find(leadsSomewhere)
    const schemeless = found ? undefined : missingScheme(target)
    return found ?? (schemeless ? asWritten(schemeless) : (tries[0] as Resolution))
  }

  /** A link may be written with or without the base path, which may itself be a section's name. */
  private resolveFromRoot(parts: UrlParts, scope: Scope): Resolution {
    const { linkBase } = scope.release
    const readings = [linkBase, '', this.site.basePath].map((base) => under(base, parts.path))
    const routes = [...new Set(readings)].filter((route) => route !== undefined)
    const tries: Resolution[] = []
    for (const path of routes) {
      const resolution = this.resolveRoute({ path, query: parts.query, fragment: parts.fragment }, scope)
      if (leadsSomewhere(resolution)) return resolution
      tries.push(resolution)
    }
    const found = tries[routes.findIndex((route) => this.served.isOurs(firstSegment(route).toLowerCase()))]
    if (found && found.destination.kind !== 'outside') return found

    const isOnHost = under(linkBase, parts.path) === undefined && !found
    const missed = found ?? (tries[0] as Resolution)
    if (missed.destination.kind !== 'outside') return missed
    // It belongs to another site, so it keeps the path that its writer gave it.
    const href = joinUrl(parts)
    const url = realHomeOf(this.site, href)
    const prefix = isOnHost ? `/${firstSegment(parts.path)}` : missed.destination.prefix
    return { destination: { ...missed.destination, prefix, url }, href: url ?? href, ...parts, hops: [] }
  }

  /** Resolves a path that has no base, inside the scope's own release. */
  private resolveRoute(parts: UrlParts, scope: Scope, mayBeOutside = true): Resolution {
    const journey = scope.ownRedirects && followRedirects(scope.ownRedirects, joinUrl(parts))
    const end = journey ? splitUrl(journey.url) : parts
    const hops = journey?.hops ?? []
    const elsewhere: Destination | undefined = journey?.loops
      ? { kind: 'loop' }
      : journey && judgeForm(journey.url || '/', () => false)
    if (elsewhere) return { destination: elsewhere, href: joinUrl(end), ...end, hops }
    const resolution = this.request({ ...end, path: this.servedPathOf(end.path, scope) }, scope, mayBeOutside)
    return hops.length === 0 ? resolution : { ...resolution, hops: [...hops, ...resolution.hops] }
  }

  private servedPathOf(path: string, { release, pages }: Scope): string {
    const { basePath } = this.site
    const route = decodeUrlPart(path)
    if (release.assets.has(route)) return hrefOf(basePath, assetRouteOf(release, route))
    const page =
      pages.get(route) ?? pages.get(withoutPageEnding(route)) ?? pages.get(route.replace(sourceExtension, ''))
    if (page) {
      const ending = page.route === '' ? '' : route.slice(plainRouteOf(page).length)
      const isWritten = ending === '.html' || (ending === '/index.html' && page.isIndex)
      return hrefOf(basePath, page.route) + (isWritten ? ending : '')
    }
    const [, section = '', ...rest] = path.split('/')
    const namesVersion =
      /^v\d/.test(rest[0] ?? '') || this.site.releases.some(({ version }) => version && version === rest[0])
    const isVersioned =
      release.version !== '' && !namesVersion && release.sections.some(({ name }) => name === section)
    return basePath + (isVersioned ? routeOf(section, release.version, rest.join('/')) : path) || '/'
  }

  private request(parts: UrlParts, scope: Scope, mayBeOutside = true): Resolution {
    const url = joinUrl(parts)
    const resolution = this.resolveServed(url, scope.release.linkBase !== '')
    const { destination, hops } = resolution
    if (mayBeOutside || hops.length > 0 || destination.kind !== 'outside' || destination.declared)
      return resolution
    return this.resolveServed(url, false)
  }

  private scopeOf(id: string): Scope {
    let scope = this.scopes.get(id)
    if (!scope) {
      const release = releaseOf(this.site, id)
      const { version } = release
      const routesByFile = new Map(release.pages.map((page) => [page.file.normalize(), page.route]))
      for (const [path, file] of release.assets)
        routesByFile.set(file.normalize(), assetRouteOf(release, path))
      const ownRules = mountRedirects(version ? release.redirects : [], {
        linkBase: release.linkBase,
        basePath: '',
      })
      const ownRedirects = version ? createMatcher(ownRules) : undefined
      scope = {
        release,
        pages: pagesByRoute(release.pages, plainRouteOf),
        routesByFile,
        ownRedirects,
        memo: new Map(),
      }
      this.scopes.set(id, scope)
    }
    return scope
  }
}
