import { UserError } from '../../base/errors.ts'
import { isAbsoluteUrl, requestPath, splitUrl } from '../../base/url.ts'
import { carryOver, fillTemplate, type Values } from './destination.ts'
import { parseRule } from './parse-rule.ts'
import { execWithinLimit, mayBacktrack, tooCostly } from './pattern-cost.ts'
import type { RedirectRule } from './rule.ts'
import { exactPath, regexpOf } from './source-pattern.ts'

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

interface PatternEntry {
  index: number
  /** The text that every matching path starts with, in lower case. */
  lead: string
  /** The text that every matching path ends with. It spares most patterns from being compiled. */
  tail: string
  capture?: (path: string) => Values | undefined
}

/** A pattern that feeds itself never comes back to one URL, so it is stopped by these. */
const maxHops = 50
const maxUrlLength = 8192

export function createMatcher(rules: readonly RedirectRule[]): Matcher {
  const exact = new Map<string, number>()
  const patterns: PatternEntry[] = []
  for (const [index, { source, conditional }] of rules.entries()) {
    if (conditional) continue
    const key = exactPath(source)?.toLowerCase()
    if (key === undefined) patterns.push({ index, lead: leadOf(source), tail: tailOf(source) })
    else if (!exact.has(key)) exact.set(key, index)
  }
  const patternsFor = byLastSegment(patterns)
  return {
    match(url: string): Match | undefined {
      if (rules.length === 0) return undefined
      const request = splitUrl(url)
      const path = requestPath(request.path)
      const key = path.toLowerCase()
      const exactIndex = exact.get(key) ?? rules.length
      const matched = (rule: RedirectRule, values: Values): Match => ({
        rule,
        location: carryOver(request, fillTemplate(parseRule(rule).template, values)),
      })
      for (const entry of patternsFor(key)) {
        if (entry.index > exactIndex) break
        if (!key.endsWith(entry.tail) || !key.startsWith(entry.lead)) continue
        const rule = rules[entry.index] as RedirectRule
        entry.capture ??= compile(rule)
        const values = entry.capture(path)
        if (values) return matched(rule, values)
      }
      const rule = rules[exactIndex]
      return rule && matched(rule, {})
    },
  }
}

/** Narrows the patterns, in order, to those that can match a path that ends as this one does. */
function byLastSegment(patterns: PatternEntry[]): (path: string) => PatternEntry[] {
  const lastOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1)
  const open = patterns.filter(({ tail }) => tail === '')
  const lists = new Map<string, PatternEntry[]>()
  for (const entry of patterns.filter(({ tail }) => tail !== '')) {
    const last = lastOf(entry.tail)
    lists.set(last, [...(lists.get(last) ?? open), entry])
  }
  for (const list of lists.values()) list.sort((a, b) => a.index - b.index)
  return (path) => lists.get(lastOf(path)) ?? open
}

function leadOf(source: string): string {
  return (/^[\w/.-]*/.exec(source)?.[0] ?? '').slice(0, -1).toLowerCase()
}

function tailOf(source: string): string {
  return /\/[\w/.-]*[\w.-](?=\/?$)/.exec(source)?.[0].toLowerCase() ?? ''
}

function compile(rule: RedirectRule): (path: string) => Values | undefined {
  const { tokens, parameters } = parseRule(rule)
  const regexp = regexpOf(tokens)
  const guarded = mayBacktrack(parameters)
  return (path: string): Values | undefined => {
    const groups = guarded ? execWithinLimit(regexp, path) : regexp.exec(path)
    if (groups === 'over limit') {
      throw new UserError(
        `${rule.sourceAt.file}:${rule.sourceAt.line}: ${tooCostly(rule.written.source)}, on ${path}`,
      )
    }
    return groups
      ? Object.fromEntries(parameters.map(({ name }, index) => [name, groups[index + 1]]))
      : undefined
  }
}

/** Follows a URL as a browser would, until no rule matches, it leaves the host or it goes round. */
export function followRedirects(matcher: Matcher, start: string): Journey {
  const journey: Journey = { url: start, hops: [], stops: [], loops: false }
  while (!isAbsoluteUrl(journey.url)) {
    const match = matcher.match(journey.url)
    if (!match) break
    const path = visitKey(match.location)
    journey.loops =
      [start, ...journey.stops].some((stop) => visitKey(stop) === path) ||
      journey.hops.length >= maxHops ||
      (path.length > maxUrlLength && journey.hops.includes(match.rule))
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
