import { posix } from 'node:path'
import type { UrlParts } from '../../base/text/url.ts'
import { decodeUrlPart, hrefOf, joinUrl, splitUrl, under } from '../../base/text/url.ts'
import { isDeclaredExternal, realHomeOf } from '../../page/links/outside.ts'
import type { CheckedLink, Destination, LinkForm, Resolution, Resolver } from '../../page/links/resolution.ts'
import { createRouteResolver } from '../../page/links/resolver.ts'
import { judgeForm, missingScheme } from '../../page/links/target.ts'
import { assetRouteOf, pagesByRoute, plainRouteOf, releaseOf } from '../../site/model/lookup.ts'
import type { Page, Release, Site } from '../../site/model/model.ts'

/** What a link's path means. `href` is for a destination that is not at its own URL in the export. */
export interface Found {
  destination: Destination
  href?: string | undefined
  /** For a missing page that a browser does ask for: the route that a redirect may answer. */
  redirectable?: string | undefined
}

/** A link's path, decoded, with the page that shows it and the file that holds it. */
export interface WrittenPath extends UrlParts {
  from: Page
  writtenIn: string
  form?: LinkForm | undefined
}

/** One platform's forms of link, for one release. */
export interface LinkForms {
  find(link: WrittenPath): Found
  /** What the platform serves at a path, for redirects to lead to. */
  at?(path: string): Found | undefined
  formatLink(page: Page, link: CheckedLink): string
  /** The id that a fragment asks for, where the platform takes more than one spelling. */
  idOf?(link: WrittenPath): string
}

/** A release's pages and assets, by the names that links may give them. */
export class ReleaseIndex {
  readonly byRoute: Map<string, Page>
  readonly byFile: Map<string, Page>
  private readonly assetPaths: Map<string, string>

  constructor(
    readonly site: Site,
    readonly release: Release,
  ) {
    this.byRoute = pagesByRoute(release.pages, plainRouteOf)
    this.byFile = new Map(release.pages.map((page) => [page.file.normalize(), page]))
    this.assetPaths = new Map([...release.assets].map(([path, file]) => [file.normalize(), path]))
  }

  /** A file that the export holds. */
  asset(file: string | undefined): Found | undefined {
    const path = file === undefined ? undefined : this.assetPaths.get(file.normalize())
    if (file === undefined || path === undefined) return undefined
    return {
      destination: { kind: 'asset', file },
      href: hrefOf(this.site.basePath, assetRouteOf(this.release, path)),
    }
  }

  /** The path belongs to another site on the platform's host. `isKnown` when that is no cause for a warning. */
  outside(path: string, prefix: string, isKnown = false): Found {
    const url = realHomeOf(this.site, hrefOf('', path))
    return {
      destination: { kind: 'outside', prefix, url, declared: isKnown || isDeclaredExternal(this.site, path) },
      href: url ?? hrefOf('', path),
    }
  }
}

export function foundPage(page: Page | undefined): Found | undefined {
  return page && { destination: { kind: 'page', page } }
}

/** The way to a file from the file that holds a link, starting with `./` if the link did. */
export function relativePath(file: string, link: CheckedLink): string {
  const way = posix.relative(posix.dirname(link.at.file), file) || '.'
  return hrefOf('', link.target.startsWith('./') && !way.startsWith('.') ? `./${way}` : way)
}

/** What a template fills in cannot be checked. */
const placeholder = /\{\{|\{%|\$\{|<%/

/** Judges links as another platform does, and leads them to where the export has their targets. */
export function createPlatformResolver(site: Site, formsOf: (index: ReleaseIndex) => LinkForms): Resolver {
  const served = createRouteResolver(site)
  const known = new Map<string, LinkForms>()
  const formsIn = (id: string): LinkForms => {
    const forms = known.get(id) ?? formsOf(new ReleaseIndex(site, releaseOf(site, id)))
    known.set(id, forms)
    return forms
  }

  /** A redirect may lead to a page that the platform has and the export lacks. */
  function resolveServed(url: string): Resolution {
    const resolution = served.resolveServed(url)
    const { destination } = resolution
    const isLacking = destination.kind === 'missing' || destination.kind === 'outside'
    const route = isLacking ? under(site.basePath, decodeUrlPart(resolution.path)) : undefined
    const found = route === undefined ? undefined : formsIn(site.latest.id).at?.(route)
    return found ? { ...resolution, destination: found.destination } : resolution
  }

  function resolve(
    written: string,
    from?: Page,
    writtenIn = from?.file ?? '',
    linkForm?: LinkForm,
  ): Resolution {
    if (!from || from.isGenerated) return served.resolve(written, from)
    const target = written.trim()
    const parts = splitUrl(target)
    const asWritten = (destination: Destination): Resolution => ({
      destination,
      href: target,
      ...parts,
      hops: [],
    })
    const form = placeholder.test(target) ? { kind: 'other-scheme' as const } : judgeForm(target, () => false)
    if (form) return asWritten(form)
    // A generated page has no file that a link could name, so its URL does on every platform.
    const byUrl = releaseOf(site, from.release).apis && parts.path ? served.resolve(target, from) : undefined
    if (byUrl?.destination.kind === 'page' && byUrl.destination.page.isGenerated) return byUrl
    const forms = formsIn(from.release)
    const link = { ...parts, path: decodeUrlPart(parts.path), from, writtenIn, form: linkForm }
    const fragment = forms.idOf?.(link) ?? parts.fragment
    const { destination, href, redirectable } =
      parts.path === '' ? (foundPage(from) as Found) : forms.find(link)
    if (redirectable !== undefined && from.version === '') {
      const redirected = resolveServed(joinUrl({ ...parts, path: hrefOf(site.basePath, redirectable) }))
      if (redirected.hops.length > 0) return redirected
    }
    if (destination.kind === 'missing') {
      // It may still lead somewhere in the export, whose own links are URLs.
      return { ...asWritten(missingScheme(target) ?? destination), href: served.resolve(target, from).href }
    }
    const path =
      href ?? (destination.kind === 'page' ? hrefOf(site.basePath, destination.page.route) : parts.path)
    const isOwnPage = destination.kind === 'page' && href === undefined
    const built = joinUrl({
      path: parts.path && path,
      query: parts.query,
      fragment: isOwnPage ? fragment : parts.fragment,
    })
    return { destination, href: built || target, path, query: parts.query, fragment, hops: [] }
  }

  return {
    resolve,
    resolveInNavigation: (target, section, id) =>
      resolve(
        target,
        releaseOf(site, id).pages.find((page) => page.section === section),
      ),
    resolveServed,
    pageAt: (route) => served.pageAt(route),
    formatLink: (page, link) =>
      (page.isGenerated || link.page?.isGenerated ? served : formsIn(link.release)).formatLink(page, link),
  }
}
