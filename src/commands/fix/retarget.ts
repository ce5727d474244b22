import { LineIndex } from '../../base/text/location.ts'
import { decodeUrlPart, joinUrl, splitUrl, under } from '../../base/text/url.ts'
import { escapeUrl } from '../../check/rules/links/link-finding.ts'
import type { CheckedLink, Resolution } from '../../page/links/resolution.ts'
import { versionBrokenBy } from '../../page/links/shared-partials.ts'
import { urlOfPage, urlReached } from '../../page/links/site-url.ts'
import type { SiteState } from '../../project/state.ts'
import { samePageIn } from '../../site/model/languages.ts'
import { spellings } from '../move/link-spellings.ts'
import { pageHasAnchor } from './goal.ts'
import type { PlacedLink } from './placed-links.ts'
import { type Repair, repairEach } from './repair.ts'

/**
 * Points links at a goal, each in its writer's own spelling. Unless their `old` URL names an anchor, each
 * keeps its own, if the goal has that too.
 */
export function retarget(links: PlacedLink[], goal: Resolution, old: string): Promise<Repair> {
  const keepsAnchors = splitUrl(old).fragment === ''
  return repairEach(links, async ({ at, state, readings }) => {
    const [link] = readings
    const own = inLanguageOf(state, goal)
    const { destination } = own
    if (link.kind === 'asset' && destination.kind === 'page') return 'a page cannot be shown as an image'
    const { fragment: had } = link.resolution
    const isKept =
      keepsAnchors && (destination.kind !== 'page' || (await pageHasAnchor(state, destination.page, had)))
    const fragment = own.fragment || (isKept ? had : '')
    const query = own.query || splitUrl(link.target).query
    const to = pathsTo(own, link, state)
      .map((path) => escapeUrl(joinUrl({ path, query, fragment })))
      .find((target) => target !== '' && readings.every((each) => suits(target, each, link, own, state)))
    if (to === undefined) return 'no spelling would suit every page that shows it'
    const holdout = versionBrokenBy(to, link, state)
    if (holdout) return `${holdout.label} includes this partial too`
    const from = writtenUrl(link, state)
    if (from === undefined) return 'its URL is not written out in one piece'
    const loss = keepsAnchors && had && !fragment ? ` (that page has no anchor #${had})` : ''
    return { edits: to === from ? [] : [{ at, from, to }], summary: `${from} → ${to}${loss}` }
  })
}

/** A translation links to the goal's page in its own language. */
function inLanguageOf({ site, resolver }: SiteState, goal: Resolution): Resolution {
  const page = site.translation && goal.destination.kind === 'page' && samePageIn(site, goal.destination.page)
  return page ? { ...goal, ...resolver.resolveServed(urlOfPage(site, page)), fragment: goal.fragment } : goal
}

/** From the closest to how the link was written to the surest. */
function pathsTo(goal: Resolution, link: CheckedLink, { site, resolver }: SiteState): string[] {
  const { destination } = goal
  if (destination.kind === 'external') return [splitUrl(destination.url).path]
  const { path } = splitUrl(link.target)
  const origin = /^https?:\/\/[^/]+/i.exec(path)?.[0]
  if (origin) return [origin + goal.path, goal.path]
  const page = destination.kind === 'page' ? destination.page : undefined
  const route = page?.route ?? decodeUrlPart(under(site.basePath, goal.path) ?? goal.path)
  const file = destination.kind === 'asset' ? destination.file : page?.file
  const isRelative = path !== '' && !path.startsWith('/')
  const reader = isRelative && link.page ? { ...link.page, holder: link.at.file } : undefined
  const usual = { was: undefined, now: page && resolver.formatLink(page, link) }
  const named = { route, ...(file && { file }), ...(page && { page }) }
  const others = path === '' ? [usual.now ?? goal.path] : spellings(path, named, reader, site, usual)
  return [path, ...others, goal.path]
}

/** Readers that meant the same as `first` must reach the goal, with no redirect. The others must end where they did. */
function suits(
  target: string,
  reading: CheckedLink,
  first: CheckedLink,
  goal: Resolution,
  { site, resolver }: SiteState,
): boolean {
  const { page, at, release, resolution, version } = reading
  const now = page
    ? resolver.resolve(target, page, at.file)
    : resolver.resolveInNavigation(target, '', release)
  const was = urlReached(site, resolution)
  const isMeant = version === '' && was === urlReached(site, first.resolution)
  if (!isMeant) return resolution.destination.kind === 'missing' || urlReached(site, now) === was
  if (goal.destination.kind === 'external') return true
  return (
    now.hops.length === 0 &&
    now.destination.kind === goal.destination.kind &&
    urlReached(site, now) === urlReached(site, goal)
  )
}

/** The characters that spell the link's URL, which may hold escapes such as `\_`. */
function writtenUrl({ at, target }: CheckedLink, { site }: SiteState): string | undefined {
  const text = site.sources.text(at.file) ?? ''
  const start = new LineIndex(text).offset(at)
  if (text.startsWith(target, start)) return target
  const written = /^(?:\\.|[^\s)>"'])*/.exec(text.slice(start, start + 2 * target.length))?.[0]
  return written?.replace(/\\(.)/g, '$1') === target ? written : undefined
}
