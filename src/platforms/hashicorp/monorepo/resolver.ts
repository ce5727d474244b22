import { posix } from 'node:path'
import { UserError } from '../../../base/errors.ts'
import type { UrlParts } from '../../../base/text/url.ts'
import { decodeUrlPart, firstSegment, hrefOf, joinUrl, splitUrl, under } from '../../../base/text/url.ts'
import type { Matcher } from '../../../formats/redirects/matcher.ts'
import { createMatcher, followRedirects } from '../../../formats/redirects/matcher.ts'
import { realHomeOf } from '../../../page/links/outside.ts'
import type { CheckedLink, Destination, Resolution, Resolver } from '../../../page/links/resolution.ts'
import { judgeForm, missingScheme } from '../../../page/links/target.ts'
import { assetRouteOf, pagesByRoute, releaseOf } from '../../../site/model/lookup.ts'
import type { Monorepo, Page, Release, Site } from '../../../site/model/model.ts'
import { hostRule, routeOf } from '../../../site/model/routes.ts'
import type { MonorepoPlace } from './paths.ts'
import { MonorepoPaths } from './paths.ts'
import { looksLikeVersion } from './versions.ts'

/** Reads links as a host that several products share does. A resolution's `path` is from that host's root. */
export function createMonorepoResolver(site: Site): Resolver {
  if (!site.monorepo)
    throw new UserError(
      'a version in the config cannot be a folder of a monorepo; check that folder by itself',
    )
  return new MonorepoResolver(site, site.monorepo)
}

/** What HashiCorp's site has under every product, from outside the repository. */
const portalPages = new Set(['tutorials', 'downloads', 'install'])

/** Enough for every latest version. The paths of hundreds of older ones would take much memory. */
const mostRequestsKept = 30_000

class MonorepoResolver implements Resolver {
  private readonly paths: MonorepoPaths
  private readonly redirects: Matcher
  private readonly exported: Set<string>
  private readonly requests = new Map<string, Resolution>()
  private recent: { release?: Release; resolutions: Map<string, Resolution> } = { resolutions: new Map() }
  private served: Map<string, Page> | undefined

  constructor(
    private readonly site: Site,
    private readonly monorepo: Monorepo,
  ) {
    this.paths = new MonorepoPaths(site, monorepo)
    this.redirects = createMatcher(monorepo.redirects)
    this.exported = new Set(site.releases.map(({ id }) => id))
  }

  pageAt(route: string): Page | undefined {
    this.served ??= pagesByRoute(this.site.pages)
    return this.served.get(route)
  }

  formatLink(page: Page, link: CheckedLink): string {
    const written = this.paths.placeOf(decodeUrlPart(splitUrl(link.target).path))
    const [from, to] = [link, page].map(({ release }) => releaseOf(this.site, release).edition)
    const isPinned = written?.namedVersion !== undefined && written.version?.id === page.release
    if (page.release === link.release) return this.paths.pathOf(page, isPinned ? 'named' : 'plain')
    // Left unnamed, the latest version of an old page's own product would be read as the old one.
    const wouldGainVersion = link.version !== '' && from?.product === to?.product
    return this.paths.pathOf(page, isPinned || wouldGainVersion ? 'named' : 'served')
  }

  resolveServed(url: string): Resolution {
    const parts = splitUrl(url)
    const route = under(this.site.basePath, parts.path)
    const isRemounted =
      route !== undefined && this.monorepo.sectionAt(this.monorepo.mount + route) !== undefined
    return this.request(isRemounted ? { ...parts, path: this.monorepo.mount + route } : parts)
  }

  /** An `href` there may also lack the product's slug, or start from its section. */
  resolveInNavigation(target: string, sectionName: string, id: string): Resolution {
    const release = releaseOf(this.site, id)
    const { slug = '', sections = [] } = release.edition?.product ?? {}
    const parts = splitUrl(target.trim())
    if (judgeForm(target.trim(), () => false) || parts.path === '')
      return this.resolveIn(release, target, undefined)
    const base = parts.path.startsWith('/')
      ? this.monorepo.sectionAt(slug + parts.path) && !this.monorepo.sectionAt(parts.path)
        ? slug
        : ''
      : `${sections.find(({ name }) => name === sectionName)?.path}/`
    return this.resolveIn(release, joinUrl({ ...parts, path: posix.join(base, parts.path) }), undefined)
  }

  resolve(target: string, from?: Page): Resolution {
    const release = from ? releaseOf(this.site, from.release) : this.site.latest
    // Links come page by page. One from the host's root means the same on each page of a release.
    if (this.recent.release !== release) this.recent = { release, resolutions: new Map() }
    const isFromRoot = target[0] === '/'
    const resolution =
      (isFromRoot && this.recent.resolutions.get(target)) || this.resolveIn(release, target, from)
    if (isFromRoot) this.recent.resolutions.set(target, resolution)
    return resolution
  }

