import robotsParser from 'robots-parser'
import { UserError } from '../../base/errors.ts'
import type { ExternalConfig } from '../../site/config/external.ts'
import { exclusionTest } from '../external/exclusions.ts'
import { isLoopbackHost } from '../external/http/addresses.ts'
import { Client, type ClientOptions } from '../external/http/client.ts'
import { Failure } from '../external/http/failure.ts'
import { Follower, type Journey } from '../external/http/follower.ts'
import { describe } from '../external/verdict.ts'
import { type Document, emptyDocument, extentOf, readDocument } from './document.ts'
import { isSameSite, type Scope, scopeOf } from './scope.ts'

export interface SessionOptions extends Pick<ClientOptions, 'network' | 'env'> {
  config: ExternalConfig
  concurrency: number | undefined
  ignoreRobots: boolean
}

/** An open connection to the site, which requests nothing on any other origin. */
export interface Session {
  scope: Scope
  client: Client
  start: Journey<Document>
  /** The sitemaps that robots.txt names. */
  sitemaps: string[]
  fetch(url: URL): Promise<Journey<Document>>
}

export const elsewhere = new Failure('excluded', 'it is on another origin')
export const disallowed = new Failure('excluded', 'robots.txt disallows it')
const excluded = new Failure('excluded', 'the config excludes it')
const agent = 'plumbdoc'

/** Reads robots.txt and the first page. Throws `UserError` when there is nothing to crawl. */
export async function openSession(url: URL, options: SessionOptions, mayMove = true): Promise<Session> {
  const scope = scopeOf(url)
  const client = new Client({
    ...options,
    config: paced(url, options),
    allowPrivate: false,
    namedOrigin: url.origin,
  })
  const isExcluded = exclusionTest(options.config)
  let robots: ReturnType<typeof robotsParser> | undefined
  const follower = new Follower<Document>(client, {
    refusal(next): Failure | undefined {
      if (next.origin !== scope.origin) return elsewhere
      if (isExcluded(next)) return excluded
      return !options.ignoreRobots && robots?.isDisallowed(next.href, agent) ? disallowed : undefined
    },
    extent: extentOf,
    read: (at, reply, body) =>
      reply.status < 300 ? readDocument(at, reply.contentType, body) : emptyDocument(at),
    refresh: ({ refresh: to }) => to && { to, isPermanent: true },
  })
  try {
    const robotsUrl = new URL('/robots.txt', url.origin)
    const { end } = await follower.follow(robotsUrl)
    robots = robotsParser(robotsUrl.href, end instanceof Failure ? '' : (end.content.text ?? ''))
    const settings = client.settingsFor(url)
    const delayMs = options.ignoreRobots ? 0 : 1000 * (robots.getCrawlDelay(agent) ?? 0)
    settings.intervalMs = Math.max(settings.intervalMs, Math.min(delayMs, settings.maxWaitMs))

    const start = await follower.follow(url)
    if (start.end === elsewhere && mayMove && isSameSite(url, start.url)) {
      await client.network.close()
      return await openSession(new URL(url.pathname + url.search, start.url), options, false)
    }
    requirePage(url, start)
    return { scope, client, start, sitemaps: robots.getSitemaps(), fetch: (next) => follower.follow(next) }
  } catch (error) {
    await client.network.close()
    throw error
  }
}

/** The user's own site takes more than a stranger's, and one on this machine needs no pacing. */
function paced(url: URL, { config, concurrency }: SessionOptions): ExternalConfig {
  const own = config.hosts?.[url.host]
  const pace = {
    ...own,
    concurrency: concurrency ?? own?.concurrency ?? 8,
    interval: own?.interval ?? (isLoopbackHost(url) ? 0 : 0.01),
  }
  return { ...config, hosts: { ...config.hosts, [url.host]: pace } }
}

function requirePage(asked: URL, { url, end }: Journey<Document>): void {
  const refuse = (reason: string): never => {
    throw new UserError(`${asked.href} cannot be crawled: ${reason}.`)
  }
  if (end === elsewhere) refuse(`it redirects to another site. To crawl that one, give ${url.href}`)
  else if (end === disallowed) refuse(`${end.reason}. If the site is yours, pass --ignore-robots`)
  else if (end instanceof Failure) refuse(end.reason)
  else if (!end.isFine) refuse(describe(end))
  else if (end.content.references.length === 0 && end.content.type !== 'page')
    refuse('it is not an HTML page')
}
