import type { Advice, FindingDetails, FindingText } from '../../../base/finding.ts'
import { misspelt } from '../../../base/text/nearest.ts'
import { decodeUrlPart, isAbsoluteUrl, splitUrl, withoutPageEnding } from '../../../base/text/url.ts'
import { slotsOf } from '../../../formats/redirects/destination.ts'
import type { RuleNode, Trip } from '../../../formats/redirects/explored.ts'
import { parseRule } from '../../../formats/redirects/parse-rule.ts'
import type { RedirectRule } from '../../../formats/redirects/rule.ts'
import { standIn } from '../../../formats/redirects/source-pattern.ts'
import { knowsAnchors } from '../../../page/links/anchors.ts'

import { suggestAnchor, suggestPath } from '../../../page/links/suggest.ts'

import { defineRule, type SiteContext } from '../rule.ts'
import { installPage, redirectsFile } from './example-files.ts'
import { LivePaths, type Shape } from './live-paths.ts'
import { showStops } from './redirect-graph.ts'

export const redirectDeadEnd = defineRule({
  id: 'redirect-dead-end',
  severity: 'error',
  family: 'redirects',
  summary: 'A redirect leads to a page, or an anchor, that does not exist.',
  explanation:
    'Readers who follow an old link or a bookmark get a 404 page, or miss the part that they wanted. Point the rule at ' +
    'a page that exists. A destination with parameters is reported when no page could match it. Destinations in other sites are not checked here.',
  examples: [
    {
      title: 'A destination that is not a page',
      given: installPage,
      wrong: redirectsFile(['/docs/setup', '/docs/instal']),
      message: 'the redirect leads to /docs/instal, which is not a page',
      right: redirectsFile(['/docs/setup', '/docs/install']),
    },
    {
      title: 'An anchor that is gone',
      given: installPage,
      wrong: redirectsFile(['/docs/needs', '/docs/install#requirement']),
      message: 'the redirect leads to /docs/install, which has no anchor #requirement',
      right: redirectsFile(['/docs/needs', '/docs/install#requirements']),
    },
  ],
  async checkSite(context): Promise<void> {
    const { nodes, allNodes = () => nodes } = context.redirectGraph()
    const anchored = nodes
      .flatMap(({ trips }) => trips)
      .filter(({ url, loops }) => !loops && url.includes('#') && !isAbsoluteUrl(url))
    await context.loadFacts(
      anchored
        .map(({ url }) => context.resolver.resolveServed(url).destination)
        .flatMap((end) => (end.kind === 'page' ? end.page : [])),
    )
    const paths = new LivePaths(context.site, allNodes)
    for (const node of nodes) {
      const { rule, trips, isExhaustive } = node
      const live = trips.filter((trip) => !trip.loops && !isAbsoluteUrl(trip.url))
      const isOpen = !isExhaustive && hasSlots(rule)
      let finding: Omit<FindingDetails, 'at'> | undefined = isOpen
        ? openFinding(node, paths, context)
        : undefined
      for (const trip of isOpen ? [] : live) finding ??= tripFinding(trip, paths, context)
      if (finding) context.report({ at: rule.destinationAt, target: rule.written.destination, ...finding })
    }
  },
})

function hasSlots(rule: RedirectRule): boolean {
  return slotsOf(parseRule(rule).template).length > 0
}

/** What a later rule of the chain gets wrong by itself is left for that rule to report. */
function tripFinding(
  { url, hops, stops }: Trip,
  paths: LivePaths,
  { resolver, factsOf }: SiteContext,
): Omit<FindingDetails, 'at'> | undefined {
  const { destination } = resolver.resolveServed(url)
  const { path, fragment } = splitUrl(url)
  const later = hops.slice(1)
  const leadsTo = `the redirect leads to ${showStops([path])}`
  if (destination.kind === 'missing' && later.every(hasSlots)) {
    const advise = (): Advice =>
      misspelt(path, suggestPath(decodeUrlPart(path), paths.around(destination))?.value)
    return { message: `${leadsTo}, which is not a page`, advise }
  }
  const isOwnFragment =
    splitUrl(stops[0] ?? '').fragment === fragment && !later.some((rule) => rule.destination.includes('#'))
  const anchor = decodeUrlPart(fragment)
  if (
    destination.kind !== 'page' ||
    !isOwnFragment ||
    /^(?:top)?$|^:~:/i.test(anchor) ||
    anchor.includes(standIn)
  )
    return undefined
  const facts = factsOf(destination.page)
  if (!knowsAnchors(facts) || facts.anchors.includes(anchor)) return undefined
  const meant = suggestAnchor(anchor, facts.anchors)?.value
  return {
    message: `${leadsTo}, which has no anchor #${anchor}`,
    ...misspelt(`#${anchor}`, meant && `#${meant}`),
  }
}

/** A destination that differs from path to path is dead only if no page, file or further rule fits it. */
function openFinding(
  { rule, trips }: RuleNode,
  paths: LivePaths,
  { resolver }: SiteContext,
): FindingText | undefined {
  const [first] = trips
  if (!first || trips.some(({ hops }) => hops.length > 1)) return undefined
  const isMissing = (url: string): boolean =>
    !isAbsoluteUrl(url) && resolver.resolveServed(url).destination.kind === 'missing'
  // A parameter may hold a version that lives elsewhere, or the name of another site on the host.
  const urls = trips.flatMap(({ url }) =>
    url.includes(standIn) ? [standIn, 'v0.0.x', '0.0.x'].map((value) => url.replace(standIn, value)) : url,
  )
  if (![...new Set(urls)].every(isMissing)) return undefined
  const shape = destinationShape(rule)
  if (paths.serves(shape, resolver.resolveServed(first.url).destination) || paths.redirects(shape, rule))
    return undefined
  return { message: `the redirect leads to ${rule.written.destination}, which no page fits` }
}

function destinationShape(rule: RedirectRule): Shape {
  const { template } = parseRule(rule)
  const text = template.map((part) =>
    typeof part === 'string' ? part : `${/[*?]/.test(part.modifier) ? '' : part.prefix}\0`,
  )
  return withoutPageEnding(splitUrl(text.join('')).path)
    .toLowerCase()
    .split('\0')
}
