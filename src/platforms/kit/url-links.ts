import { posix } from 'node:path'
import { decodeUrlPart, firstSegment, hrefOf, splitUrl, under } from '../../base/text/url.ts'
import { pagesByRoute, plainRouteOf } from '../../site/model/lookup.ts'
import type { Page, Release } from '../../site/model/model.ts'
import type { Found, LinkForms, ReleaseIndex, WrittenPath } from './links.ts'
import { foundPage, relativePath } from './links.ts'

/** How a platform that leaves links to the browser differs from the others. Routes and paths lack the base. */
export interface UrlRules extends Pick<LinkForms, 'idOf'> {
  /** Whether a page's URL ends in a slash, which decides where its relative links start. Nothing where either may be so. */
  endsInSlash(page: Page): boolean | undefined
  /** The pages and other files that a link may name by their place on disk. */
  filesNamed?(link: WrittenPath): string[]
  /** The paths that a link may ask for, where the platform rewrites it. */
  pathsOf?(link: WrittenPath, asBrowser: (path: string) => string[]): string[]
  /** Whether a link from the root must spell out the base. */
  needsBase?(link: WrittenPath): boolean
  /** What is served at a path, where that is not just the page with this route. */
  pageAt?(path: string, byRoute: Map<string, Page>): Page | undefined
  /** Routes that code serves. Their pages and anchors cannot be known. */
  openRoutes: RegExp[]
  /** Those that are served in place of a page at the same route. */
  coveringRoutes?: RegExp[]
  /** Whether a tool may write the page at this route, before or in the build. */
  mayBeGenerated?(route: string, release: Release): boolean
  /** A computed setting moves pages or adds redirects, so a link that leads nowhere may yet be good. */
  isUncertain?: boolean | undefined
}

/** What the kit knows of a site's files, beyond its platform's rules. */
export interface SiteFiles {
  /** The files that an image or an import may name. Nothing where it names a package. */
  embedded(link: WrittenPath): string[] | undefined
  /** Whether the platform serves this asset at the URL that it has in the export. */
  isServed(file: string): boolean
  /** Whether git would ignore the file behind a route, which is the sign of one that a tool writes. */
  isIgnored(route: string): boolean
}

const usualFeeds =
  /\/(?:llms[\w-]*\.txt|sitemap[\w-]*\.xml|robots\.txt|(?:rss|feed|atom)[\w-]*\.(?:xml|rss))$/
const sourceEnding = /\.mdx?$/

/** A page, a file, or something that only the platform's own build has. */
export type Served = (path: string) => { page: Page } | { file: string } | 'open' | undefined

export function servedBy(release: Release, rules: UrlRules, files: SiteFiles): Served {
  const byRoute = pagesByRoute(release.pages, plainRouteOf)
  const served: Served = (path) => {
    const route = path.replace(/\/+$/, '')
    const matches = (patterns: RegExp[] = []): boolean => patterns.some((pattern) => pattern.test(route))
    const page = rules.pageAt ? rules.pageAt(path, byRoute) : byRoute.get(route)
    if (page) return matches(rules.coveringRoutes) ? 'open' : { page }
    const file = [route, `${route}/index.html`, `${route}.html`]
      .map((each) => release.assets.get(each))
      .find((each) => each !== undefined && files.isServed(each))
    if (file) return { file }
    // Code that serves each page as Markdown serves no other.
    const isInCode =
      matches(rules.openRoutes) && (!sourceEnding.test(route) || served(route.replace(sourceEnding, '')))
    return isInCode ||
      usualFeeds.test(route) ||
      rules.mayBeGenerated?.(route, release) ||
      files.isIgnored(route)
      ? 'open'
      : undefined
  }
  return served
}

export function urlLinks(index: ReleaseIndex, rules: UrlRules, files: SiteFiles): LinkForms {
  const { release, byFile } = index
  const base = release.linkBase
  const served = servedBy(release, rules, files)

  function at(path: string): Found | undefined {
    const found = served(path)
    if (found === 'open') return index.outside(base + path, `/${firstSegment(path)}`, true)
    return found && ('page' in found ? foundPage(found.page) : index.asset(found.file))
  }

  /** The paths from the host's root at which a browser would look. */
  function asBrowser(path: string, link: WrittenPath): string[] {
    if (path.startsWith('/')) {
      const starts = link.form ? [rules.needsBase?.(link) ? '' : base] : [base, '']
      return starts.map((start) => posix.normalize(start + path))
    }
    const url = base + plainRouteOf(link.from)
    const endsInSlash = plainRouteOf(link.from) === '' || rules.endsInSlash(link.from)
    const folders = [
      ...(endsInSlash === false ? [] : [`${url}/`]),
      ...(endsInSlash ? [] : [posix.dirname(url)]),
    ]
    return folders.map((folder) => posix.join(folder, path, /(?:^|\/)\.\.?$/.test(path) ? '/' : ''))
  }

  function find(link: WrittenPath): Found {
    const embedded = files.embedded(link)
    if (!embedded) return { destination: { kind: 'other-scheme' } }
    const named = rules.filesNamed?.(link) ?? []
    const byName = [
      ...named.map((file) => foundPage(byFile.get(file))),
      ...[...named, ...embedded].map((file) => index.asset(file)),
    ].find(Boolean)
    if (byName) return byName
    const urls = rules.pathsOf?.(link, (path) => asBrowser(path, link)) ?? asBrowser(link.path, link)
    const paths = urls.flatMap((url) => under(base, url) ?? [])
    const found = paths.map(at).find(Boolean)
    const meant = named.map((file) => release.conventions.pageAt(file)).find(Boolean)
    if (found) return found
    if (meant && served(plainRouteOf(meant)) === 'open') return at(plainRouteOf(meant)) as Found
    const [url = link.path] = urls
    // Beside the base lie other sites, unless the link is one of ours that forgot it.
    if (paths.length === 0 && link.path.startsWith('/') && (url === '/' || !at(url)))
      return index.outside(url, `/${firstSegment(url)}`)
    const route = (paths[0] ?? url).replace(/\/+$/, '')
    return {
      destination: {
        kind: 'missing',
        route: meant ? plainRouteOf(meant) : route,
        isUncertain: rules.isUncertain,
      },
      redirectable: paths.length > 0 ? route : undefined,
    }
  }

  return {
    find,
    at,
    idOf: rules.idOf,
    formatLink(page, link): string {
      const { path } = splitUrl(link.target)
      const from = link.page ?? page
      const route = plainRouteOf(page)
      const slash =
        route !== '' &&
        (path.endsWith('/') || (!/\.\w+$/.test(path) && page.isIndex && rules.endsInSlash(page)))
          ? '/'
          : ''
      const folder = rules.endsInSlash(from) ? plainRouteOf(from) : posix.dirname(plainRouteOf(from) || '/')
      const way = posix.relative(folder || '/', route || '/') || '.'
      const relative = [
        ...(sourceEnding.test(path) ? [relativePath(page.file, link)] : []),
        hrefOf('', path.startsWith('./') && !way.startsWith('.') ? `./${way}` : way) + slash,
      ]
      const fromRoot = [hrefOf('', route + slash), hrefOf(base, route + slash)]
      const works = (each: string): boolean => {
        const { destination } = find({
          path: decodeUrlPart(each),
          query: '',
          fragment: '',
          from,
          writtenIn: link.at.file,
          form: link,
        })
        return destination.kind === 'page' && destination.page.file === page.file
      }
      return [...(path.startsWith('/') ? [] : relative), ...fromRoot].find(works) ?? hrefOf('', route)
    },
  }
}
