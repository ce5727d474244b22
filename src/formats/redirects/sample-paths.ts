import type { Key } from 'path-to-regexp'
import { requestPath } from '../../base/text/url.ts'
import { parseRule } from './parse-rule.ts'
import { either, inSequence, regexpSamples, type Samples } from './regexp-samples.ts'
import type { RedirectRule } from './rule.ts'
import { anySegment, exactPath, isOptional, repeats, standIn } from './source-pattern.ts'

const known = new WeakMap<RedirectRule, Samples>()

/** Paths that a rule's source matches, spread over every choice that it offers. */
export function samplePaths(rule: RedirectRule): Samples {
  const samples = known.get(rule) ?? makeSamples(rule)
  known.set(rule, samples)
  return samples
}

function makeSamples(rule: RedirectRule): Samples {
  const exact = exactPath(rule.source)
  if (exact !== undefined) return { texts: [exact], complete: true }
  const { tokens, match } = parseRule(rule)
  const parts = tokens.map((token) => (typeof token === 'string' ? only(token) : tokenSamples(token)))
  const { texts, complete } = inSequence(parts)
  return {
    texts: [...new Set(texts.map(requestPath))].filter(
      (path) => !path.includes('//') && Array.isArray(match(path)),
    ),
    complete,
  }
}

const byToken = new Map<string, Samples>()

/** Thousands of rules may end in the same parameter. */
function tokenSamples(key: Key): Samples {
  const id = [key.prefix, key.pattern, key.suffix, key.modifier].join('\0')
  const samples = byToken.get(id) ?? makeTokenSamples(key)
  byToken.set(id, samples)
  return samples
}

function makeTokenSamples(key: Key): Samples {
  const values = valueSamples(key.pattern)
  const once = values.texts.map((text) => key.prefix + text + key.suffix)
  const several = repeats(key) ? once.slice(0, 1).flatMap((text) => [text.repeat(2), text.repeat(7)]) : []
  const present = { texts: [...once, ...several], complete: values.complete && !repeats(key) }
  return isOptional(key) ? either([present, only('')]) : present
}

const byPattern = new Map<string, Samples>()

/** What one parameter may hold. */
export function valueSamples(pattern: string): Samples {
  if (pattern === anySegment) return { texts: [standIn], complete: false }
  if (pattern === '.*' || pattern === '.+')
    return { texts: [standIn, `/${standIn}`.repeat(7).slice(1), ''], complete: false }
  const samples = byPattern.get(pattern) ?? regexpSamples(pattern)
  byPattern.set(pattern, samples)
  return samples
}

function only(text: string): Samples {
  return { texts: [text], complete: true }
}
