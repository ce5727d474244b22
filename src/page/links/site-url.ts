import { decodeUrlPart, hrefOf, withoutPageEnding } from '../../base/text/url.ts'
import type { Page, Site } from '../../site/model/model.ts'
import type { Resolution } from './resolution.ts'

/** A page's URL from the site's root, as reports give it and `fix` takes it. */
export function urlOfPage(site: Site, page: Page, id = ''): string {
  return hrefOf(site.basePath, page.route) + (id && `#${id}`)
}

/** Where a link ends up, without its anchor. It is the same however the link is spelt. */
export function urlReached(site: Site, { destination, path, hops }: Resolution): string {
  if (destination.kind === 'page') return urlOfPage(site, destination.page)
  // Where links name files, `path` is as it was written. On a shared host, a route would not say whose it is.
  const isRoute = destination.kind === 'missing' && hops.length === 0 && !site.monorepo
  const url = isRoute ? site.basePath + destination.route : decodeUrlPart(path)
  return hrefOf('', withoutPageEnding(url.replace(/\.(?:mdx?|markdown)$/i, '')))
}
