import type { Cache } from '../../base/files/cache.ts'
import { type Explored, keepExplored, keptExplored, type RuleNode } from './explored.ts'
import { createMatcher, followRedirects, type Matcher } from './matcher.ts'
import type { RedirectRule } from './rule.ts'
import { samplePaths } from './sample-paths.ts'

export interface RedirectGraph {
  matcher: Matcher
  /** In order, without the conditional rules. */
  nodes: RuleNode[]
  /** Those of the site's other rules too, in a run that judges only some. */
  allNodes?: (() => RuleNode[]) | undefined
}

const graphs = new WeakMap<readonly RedirectRule[], { matcher: Matcher; explored: Explored }>()

/** Every rule takes part in matching, but only those that `explores` accepts are sampled and get a node. */
export function redirectGraph(
  rules: readonly RedirectRule[],
  explores: (rule: RedirectRule) => boolean = () => true,
  cache?: Cache,
): RedirectGraph {
  const known = graphs.get(rules) ?? { matcher: createMatcher(rules), explored: keptExplored(rules, cache) }
  graphs.set(rules, known)
  const { matcher, explored } = known
  const before = explored.size
  const nodes = rules
    .filter((rule) => !rule.conditional && explores(rule))
    .map((rule) => {
      const node = explored.get(rule) ?? explore(rule, matcher)
      explored.set(rule, node)
      return node
    })
  if (cache && explored.size > before) keepExplored(rules, explored, cache)
  return { matcher, nodes }
}

function explore(rule: RedirectRule, matcher: Matcher): RuleNode {
  const { texts, complete } = samplePaths(rule)
  const all = texts.map((start) => Object.assign(followRedirects(matcher, start), { start }))
  const trips = all.filter(({ hops }) => hops[0] === rule)
  const winners = new Set(all.map(({ hops }) => hops[0]))
  // Where several rules share the samples of an open pattern, a path may yet slip between them.
  const isCovered = trips.length === 0 && (complete || winners.size === 1)
  return { rule, trips, isExhaustive: complete, shadowedBy: isCovered ? [...winners][0] : undefined }
}
