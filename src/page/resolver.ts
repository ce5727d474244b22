import { releaseOf } from '../site/model/lookup.ts'
import type { Site } from '../site/model/model.ts'
import { dialectOf } from './dialects/index.ts'
import type { Resolver } from './links/resolution.ts'

/** The site's one link resolver. Each link is read in the dialect of the release that holds it. */
export function createResolver(site: Site): Resolver {
  const names = new Set(site.releases.map(({ dialect }) => dialect))
  const resolvers = new Map(
    [...names].map((dialect) => [dialect, dialectOf({ dialect }).createResolver(site)]),
  )
  const latest = resolvers.get(site.latest.dialect) as Resolver
  if (resolvers.size === 1) return latest
  const resolverIn = (release: string): Resolver => resolvers.get(releaseOf(site, release).dialect) ?? latest
  return {
    resolve: (target, from) => resolverIn(from?.release ?? site.latest.id).resolve(target, from),
    resolveInNavigation: (target, section, release) =>
      resolverIn(release).resolveInNavigation(target, section, release),
    resolveServed: (url) => latest.resolveServed(url),
    spell: (page, link) => resolverIn(link.release).spell(page, link),
    pageAt: (route) => latest.pageAt(route),
  }
}
