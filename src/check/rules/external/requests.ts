import type { Cache } from '../../../base/files/cache.ts'
import type { PendingFinding } from '../../../base/finding.ts'
import { isAbsoluteUrl } from '../../../base/text/url.ts'
import { parseDestination, slotsOf } from '../../../formats/redirects/destination.ts'
import type { RedirectRule } from '../../../formats/redirects/rule.ts'
import { parametersOf, sourceTokens } from '../../../formats/redirects/source-pattern.ts'
import type { CheckedLink, Resolution, Resolver } from '../../../page/links/resolution.ts'
import type { Site } from '../../../site/model/model.ts'
import { checkExternalLinks, type ExternalLink, type Verdicts } from '../../external/index.ts'
import type { SiteContext } from '../rule.ts'

/** One run may look at a site several times, for `--fix` or `--since`, and asks for each URL once. */
const verdictsOfRun = new WeakMap<Cache, Verdicts>()

/** Requests what the pages, the navigation and the redirects point to on other sites. */
export function requestExternalLinks({
  site,
  resolver,
  links,
  isShown,
  network: { cache, allowPrivate },
}: SiteContext): Promise<PendingFinding[]> {
  const verdicts = verdictsOfRun.get(cache) ?? new Map()
  verdictsOfRun.set(cache, verdicts)
  return checkExternalLinks({
    links: [
      ...links.filter(({ page, at }) => !page || isShown(at.file)).flatMap(fromLink),
      ...site.redirects.flatMap((rule) => fromRedirect(rule, site, resolver)),
    ],
    config: site.config.external,
    allowPrivate,
    cacheFolder: cache.folder,
    readCache: cache.readable,
    verdicts,
  })
}

function fromLink(link: CheckedLink): ExternalLink[] {
  const url = urlOf(link.resolution)
  const lastHop = link.resolution.hops.at(-1)
  // A redirect's fixed destination is reported once, at the redirect.
  return url === undefined || (lastHop && fixedDestination(lastHop) !== undefined) ? [] : [{ url, link }]
}

function fromRedirect(rule: RedirectRule, site: Site, resolver: Resolver): ExternalLink[] {
  const destination = fixedDestination(rule)
  if (destination === undefined) return []
  const onward = isAbsoluteUrl(destination) ? undefined : resolver.resolveServed(destination)
  const url = onward ? (onward.hops.length === 0 ? urlOf(onward) : undefined) : destination
  if (url === undefined) return []
  const { destinationAt: at, written } = rule
  const line = site.sources.text(at.file)?.split('\n')[at.line - 1]
  const isExact = line?.startsWith(written.destination, at.column - 1)
  return [
    { url, link: { kind: 'link', target: written.destination, at, ...(!isExact && { inexact: true }) } },
  ]
}

function urlOf({ destination }: Resolution): string | undefined {
  const url = destination.kind === 'external' || destination.kind === 'outside' ? destination.url : undefined
  return url?.startsWith('//') ? `https:${url}` : url
}

/** Nothing for a destination with parameters, which is no URL until a link fills them in. */
function fixedDestination({ source, destination, conditional }: RedirectRule): string | undefined {
  const names = parametersOf(sourceTokens(source)).map(({ name }) => String(name))
  // A condition can capture parameters too.
  const isParameter = (name: string): boolean => names.includes(name) || (conditional && /^\D/.test(name))
  const template = parseDestination(destination, isParameter)
  return slotsOf(template).length === 0 ? template.join('') : undefined
}
