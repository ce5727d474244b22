import type { Token } from 'path-to-regexp'
import { parseRule } from './parse-rule.ts'
import { endsSegment } from './pattern-cost.ts'
import type { RedirectRule } from './rule.ts'

export interface PatternEntry {
  rule: RedirectRule
  /** Its place among all the rules. */
  index: number
}

interface Filed extends PatternEntry {
  /** In lower case: the text that every matching path starts with, and the other text that it holds. */
  lead: string
  texts: string[]
}

/**
 * Narrows patterns, in order, to those that may match a path in lower case. Each is filed under the rarest whole
 * segment that it spells out, so a path meets only a few however many there are.
 */
export function indexPatterns(patterns: PatternEntry[]): (path: string) => PatternEntry[] {
  const segmentsOf = patterns.map(({ rule }) => wholeSegments(parseRule(rule).tokens))
  const uses = new Map<string, number>()
  for (const segment of segmentsOf.flat()) uses.set(segment, (uses.get(segment) ?? 0) + 1)
  // Every path starts with an empty segment, which therefore takes the patterns that spell out none.
  const bySegment = new Map<string, Filed[]>()
  for (const [at, { rule, index }] of patterns.entries()) {
    const [rarest = ''] = segmentsOf[at]?.sort((a, b) => (uses.get(a) ?? 0) - (uses.get(b) ?? 0)) ?? []
    const [lead = '', ...texts] = parseRule(rule).tokens.map((token) =>
      typeof token === 'string' ? token.toLowerCase() : '',
    )
    const list = bySegment.get(rarest) ?? []
    list.push({ rule, index, lead, texts: texts.filter(Boolean) })
    bySegment.set(rarest, list)
  }
  return (path) => {
    const found: Filed[] = []
    if (bySegment.size === 0) return found
    const seen: Filed[][] = []
    for (const segment of path.split('/')) {
      const list = bySegment.get(segment)
      if (!list || seen.includes(list)) continue
      seen.push(list)
      for (const entry of list) {
        if (path.startsWith(entry.lead) && entry.texts.every((text) => path.includes(text))) found.push(entry)
      }
    }
    return seen.length > 1 ? found.sort((a, b) => a.index - b.index) : found
  }
}

/** The segments that a source spells out, in lower case. */
export function wholeSegments(tokens: Token[]): string[] {
  return tokens.flatMap((token, index) => {
    if (typeof token !== 'string') return []
    return token
      .toLowerCase()
      .split('/')
      .slice(1, endsSegment(tokens, index) ? undefined : -1)
  })
}
