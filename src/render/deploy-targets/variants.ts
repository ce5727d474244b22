import type { Key, Token } from 'path-to-regexp'
import type { Template } from '../../formats/redirects/destination.ts'
import { parseRule } from '../../formats/redirects/parse-rule.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { valueSamples } from '../../formats/redirects/sample-paths.ts'
import { isOptional, repeats } from '../../formats/redirects/source-pattern.ts'

/** A rule with some of its choices made. */
export interface Variant {
  tokens: Token[]
  template: Template
}

const maxVariants = 64

/**
 * Splits a rule into simpler ones with no optional parts, which together match what it does.
 * With `spellOut`, a choice such as `:v(v1|v2)` is split too. Gives nothing if there would be too many.
 */
export function variantsOf(rule: RedirectRule, { spellOut }: { spellOut: boolean }): Variant[] | undefined {
  const { tokens, template } = parseRule(rule)
  let variants: Variant[] = [{ tokens: [], template }]
  for (const token of tokens) {
    variants = variants.flatMap((variant) =>
      typeof token === 'string' ? [append(variant, token)] : choose(variant, token, spellOut),
    )
    if (variants.length > maxVariants) return undefined
  }
  return variants
}

function choose(variant: Variant, key: Key, spellOut: boolean): Variant[] {
  const { texts, complete } = valueSamples(key.pattern)
  const present =
    spellOut && complete && !repeats(key)
      ? texts.map((text) => append(settle(variant, key, text), key.prefix + text + key.suffix))
      : [append(variant, { ...key, modifier: repeats(key) ? '+' : '' })]
  return isOptional(key) ? [...present, settle(variant, key, undefined)] : present
}

function append({ tokens, template }: Variant, token: Token): Variant {
  const last = tokens.at(-1)
  const joins = typeof last === 'string' && typeof token === 'string'
  return { tokens: joins ? [...tokens.slice(0, -1), last + token] : [...tokens, token], template }
}

function settle({ tokens, template }: Variant, { name }: Key, value: string | undefined): Variant {
  const settled = template.map((part) => {
    if (typeof part === 'string' || part.name !== name) return part
    return value === undefined ? '' : part.prefix + value
  })
  return { tokens, template: settled }
}
