import { defineRule } from '../rule.ts'
import { installPage, redirectsFile } from './example-files.ts'
import { showRule, showStops } from './redirect-graph.ts'

export const redirectChain = defineRule({
  id: 'redirect-chain',
  severity: 'warning',
  family: 'redirects',
  summary: "A redirect's destination is redirected again.",
  explanation:
    'Each redirect makes the reader wait for another request, and the first rule breaks when the second is removed. Point the first ' +
    'rule at the end of the chain. A pattern is reported only when every path that it matches is redirected again.',
  examples: [
    {
      title: 'A page that moved twice',
      given: installPage,
      wrong: redirectsFile(['/docs/start', '/docs/setup'], ['/docs/setup', '/docs/install']),
      message: 'the redirect takes 2 hops: /docs/start → /docs/setup → /docs/install',
      right: redirectsFile(['/docs/start', '/docs/install'], ['/docs/setup', '/docs/install']),
    },
  ],
  checkSite({ redirectGraph, report }): void {
    for (const { rule, trips } of redirectGraph().nodes) {
      const [trip] = trips
      const next = trip?.hops[1]
      if (!trip || !next || trips.some(({ hops, loops }) => loops || hops.length < 2)) continue
      report({
        at: rule.destinationAt,
        target: rule.written.destination,
        message: `the redirect takes ${trip.hops.length} hops: ${showStops([trip.start, ...trip.stops])}`,
        suggestion: `${showRule(next)} takes it further: point this rule at ${showStops([trip.url])}`,
      })
    }
  },
})
