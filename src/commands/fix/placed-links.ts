import { groupBy } from '../../base/collections.ts'
import type { RawFinding } from '../../base/finding.ts'
import type { Location } from '../../base/text/location.ts'
import { decodeUrlPart, splitUrl } from '../../base/text/url.ts'
import { isWritable } from '../../check/findings.ts'
import { resolveLinks } from '../../check/reading/site-links.ts'
import { missesAnchor } from '../../check/rules/links/link-finding.ts'
import type { CheckedLink } from '../../page/links/resolution.ts'
import { urlReached } from '../../page/links/site-url.ts'
import type { SiteState } from '../../project/state.ts'
import { isInOwnLanguage, writtenFileOf } from '../../site/model/languages.ts'
import { releaseHolding } from '../../site/model/lookup.ts'
import type { Site } from '../../site/model/model.ts'
import { resolveUrl } from './goal.ts'

/** A link where it is written. One in a partial is read anew by each page that includes it. */
export interface PlacedLink {
  /** In the file that a writer edits. */
  at: Location
  /** The state of its language. */
  state: SiteState
  readings: [CheckedLink, ...CheckedLink[]]
}

export const placeOf = ({ file, line, column }: Location): string => `${file}:${line}:${column}`

/** Why a repair must not change a file, if it must not. */
export function reasonToLeave(site: Site, file: string): string | undefined {
  const { version, conventions } = releaseHolding(site, file)
  const isOlder = site.releases.some(
    (release) => release.version !== '' && release.filePrefix !== '' && file.startsWith(release.filePrefix),
  )
  if (version !== '' || isOlder) return 'it is in an older version'
  if (!isWritable(site, file)) return 'it is outside the site'
  return conventions.generatedAdvice?.(file)
}

/** The links that lead to a URL. A broken one that has no finding was silenced or excluded, and is left out. */
export function linksTo(main: SiteState, url: string, findings: RawFinding[]): PlacedLink[] {
  const causes = new Map(findings.map((finding) => [placeOf(finding), finding.cause]))
  const old = resolveUrl(main, url)
  const reached = urlReached(main.site, old)
  const leadsThere = ({ resolution, target }: CheckedLink, site: Site): boolean =>
    (old.fragment === ''
      ? splitUrl(target).path !== ''
      : decodeUrlPart(resolution.fragment) === decodeUrlPart(old.fragment)) &&
    (old.hops.length === 0 || resolution.hops[0]?.source === old.hops[0]?.source) &&
    urlReached(site, resolution) === reached

  const placed: PlacedLink[] = []
  for (const state of main.languages) {
    const { site, store, resolver } = state
    const isWanted = (link: CheckedLink, place: string): boolean => {
      if (causes.get(place) === url) return true
      if (!leadsThere(link, site)) return false
      return causes.has(place) || !isBroken(link, state)
    }
    const written = ({ at }: CheckedLink): Location => ({ ...at, file: writtenFileOf(site, at.file) })
    const links = resolveLinks(site, store, resolver).filter(({ at }) => isInOwnLanguage(site, at.file))
    for (const [place, readings] of groupBy(links, (link) => placeOf(written(link)))) {
      const first = readings.find((link) => isWanted(link, place))
      if (first)
        placed.push({
          at: written(first),
          state,
          readings: [first, ...readings.filter((each) => each !== first)],
        })
    }
  }
  return placed
}

function isBroken(link: CheckedLink, { store }: SiteState): boolean {
  const { destination } = link.resolution
  if (destination.kind !== 'page') return destination.kind === 'missing'
  const facts = store.peek(destination.page)?.facts
  return facts !== undefined && missesAnchor(link, { factsOf: () => facts })
}
