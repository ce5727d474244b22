import { splitUrl, under } from '../base/text/url.ts'
import { languagesOf } from '../site/model/languages.ts'
import { releaseOf } from '../site/model/lookup.ts'
import type { Site } from '../site/model/model.ts'
import { withLanguages } from './links/language-resolver.ts'
import type { Resolution, Resolver } from './links/resolution.ts'

/** The site's one link resolver. Each link is read in the dialect of the release that holds it. */
export function createResolver(site: Site): Resolver {
  const plain = resolverOfDialects(site)
  const resolver = languagesOf(site).length > 1 ? withLanguages(site, plain, resolverOfDialects) : plain
  const home = site.config.siteUrl && new URL(site.config.siteUrl).origin
  if (!home) return resolver
  return {
    resolve: (...link) => ownUrl(resolver.resolve(...link), home, site, resolver),
    resolveInNavigation: (...link) => ownUrl(resolver.resolveInNavigation(...link), home, site, resolver),
    resolveServed: (url) => resolver.resolveServed(url),
    formatLink: (page, link) => resolver.formatLink(page, link),
    pageAt: (route) => resolver.pageAt(route),
  }
}

/** A full URL of this very site is judged like a path. Other sites may share its origin, so it must lie in a section. */
function ownUrl(resolution: Resolution, home: string, site: Site, resolver: Resolver): Resolution {
  const { destination, hops, href } = resolution
  const url = destination.kind === 'external' && hops.length === 0 ? under(home, destination.url) : undefined
  const route = url && under(site.basePath, splitUrl(url).path)
  const isInSection =
    route && site.latest.sections.some((section) => under(section.route, route) !== undefined)
  const own = url && isInSection ? resolver.resolveServed(url) : undefined
  return own && own.destination.kind !== 'outside' ? { ...own, href } : resolution
}

function resolverOfDialects(site: Site): Resolver {
  const dialects = new Set(site.releases.map(({ dialect }) => dialect))
  const resolvers = new Map([...dialects].map((dialect) => [dialect, dialect.createResolver(site)]))
  const latest = resolvers.get(site.latest.dialect) as Resolver
  if (resolvers.size === 1) return latest
  const resolverIn = (release: string): Resolver => resolvers.get(releaseOf(site, release).dialect) ?? latest
  return {
    resolve: (target, from, ...rest) =>
      resolverIn(from?.release ?? site.latest.id).resolve(target, from, ...rest),
    resolveInNavigation: (target, section, release) =>
      resolverIn(release).resolveInNavigation(target, section, release),
    resolveServed: (url) => latest.resolveServed(url),
    formatLink: (page, link) => resolverIn(link.release).formatLink(page, link),
    pageAt: (route) => latest.pageAt(route),
  }
}
