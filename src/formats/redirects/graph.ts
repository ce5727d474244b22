import { createMatcher, followRedirects, type Journey, type Matcher } from './matcher.ts'
import type { RedirectRule } from './rule.ts'
import { samplePaths } from './sample-paths.ts'

export interface Trip extends Journey {
  start: string
}

/** What becomes of the sample paths of one rule. */
export interface RuleNode {
  rule: RedirectRule
  /** One for each sample that the rule is the first to match. */
  trips: Trip[]
  /** Whether the samples are all the paths that the source matches. */
  isExhaustive: boolean
  /** The earlier rule that takes its paths, when it is left none. */
  shadowedBy: RedirectRule | undefined
}

export interface RedirectGraph {
  matcher: Matcher
  /** In order, without the conditional rules. */
  nodes: RuleNode[]
}

const graphs = new WeakMap<
  readonly RedirectRule[],
  { matcher: Matcher; explored: Map<RedirectRule, RuleNode> }
>()

/** Every rule takes part in matching, but only those that `explores` accepts are sampled and get a node. */
export function redirectGraph(
  rules: readonly RedirectRule[],
  explores: (rule: RedirectRule) => boolean = () => true,
): RedirectGraph {
  const known = graphs.get(rules) ?? { matcher: createMatcher(rules), explored: new Map() }
  graphs.set(rules, known)
  const { matcher, explored } = known
  const nodes = rules
    .filter((rule) => !rule.conditional && explores(rule))
    .map((rule) => {
      const node = explored.get(rule) ?? explore(rule, matcher)
      explored.set(rule, node)
      return node
    })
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
