import { posix } from 'node:path'
import { firstSegment, hrefOf, splitUrl, under, withoutPageEnding } from '../../base/text/url.ts'
import { mediaFile } from '../../site/contract/tree.ts'
import { plainRouteOf } from '../../site/model/lookup.ts'
import { routeOf } from '../../site/model/routes.ts'
import { importedFile } from '../kit/imports.ts'
import type { Found, LinkForms, WrittenPath } from '../kit/links.ts'
import { foundPage, type ReleaseIndex, relativePath } from '../kit/links.ts'
import { docFile } from './docs.ts'

export interface LinkSettings {
  /** The folder that `@site/` stands for. */
  siteFolder: string
  /** The folder of each section's pages, by the section's name. */
  sectionFolders: Map<string, string>
  /** Whether pages' URLs end in a slash, where that is known. */
  trailingSlash: boolean | undefined
  /** The routes of the pages that Docusaurus makes for categories, each with the page that stands in for it. */
  landings: Map<string, string>
}

/** In Docusaurus a link that ends in `.md` or `.mdx` names a file. Any other is an asset or a URL. */
export function docusaurusLinks(index: ReleaseIndex, settings: LinkSettings): LinkForms {
  const { site, release, byRoute, byFile } = index
  const { siteFolder, sectionFolders, trailingSlash, landings } = settings

  /** The files that a path may name, likeliest first. */
  function filesNamed({ path, from, writtenIn }: WrittenPath): string[] {
    if (/^(?:\.\.?|@site)\//.test(path)) return [importedFile(path, writtenIn, siteFolder)]
    const roots = [sectionFolders.get(from.section) ?? '', siteFolder]
    return (path.startsWith('/') ? roots : [posix.dirname(writtenIn), ...roots]).map((folder) =>
      posix.join(folder || '.', path),
    )
  }

  function routesNamed({ path, from }: WrittenPath): string[] {
    if (path.startsWith('/'))
      return [under(release.linkBase, path) ?? path, path].map((each) => posix.normalize(each || '/'))
    const route = plainRouteOf(from) || '/'
    const [asFolder, asFile] = [route, posix.dirname(route)].map((folder) => posix.join(folder, path)) as [
      string,
      string,
    ]
    if (trailingSlash !== undefined) return [trailingSlash ? asFolder : asFile]
    return from.isIndex ? [asFolder, asFile] : [asFile, asFolder]
  }

  function atRoute(path: string): Found | undefined {
    const route = path.replace(/\/+$/, '')
    const landing = landings.get(route) ?? (route === '' ? '' : undefined)
    return (
      foundPage(byRoute.get(route) ?? byRoute.get(withoutPageEnding(route))) ??
      index.asset(release.assets.get(route) ?? release.assets.get(`${route}/index.html`)) ??
      (landing === undefined
        ? undefined
        : { destination: { kind: 'generated' }, href: hrefOf(site.basePath, landing) })
    )
  }

  /** The blog, React pages and other versions share the host, and cannot be checked from here. */
  function elsewhere(route: string): Found | undefined {
    const externalRoutes = release.externalRoutes.find((start) => under(start, route) !== undefined)
    if (externalRoutes) return index.outside(release.linkBase + route, externalRoutes, true)
    const inside = release.sections.flatMap(({ name }) => under(routeOf(name, '', ''), route) ?? [])[0]
    if (inside === undefined) return index.outside(release.linkBase + route, `/${firstSegment(route)}`)
    const start = `${route.slice(0, route.length - inside.length)}/${firstSegment(inside)}`
    const isVersion =
      /^v?\d+\.(?:\d+|x)(?:\.(?:\d+|x))?$/.test(firstSegment(inside)) &&
      ![...byRoute.keys()].some((each) => under(start, each) !== undefined)
    return isVersion ? index.outside(release.linkBase + route, start) : undefined
  }

  return {
    find(link): Found {
      const files = filesNamed(link)
      if (docFile.test(link.path)) {
        const meant = files[0] && release.conventions.pageAt(files[0])
        const found = files
          .map((file) => foundPage(byFile.get(file)) ?? index.asset(release.assets.get(link.path)))
          .find(Boolean)
        return found ?? { destination: { kind: 'missing', route: meant ? plainRouteOf(meant) : link.path } }
      }
      const routes = routesNamed(link)
      const [route = ''] = routes
      const found =
        (link.path.startsWith('/') ? undefined : index.asset(files[0])) ?? routes.map(atRoute).find(Boolean)
      const mayBeElsewhere = link.path.startsWith('/') || link.path.startsWith('../')
      return (
        found ??
        (mayBeElsewhere && !mediaFile.test(route) ? elsewhere(route) : undefined) ?? {
          destination: { kind: 'missing', route },
        }
      )
    },

    formatLink(page, link): string {
      const { path } = splitUrl(link.target)
      if (docFile.test(path)) {
        const fromRoot = posix.relative(sectionFolders.get(page.section) ?? '.', page.file)
        return path.startsWith('/') ? hrefOf('/', fromRoot) : relativePath(page.file, link)
      }
      const base = release.linkBase && under(release.linkBase, path) !== undefined ? release.linkBase : ''
      return hrefOf(base, plainRouteOf(page) + (path.endsWith('/') ? '/' : ''))
    },
  }
}
