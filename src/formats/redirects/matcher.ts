import { UserError } from '../../base/errors.ts'
import { isAbsoluteUrl, requestPath, splitUrl, type UrlParts } from '../../base/text/url.ts'
import { tooCostly } from './bounded-match.ts'
import { carryOver, fillTemplate, type Values } from './destination.ts'
import { parseRule } from './parse-rule.ts'
import { indexPatterns, type PatternEntry } from './pattern-index.ts'
import type { RedirectRule } from './rule.ts'
import { exactPath } from './source-pattern.ts'

export interface Match {
  rule: RedirectRule
  /** Percent-encoded, with the request's query and fragment carried over. */
  location: string
}

export interface Matcher {
  /** One hop for `path?query#fragment`. Conditional rules never match. */
  match(url: string): Match | undefined
}

export interface Journey {
  /** Where it ends; in a loop, where it was given up. */
  url: string
  hops: RedirectRule[]
  /** The URL that each hop leads to. */
  stops: string[]
  loops: boolean
}

/** A pattern that feeds itself never comes back to one URL, so it is stopped by these. */
const maxHops = 50
const maxUrlLength = 8192

const matchers = new WeakMap<readonly RedirectRule[], Matcher>()

/** The links, the rules' own check and the export all ask for one, and share its index. */
export function createMatcher(rules: readonly RedirectRule[]): Matcher {
  const matcher = matchers.get(rules) ?? matcherOf(rules)
  matchers.set(rules, matcher)
  return matcher
}

function matcherOf(rules: readonly RedirectRule[]): Matcher {
  const exact = new Map<string, number>()
  const patterns = new Map<string, PatternEntry>()
  for (const [index, rule] of rules.entries()) {
    if (rule.conditional) continue
    const key = exactPath(rule.source)?.toLowerCase()
    if (key !== undefined) exact.set(key, exact.get(key) ?? index)
    else if (!patterns.has(rule.source)) patterns.set(rule.source, { rule, index })
  }
  let patternsFor: ((path: string) => PatternEntry[]) | undefined
  return {
    match(url: string): Match | undefined {
      if (rules.length === 0) return undefined
      const request = splitUrl(url)
      const path = requestPath(request.path)
      const key = path.toLowerCase()
      const exactIndex = exact.get(key) ?? rules.length
      patternsFor ??= indexPatterns([...patterns.values()])
      for (const { rule, index } of patternsFor(key)) {
        if (index > exactIndex) break
        const values = capture(rule, path)
        if (values) return matched(rule, request, values)
      }
      const rule = rules[exactIndex]
      return rule && matched(rule, request, {})
    },
  }
}

function matched(rule: RedirectRule, request: UrlParts, values: Values): Match {
  return { rule, location: carryOver(request, fillTemplate(parseRule(rule).template, values)) }
}

function capture(rule: RedirectRule, path: string): Values | undefined {
  const { match, parameters } = parseRule(rule)
  const groups = match(path)
  if (groups === 'over limit') {
    throw new UserError(
      `${rule.sourceAt.file}:${rule.sourceAt.line}: ${tooCostly(rule.written.source)}, on ${path}`,
    )
  }
  return groups
    ? Object.fromEntries(parameters.map(({ name }, index) => [name, groups[index + 1]]))
    : undefined
}

/** Follows a URL as a browser would, until no rule matches, it leaves the host or it goes round. */
export function followRedirects(matcher: Matcher, start: string): Journey {
  const journey: Journey = { url: start, hops: [], stops: [], loops: false }
  let visited: string[] | undefined
  while (!isAbsoluteUrl(journey.url)) {
    const match = matcher.match(journey.url)
    if (!match) break
    const path = visitKey(match.location)
    visited ??= [visitKey(start)]
    journey.loops =
      visited.includes(path) ||
      journey.hops.length >= maxHops ||
      (path.length > maxUrlLength && journey.hops.includes(match.rule))
    visited.push(path)
    journey.url = match.location
    journey.hops.push(match.rule)
    journey.stops.push(match.location)
    if (journey.loops) break
  }
  return journey
}

/** Equal for two URLs that no rule can tell apart. */
export function visitKey(url: string): string {
  return requestPath(splitUrl(url).path).toLowerCase()
}
