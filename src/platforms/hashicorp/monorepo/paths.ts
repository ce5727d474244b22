import { decodeUrlPart, firstSegment, hrefOf } from '../../../base/text/url.ts'
import { isDeclaredExternal } from '../../../page/links/outside.ts'
import type { Destination } from '../../../page/links/resolution.ts'
import { pagesByRoute, plainRouteOf } from '../../../site/model/lookup.ts'
import type {
  Monorepo,
  Page,
  Product,
  ProductSection,
  ProductVersion,
  Release,
  Site,
} from '../../../site/model/model.ts'
import { routeOf } from '../../../site/model/routes.ts'
import { looksLikeVersion } from './versions.ts'

/** A path on a shared host, taken apart. `version` is absent where the tree does not hold the one that it means. */
export interface MonorepoPlace {
  section: ProductSection
  version: ProductVersion | undefined
  /** The segment after the section, where that is a version. */
  namedVersion: string | undefined
  slug: string
}

interface Versions {
  byName: Map<string, ProductVersion>
  latest: ProductVersion | undefined
}

/** What a shared host holds at each path, redirects aside. */
export class MonorepoPaths {
  private readonly versions = new Map<Product, Versions>()
  private readonly pages = new Map<Release, Map<string, Page>>()

  constructor(
    private readonly site: Site,
    private readonly monorepo: Monorepo,
  ) {}

  /** `path` is decoded. */
  placeOf(path: string): MonorepoPlace | undefined {
    const section = this.monorepo.sectionAt(path)
    if (!section) return undefined
    const rest = path.slice(section.path.length + 1, path.endsWith('/') ? -1 : undefined)
    const first = rest.slice(0, `${rest}/`.indexOf('/'))
    const { byName, latest } = this.versionsOf(section.product)
    const named = first === '' ? undefined : byName.get(first)
    const inLatest = { section, version: latest, namedVersion: undefined, slug: rest }
    // A page or a folder of the latest version may have a name such as `v1.2`.
    if (!named && (!looksLikeVersion(first) || this.pageIn(inLatest))) return inLatest
    return { section, version: named, namedVersion: first, slug: rest.slice(first.length + 1) }
  }

  pageIn({ section, version, slug }: MonorepoPlace): Page | undefined {
    const release = version && this.monorepo.release(version.id)
    const list = release?.pagesInFolder
    if (!list) return release && this.pagesOf(release).get(routeOf(section.name, '', slug))
    const isIt = (page: Page): boolean => page.slug === slug && page.section === section.name
    const folder = slug.slice(0, Math.max(0, slug.lastIndexOf('/')))
    return list(section.name, folder).find(isIt) ?? list(section.name, slug).find(isIt)
  }

  at(written: string): Destination {
    const path = decodeUrlPart(written)
    const place = this.placeOf(path)
    const page = place && this.pageIn(place)
    if (page) return { kind: 'page', page }
    const declared = isDeclaredExternal(this.site, path)
    const release = place?.version && this.monorepo.release(place.version.id)
    if (place && !declared && release && hasPagesIn(release, place.section.name)) {
      return place.slug === ''
        ? { kind: 'generated' }
        : { kind: 'missing', route: routeOf(place.section.name, '', place.slug), release: release.id }
    }
    const prefix = place
      ? place.section.path + routeOf('', place.namedVersion ?? '', '')
      : this.foreignPrefix(path)
    return { kind: 'outside', prefix, declared, url: undefined }
  }

  /** A page's path: with the version that it is served under, with none, or with its version's name even if latest. */
  pathOf(page: Page, form: 'served' | 'plain' | 'named'): string {
    const { edition } = this.monorepo.release(page.release) ?? {}
    const section = edition?.product.sections.find(({ name }) => name === page.section)
    const version = { served: page.version, plain: '', named: edition?.version.name ?? '' }[form]
    return hrefOf(section?.path ?? '', routeOf('', version, page.slug))
  }

  /** `/vault/tutorials` for a product that has sections here, and just `/consul` for one that has none. */
  private foreignPrefix(path: string): string {
    const slug = `/${firstSegment(path)}`
    return this.monorepo.holdsSlug(slug) ? path.split('/', 3).join('/').replace(/\/$/, '') : slug
  }

  private versionsOf(product: Product): Versions {
    const versions = this.versions.get(product) ?? {
      byName: new Map(product.versions.toReversed().map((version) => [version.name, version])),
      latest: product.versions.find(({ isLatest }) => isLatest),
    }
    this.versions.set(product, versions)
    return versions
  }

  private pagesOf(release: Release): Map<string, Page> {
    const pages = this.pages.get(release) ?? pagesByRoute(release.pages, plainRouteOf)
    this.pages.set(release, pages)
    return pages
  }
}

function hasPagesIn(release: Release, name: string): boolean {
  const isInIt = ({ section }: Page): boolean => section === name
  return release.pagesInFolder?.(name, '').some(isInIt) === true || release.pages.some(isInIt)
}