  private resolveIn(release: Release, written: string, from: Page | undefined): Resolution {
    const target = written.trim()
    const parts = splitUrl(target)
    const asWritten = (destination: Destination, path = parts.path, href = target): Resolution => ({
      destination,
      href,
      path,
      query: parts.query,
      fragment: parts.fragment,
      hops: [],
    })
    const form = judgeForm(target, (segment) => `/${segment}` === release.edition?.product.slug)
    if (form) return asWritten(form)
    if (parts.path === '')
      return from
        ? asWritten({ kind: 'page', page: from }, this.paths.pathOf(from, 'served'))
        : asWritten({ kind: 'generated' })

    const asset = assetNamed(decodeUrlPart(parts.path), release, from)
    if (asset) {
      const path = hrefOf(this.site.basePath, assetRouteOf(release, asset))
      return asWritten(
        { kind: 'asset', file: release.assets.get(asset) ?? '' },
        path,
        joinUrl({ ...parts, path }),
      )
    }
    if (parts.path.startsWith('/'))
      return this.request({ ...parts, path: this.inRelease(parts.path, release) })
    const path = posix.join(from ? posix.dirname(this.paths.pathOf(from, 'served')) : '/', parts.path)
    const resolution = this.request({ ...parts, path })
    const schemeless = resolution.destination.kind === 'missing' ? missingScheme(target) : undefined
    return schemeless ? asWritten(schemeless) : resolution
  }

  /** A link into its own product may leave out the slug, and gains an old version's name unless it has one. */
  private inRelease(written: string, { edition, version }: Release): string {
    const place = [written, `${edition?.product.slug}${written}`]
      .map((path) => this.paths.placeOf(path) ?? this.inDefaultSection(path, path === written))
      .find(
        (each, index) =>
          each &&
          (index === 0 ||
            (each.section.product === edition?.product && each.section.path !== edition.product.slug)),
      )
    if (!place) return written
    const isOwn = place.section.product === edition?.product
    const path = place.section.path + routeOf('', place.namedVersion ?? (isOwn ? version : ''), place.slug)
    return written.endsWith('/') ? `${path}/` : path
  }

  /** `/sentinel/a` is `/sentinel/docs/a`, unless that is no page and the host has another use for the path. */
  private inDefaultSection(path: string, namesProduct: boolean): MonorepoPlace | undefined {
    const slug = `/${firstSegment(path)}`
    const section = this.monorepo.sectionAt(`${slug}/docs`)
    if (!section || section.name !== section.product.defaultSection || path.length <= slug.length + 1)
      return undefined
    const place = this.paths.placeOf(section.path + path.slice(slug.length))
    const isTaken =
      !namesProduct ||
      portalPages.has(firstSegment(path.slice(slug.length))) ||
      this.redirects.match(path) !== undefined
    return place && (!isTaken || this.paths.pageIn(place)) ? place : undefined
  }

  private request(parts: UrlParts): Resolution {
    // Most links differ from an earlier one by their fragment at most.
    const key = parts.path + parts.query
    const known = this.requests.get(key) ?? this.requestAfresh({ ...parts, fragment: '' })
    if (this.requests.size > mostRequestsKept) this.requests.clear()
    this.requests.set(key, known)
    const { fragment } = parts
    if (fragment === '') return known
    if (known.hops.length > 0 || known.destination.kind === 'outside') return this.requestAfresh(parts)
    const { destination, href, path, query, hops, leavesExport } = known
    return { destination, href: `${href}#${fragment}`, path, query, fragment, hops, leavesExport }
  }

  private requestAfresh(parts: UrlParts): Resolution {
    const url = joinUrl(parts)
    const start = this.paths.placeOf(decodeUrlPart(parts.path))
    const isExported = start?.version !== undefined && this.exported.has(start.version.id)
    const { url: last, hops, loops } = followRedirects(this.redirects, url)
    const end = splitUrl(last)
    const destination: Destination = loops
      ? { kind: 'loop' }
      : (judgeForm(last, () => false) ?? this.paths.at(end.path))
    const elsewhere = realHomeOf(this.site, url)
    if (destination.kind === 'outside') {
      const first = hops.length > 0 ? this.paths.at(parts.path) : destination
      // A link that both starts and ends in another site is that site's affair.
      if (first.kind === 'outside')
        return { destination: { ...first, url: elsewhere }, href: elsewhere ?? url, ...parts, hops: [] }
      destination.url = realHomeOf(this.site, last)
    }
    const href = isExported ? this.site.basePath + url.slice(this.monorepo.mount.length) : (elsewhere ?? url)
    const folder = end.path.replace(/\/index\/?$/, '')
    // The host sends `/a/index` to `/a`, which may be redirected in its turn.
    const index =
      destination.kind === 'missing' && folder !== end.path
        ? this.afterIndex({ ...end, path: folder })
        : undefined
    if (index?.destination.kind !== 'page')
      return { destination, href, ...end, hops, leavesExport: !isExported }
    return {
      ...index,
      href: hops.length === 0 ? href.replace(/\/index\/?(?=[?#]|$)/, '') : href,
      hops: [...hops, hostRule(end.path, folder, 308, index.destination.page.file), ...index.hops],
      leavesExport: !isExported,
    }
  }

  private afterIndex(parts: UrlParts): Omit<Resolution, 'href'> {
    const { url, hops } = followRedirects(this.redirects, joinUrl(parts))
    const end = splitUrl(url)
    return { destination: this.paths.at(end.path), ...end, hops }
  }
}

/** The path, among its own release's files, that a link names. */
function assetNamed(path: string, release: Release, from: Page | undefined): string | undefined {
  // A version's name ends like a file's, and listing a release's files takes time.
  if (!/\.\w+$/.test(path) || looksLikeVersion(posix.basename(path))) return undefined
  if (path.startsWith('/'))
    return [path, under(release.edition?.product.slug ?? '', path)].find(
      (each) => each && release.assets.has(each),
    )
  const file = from && posix.join(posix.dirname(from.file), path)
  return [...release.assets].find(([, each]) => each === file)?.[0]
}
