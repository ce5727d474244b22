import { decodeUrlPart, hrefOf, withoutPageEnding } from '../../base/text/url.ts'
import type { Page, Site } from '../../site/model/model.ts'
import type { Resolution } from './resolution.ts'

/** A page's URL from the site's root, as reports give it and `fix` takes it. */
export function urlOfPage(site: Site, page: Page, id = ''): string {
  return hrefOf(site.basePath, page.route) + (id && `#${id}`)
}

/** Where a link ends up, without its anchor. It is the same however the link is spelt. */
export function urlReached(site: Site, { destination, path }: Resolution): string {
  if (destination.kind === 'page') return urlOfPage(site, destination.page)
  return hrefOf('', withoutPageEnding(decodeUrlPart(path).replace(/\.(?:mdx?|markdown)$/i, '')))
}
