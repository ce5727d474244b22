import type { Page, Release, Site } from './model.ts'
import { routeOf } from './routes.ts'

export function releaseOf(site: Site, id: string): Release {
  return site.monorepo?.release(id) ?? site.releases.find((release) => release.id === id) ?? site.latest
}

/** The release that a page, or a folder of pages, belongs to. Any other file is the latest one's. */
export function releaseHolding(site: Site, file: string): Release {
  if (site.monorepo) return releaseOf(site, site.monorepo.releaseHolding(file) ?? site.latest.id)
  const holds = ({ filePrefix, conventions }: Release): boolean =>
    filePrefix === '' && [file, `${file}/index.md`].some((each) => conventions.pageAt(each))
  return (site.releases.length > 1 && site.releases.find(holds)) || site.latest
}

/** A page's route without its version: what links to it say, and what it shares with its other releases. */
export function plainRouteOf(page: Page): string {
  return routeOf(page.section, '', page.slug)
}

/** Where a release's asset is served. Older releases keep theirs apart, as names repeat. */
export function assetRouteOf(release: Release, path: string): string {
  return release.assetBase + path
}

/** Pages by route. Where two files share one, the first is served. */
export function pagesByRoute(
  pages: Page[],
  routeFor = (page: Page): string => page.route,
): Map<string, Page> {
  const byRoute = new Map<string, Page>()
  for (const page of pages) if (!byRoute.has(routeFor(page))) byRoute.set(routeFor(page), page)
  return byRoute
}

/** Where the older releases that the config names lie. */
export function configuredReleases({
  releases,
}: Site): Array<Pick<Release, 'root' | 'filePrefix' | 'version' | 'label' | 'includeDirs'>> {
  return releases
    .slice(1)
    .filter(({ edition, filePrefix }) => !edition && filePrefix !== '')
    .map(({ root, filePrefix, version, label, includeDirs }) => ({
      root,
      filePrefix,
      version,
      label,
      includeDirs,
    }))
}

/** The pages whose URLs other sites are likely to link to: those of each latest release. */
export function publishedPages(site: Site): Page[] {
  return site.pages.filter(({ version }) => version === '')
}

/** The file that holds a release's redirects: its own, or that of the product which keeps them for it. */
export function redirectsFileOf({ monorepo }: Site, { redirectsFile, edition }: Release): string | undefined {
  if (redirectsFile !== undefined || !edition) return redirectsFile
  return monorepo?.redirects.find(({ source }) => monorepo.sectionAt(source)?.product === edition.product)
    ?.sourceAt.file
}

/** For the `file` of a generated page, the description that it is made from. Any other file is its own. */
export function fileOnDisk(file: string): string {
  return file.replace(/(?<=\.(?:json|ya?ml))#[^/]*$/i, '')
}
