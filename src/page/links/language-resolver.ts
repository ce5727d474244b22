import { decodeUrlPart, firstSegment, hrefOf, joinUrl, splitUrl, under } from '../../base/text/url.ts'
import { borrowedAssetsOf, languagesOf, mainSiteOf } from '../../site/model/languages.ts'
import type { Site } from '../../site/model/model.ts'
import type { Resolution, Resolver } from './resolution.ts'

/** The export has one of each, for all languages. */
const sharedFiles = ['/sitemap.xml', '/robots.txt']

const isLost = ({ destination }: Resolution): boolean =>
  destination.kind === 'missing' || destination.kind === 'outside'

/**
 * Adds what the links of a site with several languages need. A link stays in its reader's language unless it
 * names another, and files that are not translated are served once.
 */
export function withLanguages(
  site: Site,
  resolver: Resolver,
  resolverOf: (other: Site) => Resolver,
): Resolver {
  const main = mainSiteOf(site)
  const borrowed = new Set([...borrowedAssetsOf(site), ...(site === main ? [] : sharedFiles)])
  const others = new Map<Site, Resolver>()

  function inNamedLanguage(target: string): Resolution | undefined {
    const parts = splitUrl(target)
    for (const base of [main.latest.linkBase, main.basePath, '']) {
      const route = under(base, parts.path) ?? ''
      const locale = languagesOf(site).find((each) => each !== main && each.lang === firstSegment(route))
      if (!locale) continue
      const other = others.get(locale) ?? resolverOf(locale)
      others.set(locale, other)
      const found = other.resolveServed(joinUrl({ ...parts, path: main.basePath + route }))
      if (isLost(found)) return undefined
      // This site has no facts about another language's page, so its anchors are not judged.
      return locale === site || found.destination.kind !== 'page'
        ? found
        : { ...found, destination: { kind: 'generated' }, hops: [] }
    }
    return undefined
  }

  function settle(target: string, resolve: (target: string) => Resolution): Resolution {
    let resolution = resolve(target)
    if (isLost(resolution) && target.startsWith('/')) {
      const route =
        site === main || main.basePath === '' ? undefined : under(main.basePath, splitUrl(target).path)
      const rebased =
        route === undefined ? undefined : resolve(site.basePath + target.slice(main.basePath.length))
      resolution = inNamedLanguage(target) ?? (rebased && !isLost(rebased) ? rebased : resolution)
    }
    if (resolution.destination.kind !== 'asset' && resolution.destination.kind !== 'generated')
      return resolution
    const parts = splitUrl(resolution.href)
    const route = under(site.basePath, decodeUrlPart(parts.path))
    const isBorrowed =
      route !== undefined &&
      [route, `${route}.html`, `${route.replace(/\/$/, '')}/index.html`].some((each) => borrowed.has(each))
    return isBorrowed
      ? { ...resolution, href: joinUrl({ ...parts, path: hrefOf(main.basePath, route) }) }
      : resolution
  }

  return {
    resolve: (target, ...rest) => settle(target, (each) => resolver.resolve(each, ...rest)),
    resolveInNavigation: (target, section, release) =>
      settle(target, (each) => resolver.resolveInNavigation(each, section, release)),
    resolveServed(url): Resolution {
      const resolution = resolver.resolveServed(url)
      return (isLost(resolution) && inNamedLanguage(url)) || resolution
    },
    formatLink: (page, link) => resolver.formatLink(page, link),
    pageAt: (route) => resolver.pageAt(route),
  }
}
