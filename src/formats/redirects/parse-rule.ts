import type { Key, Token } from 'path-to-regexp'
import { type BoundedMatch, boundedMatch } from './bounded-match.ts'
import { parseDestination, type Template } from './destination.ts'
import type { RedirectRule } from './rule.ts'
import { parametersOf, sourceTokens } from './source-pattern.ts'

export interface ParsedRule {
  tokens: Token[]
  parameters: Key[]
  template: Template
  match: BoundedMatch
}

const parsed = new WeakMap<RedirectRule, ParsedRule>()

export function parseRule(rule: RedirectRule): ParsedRule {
  const known = parsed.get(rule)
  if (known) return known
  const tokens = sourceTokens(rule.source)
  const parameters = parametersOf(tokens)
  const template = parseDestination(rule.destination, (name) => parameters.some((key) => key.name === name))
  const result = { tokens, parameters, template, match: boundedMatch(tokens) }
  parsed.set(rule, result)
  return result
}
