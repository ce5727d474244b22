import type { FindingText } from '../../../base/finding.ts'
import { didYouMean } from '../../../base/nearest.ts'
import {
  decodeUrlPart,
  encodeUrlText,
  isAbsoluteUrl,
  splitUrl,
  withoutPageEnding,
} from '../../../base/url.ts'
import { slotsOf } from '../../../formats/redirects/destination.ts'
import type { RuleNode, Trip } from '../../../formats/redirects/graph.ts'
import { parseRule } from '../../../formats/redirects/parse-rule.ts'
import type { RedirectRule } from '../../../formats/redirects/rule.ts'
import { standIn } from '../../../formats/redirects/source-pattern.ts'
import type { Destination } from '../../../page/links/resolution.ts'
import { suggestAnchor, suggestPath } from '../../../page/links/suggest.ts'
import { releaseOf } from '../../../site/model/lookup.ts'
import type { Site } from '../../../site/model/model.ts'
import { defineRule, type SiteContext } from '../rule.ts'
import { installPage, redirectsFile } from './example-files.ts'
import { graphOf, ruleBaseOf, showStops } from './redirect-graph.ts'

export const redirectDeadEnd = defineRule({
  id: 'redirect-dead-end',
  severity: 'error',
  family: 'redirects',
  summary: 'A redirect leads to a page, or an anchor, that does not exist.',
  explanation:
    'Old links and bookmarks reach the rule and then a 404, or the top of a long page. A destination with parameters ' +
    'is a dead end when nothing in the site fits it. Destinations in other sites are not checked here.',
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
    const { nodes } = graphOf(context.site)
    const anchored = nodes
      .flatMap(({ trips }) => trips)
      .filter(({ url, loops }) => !loops && url.includes('#') && !isAbsoluteUrl(url))
    await context.loadFacts(
      anchored
        .map(({ url }) => context.resolver.resolveServed(url).destination)
        .flatMap((end) => (end.kind === 'page' ? end.page : [])),
    )
    for (const node of nodes) {
      const { rule, trips, isExhaustive } = node
      const live = trips.filter((trip) => !trip.loops && !isAbsoluteUrl(trip.url))
      const findings =
        isExhaustive || !hasSlots(rule)
          ? live.map((trip) => tripFinding(trip, context))
          : [openFinding(node, nodes, context)]
      const finding = findings.find((each) => each !== undefined)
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
  { resolver, site, factsOf }: SiteContext,
): FindingText | undefined {
  const { destination } = resolver.resolveServed(url)
  const { path, fragment } = splitUrl(url)
  const later = hops.slice(1)
  const leadsTo = `the redirect leads to ${showStops([path])}`
  if (destination.kind === 'missing' && later.every(hasSlots)) {
    const meant = suggestPath(decodeUrlPart(path), pathsAround(destination, site))
    return { message: `${leadsTo}, which is not a page`, suggestion: didYouMean(meant?.value) }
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
  const { anchors, findings } = factsOf(destination.page)
  if (findings.some(({ rule }) => rule === 'unreadable-file') || anchors.includes(anchor)) return undefined
  const meant = suggestAnchor(anchor, anchors)?.value
  return {
    message: `${leadsTo}, which has no anchor #${anchor}`,
    suggestion: didYouMean(meant && `#${meant}`),
  }
}

/** A destination that differs from path to path is dead only if no page, file or further rule fits it. */
function openFinding(
  { rule, trips }: RuleNode,
  nodes: RuleNode[],
  context: SiteContext,
): FindingText | undefined {
  const { site, resolver } = context
  const isMissing = (url: string): boolean =>
    !isAbsoluteUrl(url) && resolver.resolveServed(url).destination.kind === 'missing'
  // A parameter may hold a version that lives elsewhere, or the name of another site on the host.
  const urls = trips.flatMap(({ url }) => [
    url,
    ...['v0.0.x', '0.0.x'].map((version) => url.replace(standIn, version)),
  ])
  if (trips.length === 0 || trips.some(({ hops }) => hops.length > 1) || !urls.every(isMissing))
    return undefined
  const shape = destinationShape(rule)
  const paths = [
    ...[
      ...pathsAround(resolver.resolveServed(urls[0] ?? '').destination, site),
      ...[...site.latest.assets.keys()].map((route) => site.basePath + route),
    ].map(encodeUrlText),
    ...nodes.flatMap((node) => (node.rule === rule ? [] : node.trips.map(({ start }) => start))),
  ]
  if (paths.some((path) => fits(withoutPageEnding(path).toLowerCase(), shape))) return undefined
  return { message: `the redirect leads to ${rule.written.destination}, which no page fits` }
}

/** The paths of the pages among which a missing one would be. */
function pathsAround(destination: Destination, site: Site): string[] {
  if (destination.kind !== 'missing' || destination.release === undefined)
    return site.pages.map(({ route }) => site.basePath + route)
  const { pages, edition } = releaseOf(site, destination.release)
  const base = edition?.product.slug === site.host?.mount ? ruleBaseOf(site) : ''
  return pages.map(({ route }) => base + route)
}

/** The text of the destination's path, between its parameters. */
function destinationShape(rule: RedirectRule): string[] {
  const { template } = parseRule(rule)
  const text = template.map((part) =>
    typeof part === 'string' ? part : `${/[*?]/.test(part.modifier) ? '' : part.prefix}\0`,
  )
  return withoutPageEnding(splitUrl(text.join('')).path)
    .toLowerCase()
    .split('\0')
}

function fits(path: string, shape: string[]): boolean {
  let at = 0
  for (const piece of shape) {
    at = path.indexOf(piece, at)
    if (at === -1) return false
    at += piece.length
  }
  return path.startsWith(shape[0] ?? '') && path.endsWith(shape.at(-1) ?? '')
}
