import type { Resolver } from '../links/resolution.ts'
import { escapePattern } from '../redirects/source-pattern.ts'
import type { Site } from '../site/model.ts'
import { hrefOf } from '../site/routes.ts'
import { startOf } from '../source/location.ts'
import type { Fault } from './finding.ts'
import type { EarlierState } from './known-findings.ts'

/** A fault for each page that has gone, and whose URL no rule redirects. */
export function findRemovedUrls({ pages, renames }: EarlierState, site: Site, resolver: Resolver): Fault[] {
  const { linkBase, redirectsFile, pages: present } = site.latest
  return pages.flatMap(({ route, file }): Fault[] => {
    const { destination, hops } = resolver.resolveServed(hrefOf(site.basePath, route))
    if (hops.length > 0 || (destination.kind !== 'missing' && destination.kind !== 'outside')) return []
    const url = hrefOf(linkBase, route)
    const successor = present.find((page) => page.file === renames.get(file))
    const to = successor ? hrefOf(linkBase, successor.route) : '/its/replacement'
    const rule = redirectsFile?.endsWith('.txt')
      ? `${url} ${to}`
      : `{ "source": ${JSON.stringify(escapePattern(url))}, "destination": ${JSON.stringify(to)}, "permanent": true }`
    return [
      {
        rule: 'removed-url',
        at: startOf(redirectsFile ?? file),
        target: url,
        message: `${url} is gone, and nothing redirects it`,
        suggestion: `add to ${redirectsFile ?? 'redirects.js'}: ${rule}`,
      },
    ]
  })
}
