// Where each rule's sample paths lead. That depends on the rules alone, so it is kept between runs.
import type { Cache } from '../../base/files/cache.ts'
import { hashOf } from '../../base/hash.ts'
import type { Journey } from './matcher.ts'
import type { RedirectRule } from './rule.ts'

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

export type Explored = Map<RedirectRule, RuleNode>

/** A node, with each rule as its place in the list. */
interface KeptNode {
  rule: number
  trips: Array<Omit<Trip, 'hops'> & { hops: number[] }>
  isExhaustive: boolean
  shadowedBy: number
}

interface Kept {
  key: string
  nodes: KeptNode[]
}

const entryName = 'redirects'

const keyOf = (rules: readonly RedirectRule[]): string =>
  hashOf(
    JSON.stringify(rules.map(({ source, destination, conditional }) => [source, destination, conditional])),
  )

export function keptExplored(rules: readonly RedirectRule[], cache: Cache | undefined): Explored {
  const kept = rules.length > 0 ? cache?.readEntry<Kept>(entryName)?.value : undefined
  if (!kept || kept.key !== keyOf(rules)) return new Map()
  const ruleAt = (place: number): RedirectRule => rules[place] as RedirectRule
  return new Map(
    kept.nodes.map(({ rule, trips, isExhaustive, shadowedBy }) => [
      ruleAt(rule),
      {
        rule: ruleAt(rule),
        trips: trips.map((trip) => ({ ...trip, hops: trip.hops.map(ruleAt) })),
        isExhaustive,
        shadowedBy: rules[shadowedBy],
      },
    ]),
  )
}

export function keepExplored(rules: readonly RedirectRule[], explored: Explored, cache: Cache): void {
  const places = new Map<RedirectRule | undefined, number>(rules.map((rule, place) => [rule, place]))
  const placeOf = (rule: RedirectRule | undefined): number => places.get(rule) ?? -1
  const nodes = [...explored.values()].map(({ rule, trips, isExhaustive, shadowedBy }) => ({
    rule: placeOf(rule),
    trips: trips.map((trip) => ({ ...trip, hops: trip.hops.map(placeOf) })),
    isExhaustive,
    shadowedBy: placeOf(shadowedBy),
  }))
  cache.write(entryName, { key: keyOf(rules), nodes } satisfies Kept)
}
