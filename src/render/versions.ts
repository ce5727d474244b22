import { join } from 'node:path'
import type { Choice } from '../../components/theme/view.ts'
import { hrefOf } from '../base/text/url.ts'
import { releaseOf } from '../site/model/lookup.ts'
import type { Page, Release, Site } from '../site/model/model.ts'
import { routeOf } from '../site/model/routes.ts'

/** The site's releases of the same product as this one, the latest first. */
export function siblingsOf(site: Site, { edition }: Release): Release[] {
  return site.releases.filter((release) => release.edition?.product === edition?.product)
}

/** The releases that stand for the site in its sitemap and on its home page: each product's newest. */
export function leadingReleases(site: Site): Release[] {
  return site.releases.filter((release) => siblingsOf(site, release)[0] === release)
}

/** Whether the site is a whole host, and so names its products. */
export const holdsProducts = (site: Site): boolean => site.monorepo?.mount === ''

/** What a release's search index is called. All the latest releases share one. */
export function searchVersionOf(site: Site, { version, edition }: Release): string {
  return version && edition && holdsProducts(site) ? `${edition.product.name}-${version}` : version
}

/** Links to a page in every version of its product, for a preview that loads a version when it is asked for. */
export function allVersionsOf(page: Page, site: Site, loaded: Choice[]): Choice[] | undefined {
  const { edition, root, filePrefix } = releaseOf(site, page.release)
  const section = edition?.product.sections.find(({ name }) => name === page.section)
  if (!edition || !section || edition.product.versions.length < 2) return undefined
  const route = section.path.slice(site.monorepo?.mount.length)
  return edition.product.versions.map(({ id, name, label, isLatest }) => {
    const known = loaded.find(({ title }) => title === label)
    if (known) return known
    const hasPage = site.sources.disk.has(join(root, '..', label, page.file.slice(filePrefix.length)))
    return {
      title: label,
      href: hrefOf(site.basePath, route + routeOf('', isLatest ? '' : name, hasPage ? page.slug : '')),
      current: id === page.release,
      hasPage,
    }
  })
}
