import type { Key, Token } from 'path-to-regexp'
import { messageOf } from '../../base/errors.ts'
import type { FindingDetails, FindingText } from '../../base/finding.ts'
import { limits } from '../../base/limits.ts'
import type { Location } from '../../base/text/location.ts'
import { misspelt, nearest } from '../../base/text/nearest.ts'
import { isAbsoluteUrl } from '../../base/text/url.ts'
import { folderMatch, tooCostly, withinLimit } from './bounded-match.ts'
import { parseDestination, slotsOf } from './destination.ts'
import { isQuick } from './pattern-cost.ts'
import type { RedirectRule } from './rule.ts'
import { exactPath, parametersOf, regexpOf, repeats, sourceTokens } from './source-pattern.ts'

type Entry = Record<string, unknown>

const keys = ['source', 'destination', 'permanent', 'statusCode', 'has', 'missing', 'basePath', 'locale']
const statuses = [301, 302, 303, 307, 308]
const usualPathLength = 128
const conditionTypes = ['header', 'cookie', 'query', 'host']

/** One entry of a redirects file as a rule, or the first thing that is wrong with it. */
export async function validateRule(
  value: unknown,
  locate: (key?: string) => Location,
): Promise<RedirectRule | FindingDetails> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    return { at: locate(), message: 'a redirect must be an object with a source and a destination' }
  }
  const entry = value as Entry
  const badShape = shapeFinding(entry)
  if (badShape) {
    const { key, ...finding } = badShape
    return { at: locate(key), ...finding, ...(typeof entry.source === 'string' && { target: entry.source }) }
  }
  const { source, destination, has, missing } = entry as {
    source: string
    destination: string
  } & RedirectRule['conditions']
  const conditional = Boolean(has?.length || missing?.length)
  const parameters = await readSource(source)
  if ('message' in parameters) return { at: locate('source'), target: source, ...parameters }
  const finding = destinationFinding(destination) ?? slotFinding(destination, parameters, conditional)
  if (finding) return { at: locate('destination'), target: destination, ...finding }
  return {
    source,
    destination,
    status: Number(entry.statusCode ?? (entry.permanent ? 308 : 307)),
    conditional,
    ...(conditional && { conditions: { has, missing } }),
    ...(entry.basePath === false && { ignoresBasePath: true }),
    written: { source, destination },
    sourceAt: locate('source'),
    destinationAt: locate('destination'),
  }
}

function shapeFinding(entry: Entry): (FindingText & { key: string }) | undefined {
  for (const key of Object.keys(entry)) {
    const meant = keys.includes(key) ? undefined : key === 'status' ? 'statusCode' : nearest(key, keys)
    if (meant) return { key, message: `a redirect has no key "${key}"`, ...misspelt(key, meant) }
  }
  for (const key of ['source', 'destination']) {
    if (!entry[key]) return { key, message: `the redirect has no ${key}` }
    if (typeof entry[key] !== 'string') return { key, message: `the ${key} must be a string` }
  }
  if (entry.permanent !== undefined && typeof entry.permanent !== 'boolean') {
    return { key: 'permanent', message: 'permanent must be true or false, without quotes' }
  }
  if (entry.statusCode !== undefined && !statuses.includes(entry.statusCode as number)) {
    return { key: 'statusCode', message: `statusCode must be one of the numbers ${statuses.join(', ')}` }
  }
  for (const key of ['has', 'missing']) {
    const conditions = entry[key] ?? []
    if (Array.isArray(conditions) && conditions.every((each) => conditionTypes.includes(each?.type))) continue
    return { key, message: `${key} must be a list of conditions, each of type ${conditionTypes.join(', ')}` }
  }
  return undefined
}

/** `text` is what the source holds outside its parameters. */
export function sourceFinding(source: string, text: string): FindingText | undefined {
  if (!source.startsWith('/')) {
    const path = `/${source.replace(/^https?:\/\/[^/]*\/?/i, '')}`
    return { message: `the source ${source} does not start with /`, ...misspelt(source, path) }
  }
  if (text.includes('#')) {
    return {
      message: `the source ${source} has a fragment, which browsers never send`,
      suggestion: 'redirect the whole page, or keep the old anchor with ((#old-anchor)) after a heading',
    }
  }
  if (!text.includes('?')) return undefined
  return {
    message: `the source ${source} has a query, but only the path is matched`,
    suggestion: 'leave the query out: it carries over to the destination',
  }
}

