import type { CheckedLink } from '../../../page/links/resolution.ts'
import { mayLink, plainestWordOf } from '../../../page/tree/scan.ts'
import type { Page, Site } from '../../../site/model/model.ts'
import type { SiteReader } from '../../reading/site-reader.ts'
import { isMissingFile } from './link-finding.ts'

/** The start of the path, for a link to another site on the host that nothing accounts for. */
export function outsidePrefixOf(link: CheckedLink, site: Site): string | undefined {
  const { destination, hops } = link.resolution
  if (destination.kind !== 'outside' || destination.declared || destination.url) return undefined
  return hops.length > 0 || isMissingFile(link, site) ? undefined : destination.prefix
}

/** Such links of each page that has any. Only the pages that the caller gets to, and whose text has one, are parsed. */
export async function* linksOutsideTo(
  prefix: string,
  reader: SiteReader,
): AsyncGenerator<CheckedLink[], undefined> {
  const { site, resolver } = reader
  // A link gains its page's version without naming it.
  const words = prefix
    .split('/')
    .slice(/\d[^/]*$/.test(prefix) ? -2 : -1)
    .map(plainestWordOf)
  const mayHaveOne = (text: string, page: Page): boolean =>
    mayLink(text, words, (target) => {
      const { destination } = resolver.resolve(target, page)
      return destination.kind === 'outside' && destination.prefix === prefix
    })
  for (const page of site.pages) {
    if (reader.mentioning([page], mayHaveOne).length === 0) continue
    const links = (await reader.linksOf([page])).filter((link) => outsidePrefixOf(link, site) === prefix)
    if (links.length > 0) yield links
  }
}
