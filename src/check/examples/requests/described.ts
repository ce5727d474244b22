import type { FindingDetails } from '../../../base/finding.ts'
import { didYouMean, editDistance } from '../../../base/text/nearest.ts'
import { addressOf, hasStandIn, segmentMatches, segmentsOf } from '../../../formats/http/paths.ts'
import type { Api, Operation, Server } from '../../../formats/openapi/model.ts'
import { findingsInBody } from './body.ts'
import type { SampleRequest } from './sections.ts'

/** An operation as one of its servers serves it. */
interface Route {
  operation: Operation
  base: string[]
  segments: string[]
}

const mostSpellings = 32
/** A parameter of such a name often holds slashes, although OpenAPI has no way to say so. */
const spanning = /^\{(?:.*[*+]|.*(?:path|key|prefix|ref|branch|file(?:_?name)?))\}$/i

/** Holds requests against the descriptions of the servers that they call. */
export class DescribedApis {
  /** By the pattern of a server's host. */
  private readonly routes = new Map<string, Route[]>()

  /** A server with no host is on that of `siteUrl`. */
  constructor(
    apis: Api[],
    siteUrl: string | undefined,
    private readonly postIsPut: boolean,
  ) {
    for (const operation of apis
      .flatMap(({ operations }) => operations)
      .filter(({ isIncoming }) => !isIncoming)) {
      const segments = segmentsOf(addressOf(operation.path).path)
      for (const url of new Set(operation.servers.flatMap(spellingsOf))) {
        const { host, path } = addressOf(url.replace(/^\/\//, ''))
        const key = plainHost(host || addressOf(siteUrl ?? '').host)
        if (key !== '' && !this.routes.has(key)) this.routes.set(key, [])
        this.routes.get(key)?.push({ operation, base: segmentsOf(path), segments })
      }
    }
  }

  *findingsIn({ method, url, urlAt, methodAt, sent = [] }: SampleRequest): Generator<FindingDetails> {
    const { host, path } = addressOf(url)
    const written = segmentsOf(path)
    const served = [...this.routes]
      .flatMap(([pattern, routes]) => (isHost(pattern, plainHost(host)) ? routes : []))
      .filter(({ base }) => matches(base, written.slice(0, base.length)))
    const called = `${method} ${path || '/'}`
    const found = served.filter(({ base, segments }) => matches(segments, written.slice(base.length)))
    if (found.length === 0) {
      // A variable may stand for several segments, so the path is unknown.
      if (
        served.length === 0 ||
        written.some((segment) => /^(?:\$\{?\w*(?:PATH|URL|ENDPOINT)|\.{3}|…)/i.test(segment))
      )
        return
      const message = `the example calls ${called}, but the description has no such path`
      return yield {
        at: urlAt,
        message,
        target: called,
        suggestion: didYouMean(nearestPath(served, written)),
      }
    }
    const [best] = found
      .filter(({ operation }) => this.answers(operation.method, method))
      .sort((a, b) => standIns(a) - standIns(b))
    if (!best) {
      const methods = [...new Set(found.map(({ operation }) => operation.method))].join(', ')
      const message = `the example calls ${called}, but the description has only ${methods} for ${found[0]?.operation.path}`
      return yield {
        at: methodAt,
        message,
        target: called,
        suggestion: 'correct the method, or add it to the description',
      }
    }
    const { operation } = best
    const schemas =
      operation.body?.contents.flatMap(
        ({ mediaType, schema }) => (/json|\*/.test(mediaType) && schema) || [],
      ) ?? []
    yield* findingsInBody(sent, schemas, `${operation.method} ${operation.path}`)
  }

  /** Servers answer HEAD and OPTIONS unasked, and OpenAPI cannot describe a method such as LIST. */
  private answers(described: string, method: string): boolean {
    if (described === method || !/^(?:GET|HEAD|POST|PUT|PATCH|DELETE)$/.test(method)) return true
    if (described === 'GET') return method === 'HEAD'
    return this.postIsPut && [described, method].every((each) => each === 'POST' || each === 'PUT')
  }
}

/** A server's URL with each value that its variables list. One with no list stays a stand-in, unless it is a whole host or a port. */
function spellingsOf({ url, variables }: Server): string[] {
  let urls = [url]
  for (const variable of variables) {
    const listed = variable.get('enum').items.map(({ text }) => text)
    const isSubdomain = url.includes(`{${variable.name}}.`)
    const values = listed.length === 0 && isSubdomain ? [] : [variable.get('default').text, ...listed]
    if (values.length > 0)
      urls = urls
        .flatMap((each) => values.map((value) => each.replaceAll(`{${variable.name}}`, () => value)))
        .slice(0, mostSpellings)
  }
  return urls
}

function plainHost(host: string): string {
  return host.replace(/^(?:127\.0\.0\.1|\[::1\])/, 'localhost').replace(/:(?:80|443)$/, '')
}

/** A host that is all stand-in, such as `$ADDRESS`, could be anybody's. */
function isHost(pattern: string, host: string): boolean {
  return (
    pattern === host ||
    ([pattern, host].every((each) => /\w\.\w+(?::\d+)?$/.test(each)) && segmentMatches(pattern, host))
  )
}

function matches(template: string[], written: string[]): boolean {
  const extra = written.length - template.length
  const long = extra > 0 ? template.findLastIndex((segment) => spanning.test(segment)) : -1
  if (extra !== 0 && long === -1) return false
  return template.every((segment, index) =>
    segmentMatches(segment, written[index + (long !== -1 && index > long ? extra : 0)] as string),
  )
}

const standIns = ({ segments }: Route): number => segments.filter(hasStandIn).length

/** The path that differs in one word, and least in that. */
function nearestPath(routes: Route[], written: string[]): string | undefined {
  const near = routes.flatMap(({ operation, base, segments }) => {
    const own = written.slice(base.length)
    const differing = segments.flatMap((segment, index) =>
      segmentMatches(segment, own[index] ?? '') ? [] : editDistance(segment, own[index] ?? '', 2),
    )
    const [distance = 3] = differing
    return own.length === segments.length && differing.length === 1 && distance <= 2
      ? { path: operation.path, distance }
      : []
  })
  return near.sort((a, b) => a.distance - b.distance)[0]?.path
}
