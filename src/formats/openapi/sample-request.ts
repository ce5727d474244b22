import { examplesIn, isJson } from './messages.ts'
import type { Api, Content, Operation, Parameter } from './model.ts'
import { type ApiNode, isRecord } from './node.ts'
import { defaultUrlOf } from './read.ts'
import { type Direction, dataOf, sampleOf, statedValueOf } from './sample-value.ts'
import type { Schema } from './schema.ts'

export interface FormField {
  name: string
  value: string
  isFile: boolean
}

export type SampleBody =
  | { kind: 'json'; value: unknown }
  | { kind: 'text'; text: string }
  | { kind: 'file' }
  | { kind: 'form' | 'multipart'; fields: FormField[] }

/** One call of an operation, in no language yet. */
export interface SampleCall {
  method: string
  url: string
  headers: Array<[name: string, value: string]>
  /** It takes a user name and a password. */
  hasBasicAuth: boolean
  body: SampleBody | undefined
}

const unknownHost = 'https://api.example.com'

export function sampleCallOf(operation: Operation, { securitySchemes }: Api): SampleCall {
  const {
    method,
    servers: [server],
    security: [schemes = []],
    body,
  } = operation
  const needed = operation.parameters.filter(({ isRequired }) => isRequired)
  const pairs = needed.flatMap((each) =>
    pairsOf(each).map(([name, value]) => ({ place: each.place, name, value })),
  )
  const used = schemes.flatMap(({ scheme }) => securitySchemes.get(scheme) ?? [])
  pairs.unshift(...used.flatMap(credentialOf))
  const within = (place: string): typeof pairs => pairs.filter((pair) => pair.place === place)

  const base = server ? defaultUrlOf(server) : ''
  const path = operation.path
    .replace(/#.*/, '')
    .replace(/\{([^{}]*)\}/g, (_, name: string) =>
      encodeURIComponent(
        wellFormed(within('path').find((pair) => pair.name === name)?.value ?? placeholderFor(name)),
      ),
    )
  const query = new URLSearchParams(
    within('query').map(({ name, value }): [string, string] => [name, value]),
  ).toString()
  const cookies = within('cookie')
    .map(({ name, value }) => `${name}=${value}`)
    .join('; ')
  const [content] = body?.contents ?? []
  const sent = content && sampleBodyOf(content, 'request')
  // A client writes the type of a multipart body itself, with its boundary.
  const type =
    content && sent?.kind !== 'multipart'
      ? content.mediaType.replace(
          /^.*\*.*$/,
          sent?.kind === 'json' ? 'application/json' : 'application/octet-stream',
        )
      : ''
  const headers = new Map(within('header').map(({ name, value }) => [name, value.replace(/[\r\n]+/g, ' ')]))
  if (cookies) headers.set('Cookie', cookies)
  if (type) headers.set('Content-Type', type)
  return {
    method,
    url: originFor(base) + base + path + (query && (path.includes('?') ? '&' : '?') + query),
    headers: [...headers],
    hasBasicAuth: used.some(isBasic),
    body: sent,
  }
}

/** `example` is one of the content's own. Without any, a value is made from the schema. */
export function sampleBodyOf(
  content: Content,
  direction: Direction,
  example = content.examples[0]?.node,
): SampleBody {
  const { mediaType, schema, fields } = content
  const value = example ? dataOf(example) : schema && sampleOf(schema, direction)
  if (isJson(mediaType) && !(schema && isFile(schema)))
    return { kind: 'json', value: parsedIfJson(value) ?? {} }
  if (/^multipart\/|x-www-form-urlencoded/.test(mediaType)) {
    const kind = mediaType.startsWith('multipart/') ? 'multipart' : 'form'
    const files = (fields ?? schema?.properties ?? [])
      .filter((each) => isFile(each.schema))
      .map(({ name }) => name)
    const pairs =
      fields?.flatMap(pairsOf) ??
      Object.entries(isRecord(value) ? value : {}).flatMap(([name, each]) =>
        flattened(name, each, kind === 'form'),
      )
    return {
      kind,
      fields: pairs.map(([name, text]) => ({ name, value: text, isFile: files.includes(name) })),
    }
  }
  return typeof value === 'string' && !(schema && isFile(schema))
    ? { kind: 'text', text: value }
    : { kind: 'file' }
}

function originFor(base: string): string {
  return /^[^/]*:\/\//.test(base)
    ? ''
    : base.startsWith('//')
      ? 'https:'
      : /^\/|^$/.test(base)
        ? unknownHost
        : 'https://'
}

function isFile(schema: Schema): boolean {
  const single = schema.items ?? schema
  return (
    single.types.includes('file') ||
    single.get('format')?.text === 'binary' ||
    single.get('contentMediaType') !== undefined
  )
}

/** Writers often give a JSON example as a string. */
function parsedIfJson(value: unknown): unknown {
  try {
    return typeof value === 'string' && /^\s*[[{]/.test(value) ? JSON.parse(value) : value
  } catch {
    return value
  }
}

function pairsOf({ node, name, place, schema }: Parameter): Array<[string, string]> {
  const [example] = examplesIn(node)
  const value =
    (example && dataOf(example.node)) ??
    statedValueOf(schema) ??
    (place === 'path' || schema.types[0] === 'string' ? placeholderFor(name) : sampleOf(schema, 'request'))
  const isJoined =
    place === 'path' ||
    place === 'header' ||
    node.get('explode').value === false ||
    (node.get('type').exists && node.get('collectionFormat').text !== 'multi')
  if (Array.isArray(value) && isJoined) return [[name, value.map(textOf).join(',')]]
  if (isRecord(value) && !isJoined && node.get('style').text !== 'deepObject' && !node.get('content').exists)
    return Object.entries(value).map(([key, each]) => [key, textOf(each)])
  return flattened(name, value, node.get('style').text === 'deepObject')
}

function flattened(name: string, value: unknown, withBrackets: boolean): Array<[string, string]> {
  if (Array.isArray(value)) return value.flatMap((item) => flattened(name, item, withBrackets))
  if (isRecord(value) && withBrackets)
    return Object.entries(value).flatMap(([key, each]) => flattened(`${name}[${key}]`, each, true))
  return [[name, textOf(value)]]
}

const textOf = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value ?? ''))

/** `encodeURIComponent` throws on half of a surrogate pair. */
const wellFormed = (text: string): string => Buffer.from(text).toString()

/** `JOB_NAME` for `jobName`: it needs no quoting in any language, or in a URL. */
function placeholderFor(name: string): string {
  return name
    .replace(/(?<=[a-z\d])(?=[A-Z])/g, '_')
    .replace(/\W+/g, '_')
    .toUpperCase()
}

function isBasic(scheme: ApiNode): boolean {
  return [scheme.get('type'), scheme.get('scheme')].some(({ text }) => /^basic$/i.test(text))
}

function credentialOf(scheme: ApiNode): Array<{ place: string; name: string; value: string }> {
  const type = scheme.get('type').text
  if (type === 'apiKey')
    return [{ place: scheme.get('in').text, name: scheme.get('name').text, value: 'YOUR_API_KEY' }]
  if (isBasic(scheme) || type === 'mutualTLS') return []
  const word = scheme.get('scheme').text.replace(/^bearer$/i, '') || 'Bearer'
  return [{ place: 'header', name: 'Authorization', value: `${word} YOUR_TOKEN` }]
}
