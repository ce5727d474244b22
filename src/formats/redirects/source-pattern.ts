import { type Key, parse, type Token, tokensToRegexp } from 'path-to-regexp'
import { encodeUrlText, requestPath } from '../../base/text/url.ts'

/** What a parameter matches when it has no expression of its own. */
export const anySegment = '[^\\/]+?'

/** A segment that no real page or rule is named after, so that it stands for all of them. */
export const standIn = 'any-page-0'

/** Makes plain text safe to use as a source or a destination. */
export function escapePattern(text: string): string {
  return text.replace(/[\\:(){}*+?]/g, '\\$&')
}

/** The one path that a source matches, unless it is a pattern. */
export function exactPath(source: string): string | undefined {
  if (/[:(){}*+?]/.test(source.replace(/\\./g, ''))) return undefined
  return requestPath(source.replace(/\\(.)/g, '$1'))
}

/** A source's text and parameters, in the form of `requestPath`. Throws when it is not a pattern. */
export function sourceTokens(source: string): Token[] {
  const tokens = parse(source.replace(/(?<=[^\\])\/$/, ''), { delimiter: '/' })
  return tokens.map((token) =>
    typeof token === 'string'
      ? encodeUrlText(token)
      : { ...token, prefix: encodeUrlText(token.prefix), suffix: encodeUrlText(token.suffix) },
  )
}

export function parametersOf(tokens: Token[]): Key[] {
  return tokens.filter((token) => typeof token !== 'string').filter(({ pattern }) => pattern)
}

/** Captures one group for each of `parametersOf(tokens)`. */
export function regexpOf(tokens: Token[]): RegExp {
  const { source } = tokensToRegexp(tokens, undefined, { strict: true, end: true, delimiter: '/' })
  return new RegExp(`${source.slice(0, -1)}\\/?$`, 'i')
}

/** The same expression for another engine, to which a slash is nothing special. */
export function regexpText(tokens: Token[]): string {
  return regexpOf(tokens).source.replace(/\\./g, (escaped) => (escaped === '\\/' ? '/' : escaped))
}

export function repeats({ modifier }: Key): boolean {
  return modifier === '*' || modifier === '+'
}

export function isOptional({ modifier }: Key): boolean {
  return modifier === '*' || modifier === '?'
}
