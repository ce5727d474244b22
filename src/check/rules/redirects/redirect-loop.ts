import type { Trip } from '../../../formats/redirects/explored.ts'
import { visitKey } from '../../../formats/redirects/matcher.ts'
import type { RedirectRule } from '../../../formats/redirects/rule.ts'
import { defineRule } from '../rule.ts'
import { installPage, redirectsFile } from './example-files.ts'
import { showStops } from './redirect-graph.ts'

const stopsShown = 4

export const redirectLoop = defineRule({
  id: 'redirect-loop',
  severity: 'error',
  family: 'redirects',
  summary: 'Redirects lead round in a circle, or never end.',
  explanation:
    'The browser gives up, and the reader sees an error. Sources match in any letter case and with or without a ' +
    'trailing slash, so a rule from `/docs/ACL` to `/docs/acl` redirects to itself. So does a pattern that moves a ' +
    'folder into itself. Each cycle is reported once.',
  examples: [
    {
      title: 'Two rules that undo each other',
      given: installPage,
      wrong: redirectsFile(['/docs/setup', '/docs/start'], ['/docs/start', '/docs/setup']),
      message: 'the redirects loop: /docs/setup → /docs/start → /docs/setup',
      right: redirectsFile(['/docs/setup', '/docs/install'], ['/docs/start', '/docs/install']),
    },
    {
      title: 'A folder moved into itself',
      given: { 'content/docs/api/v2/jobs.mdx': 'Jobs.\n' },
      wrong: redirectsFile(['/docs/api/:path*', '/docs/api/v2/:path*']),
      message:
        'the redirects never end: /docs/api/* → /docs/api/v2/* → /docs/api/v2/v2/* → /docs/api/v2/v2/v2/* → …',
      right: redirectsFile(['/docs/api/jobs', '/docs/api/v2/jobs']),
    },
  ],
  checkSite({ redirectGraph, report }): void {
    const { nodes } = redirectGraph()
    const reported = new Set<RedirectRule>()
    // A pattern's own samples may miss the one path on which it loops, so a cycle counts wherever it is met.
    const cycles = nodes.flatMap(({ trips }) => trips.filter((trip) => trip.loops).map(cycleOf))
    for (const { rules, stops, closes } of cycles.sort((a, b) => a.leadIn - b.leadIn)) {
      const [rule] = rules
      if (!rule || reported.has(rule)) continue
      for (const each of rules) reported.add(each)
      const route = closes
        ? `loop: ${showStops(stops)}`
        : `${rules.length === stops.length - 1 ? 'go on for longer than a browser follows' : 'never end'}: ${showStops(stops.slice(0, stopsShown))} → …`
      report({
        at: rule.sourceAt,
        target: rule.written.source,
        message: `the redirects ${route}`,
        suggestion: advice(rules, closes),
      })
    }
  },
})

interface Cycle {
  rules: RedirectRule[]
  stops: string[]
  /** False when the URL grows on each turn. */
  closes: boolean
  /** How many hops the trip took to get into the cycle. */
  leadIn: number
}

function cycleOf({ start, stops, hops, url }: Trip): Cycle {
  const visits = [start, ...stops]
  const firstVisit = visits.findIndex((each) => visitKey(each) === visitKey(url))
  const closes = firstVisit < stops.length
  const leadIn = closes
    ? firstVisit
    : Math.max(
        0,
        hops.findIndex((rule, at) => hops.includes(rule, at + 1)),
      )
  return { rules: [...new Set(hops.slice(leadIn))], stops: visits.slice(leadIn), closes, leadIn }
}

function advice(rules: RedirectRule[], closes: boolean): string {
  if (rules.length > 1)
    return `point one of the rules on lines ${rules.map((rule) => rule.sourceAt.line).join(', ')} at a page`
  if (!closes) return 'narrow the source so that it does not match the destination'
  return 'the source matches the destination, since letter case and a trailing slash are ignored: remove or narrow the rule'
}