async function readSource(source: string): Promise<Key[] | FindingText> {
  if (source.length > limits.patternCharacters) {
    return { message: `the source is over the limit of ${limits.patternCharacters} characters` }
  }
  if (exactPath(source) !== undefined) return sourceFinding(source, source) ?? []
  let tokens: Token[]
  let regexp: RegExp | undefined
  try {
    tokens = sourceTokens(source)
    regexp = folderMatch(tokens) ? undefined : regexpOf(tokens)
  } catch (error) {
    return sourceFinding(source, /\?\w+=/.test(source) ? '?' : '') ?? syntaxFinding(source, error)
  }
  const finding = sourceFinding(source, tokens.filter((token) => typeof token === 'string').join(''))
  if (finding) return finding
  const parameters = parametersOf(tokens)
  if (!regexp || isQuick(tokens, usualPathLength) || !(await runsAway(regexp))) return parameters
  return {
    message: tooCostly(source),
    suggestion: 'let each repeat match text that the others cannot, as :path* does',
  }
}

/** Hosts and browsers match by backtracking, so a pattern that makes that run away is refused. */
async function runsAway(regexp: RegExp): Promise<boolean> {
  const { strainingTexts } = await import('./regexp-samples.ts')
  const texts = strainingTexts(regexp)
  const isOver = (some: string[]): boolean =>
    withinLimit(() => some.map((text) => regexp.test(text))) === 'over limit'
  return isOver(texts) && texts.some((text) => isOver([text]))
}

function syntaxFinding(source: string, error: unknown): FindingText {
  const cause = messageOf(error).replace(/^Invalid regular expression: .*: /s, '')
  const meant = source.endsWith('/*') ? `${source.slice(0, -1)}:path*` : undefined
  return {
    message: `the source ${source} is not a valid pattern: ${cause}`,
    ...misspelt(source, meant, 'put a backslash before any of ( ) { } : * + ? that is plain text'),
  }
}

export function destinationFinding(destination: string): FindingText | undefined {
  if (/\p{Cc}/u.test(destination))
    return { message: 'the destination holds a line break or another control character' }
  if (isAbsoluteUrl(destination)) {
    const parses = URL.canParse(destination.replace(/:[a-z]\w*/gi, 'x'))
    return parses ? undefined : { message: `the destination ${destination} is not a valid URL` }
  }
  if (destination.startsWith('//')) {
    const suggestion = `write ${destination.slice(1)} for a path, or https:${destination} for another host`
    return { message: `the destination ${destination} starts with two slashes`, suggestion }
  }
  if (destination.startsWith('/')) return undefined
  return {
    message: `the destination ${destination} starts with neither / nor https://`,
    ...misspelt(
      destination,
      /^[\w+.-]+:/.test(destination) ? undefined : `/${destination.replace(/^\.\//, '')}`,
    ),
  }
}

function slotFinding(destination: string, parameters: Key[], conditional: boolean): FindingText | undefined {
  const path = destination.replace(/^https?:\/\/[^/]*|[?#].*/gi, '')
  for (const { name, prefix, modifier } of slotsOf(parseDestination(path, () => true))) {
    const parameter = parameters.find((each) => each.name === name)
    if (parameter && repeats(parameter) && modifier !== '*' && modifier !== '+') {
      const message = `:${name} can be several segments, but the destination takes it as one`
      return { message, suggestion: `write :${name}${parameter.modifier} in the destination` }
    }
    // Conditions capture parameters too, and another site's URLs may hold colons of their own.
    if (parameter || conditional || (isAbsoluteUrl(destination) && prefix !== '/')) continue
    const meant = nearest(
      `:${name}`,
      parameters.map((each) => `:${each.name}`),
    )
    return {
      message: `the destination uses :${name}, which the source does not capture`,
      ...misspelt(`:${name}`, meant),
    }
  }
  return undefined
}
