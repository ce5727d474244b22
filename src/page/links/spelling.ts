import { decodeUrlPart, firstSegment, hrefOf, joinUrl, under } from '../../base/text/url.ts'
import { releaseOf } from '../../site/model/lookup.ts'
import type { Site } from '../../site/model/model.ts'
import type { CheckedLink, Resolver } from './resolution.ts'

/** A route as this link's writer would spell it: with the base path if the link had it, or its neighbours do. */
export function spellRoute(site: Site, link: CheckedLink, route: string): string {
  const { linkBase, sections } = releaseOf(site, link.release)
  const startsWithSection = sections.some(({ name }) => name !== '' && name === firstSegment(link.target))
  const written = [linkBase, site.basePath].find(
    (base) => base !== '' && under(base, link.target) !== undefined,
  )
  const base = startsWithSection && written !== linkBase ? '' : (written ?? linkBase)
  return hrefOf(base, route)
}

/** The link, rewritten to say where it ends up. */
export function spellDestination(
  { site, resolver }: { site: Site; resolver: Resolver },
  link: CheckedLink,
): string {
  const { destination, path, query, fragment } = link.resolution
  let spelt = path
  if (destination.kind === 'page') {
    spelt = resolver.formatLink(destination.page, link)
  } else if (
    destination.kind !== 'external' &&
    under(site.basePath, path) !== undefined &&
    site.basePath !== ''
  ) {
    spelt = spellRoute(site, link, '').replace(/\/$/, '') + under(site.basePath, path) || '/'
  }
  return joinUrl({ path: spelt, query, fragment })
}

/** A written path, in its own form, with each segment in the letter case that `route` has. */
export function withCaseOf(route: string, written: string): string {
  const right = hrefOf('', route).split('/')
  const segments = written.split('/')
  // From the end, as a relative path spells only the last segments of its route.
  for (let index = segments.length - 1; index >= 0; index--) {
    const segment = segments[index] ?? ''
    const encoded = right.at(-1) ?? ''
    const spelling = [decodeUrlPart(encoded), encoded].find(
      (form) => form !== '' && `${segment}.`.toLowerCase().startsWith(`${form.toLowerCase()}.`),
    )
    if (spelling === undefined) continue
    segments[index] = spelling + segment.slice(spelling.length)
    right.pop()
  }
  return segments.join('/')
}
