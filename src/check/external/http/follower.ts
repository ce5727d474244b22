import { setImmediate as nextTurn } from 'node:timers/promises'
import type { CookieJar } from 'tough-cookie'
import type { Body, Extent } from './body.ts'
import { type Client, type Reply, timedOut } from './client.ts'
import { Failure } from './failure.ts'
import { headerOf } from './network.ts'

/** What a caller takes from bodies, which are not kept. */
export interface Reader<Content> {
  extent(url: URL, contentType: string): Extent
  read(url: URL, reply: Reply, body: Body): Content
  /** Why a URL must not be requested, if it must not. */
  refusal(url: URL): Failure | undefined
  /** Where a page sends the browser by itself. */
  refresh(content: Content, url: URL): Hop | undefined
}

export interface Hop {
  /** With the fragment that the redirect gave, if any. */
  to: URL
  isPermanent: boolean
}

export type Ending<Content> = (Reply & { content: Content }) | Failure

export interface Journey<Content> {
  hops: Hop[]
  /** Where it ended, without a fragment. */
  url: URL
  end: Ending<Content>
}

const maxRedirects = 20
const stopsShown = 5
const redirectStatuses = [301, 302, 303, 307, 308]

/** Follows redirects, with a cookie jar for each chain. Chains that meet share their requests. */
export class Follower<Content> {
  private readonly requests = new Map<string, Promise<Ending<Content>>>()

  constructor(
    private readonly client: Client,
    private readonly reader: Reader<Content>,
  ) {}

  /** `onStep` is told each URL before it is requested. */
  async follow(start: URL, onStep?: (url: URL) => void): Promise<Journey<Content>> {
    const { timeoutMs } = this.client.settingsFor(start)
    const hops: Hop[] = []
    const visited = new Set<string>()
    let jar: CookieJar | undefined
    let elapsedMs = 0
    for (let url = requestUrl(start); ; ) {
      const cookie = jar?.getCookieStringSync(url.href) ?? ''
      const visit = `${url.href} ${cookie}`
      if (visited.has(visit) || hops.length > maxRedirects) {
        return { hops, url, end: new Failure('loop', `it redirects without end: ${showRound(start, hops)}`) }
      }
      visited.add(visit)
      onStep?.(url)
      const end = this.reader.refusal(url) ?? (await this.request(url, cookie))
      if (end instanceof Failure) return { hops, url, end }
      const hop = this.hopOf(url, end)
      if (!hop || hop instanceof Failure) return { hops, url, end: hop ?? end }
      elapsedMs += end.elapsedMs
      if (elapsedMs > timeoutMs) return { hops, url, end: timedOut(timeoutMs) }
      for (const header of [end.headers['set-cookie'] ?? []].flat()) {
        jar ??= new (await import('tough-cookie')).CookieJar(undefined, { allowSpecialUseDomain: true })
        jar.setCookieSync(header, url.href, { ignoreError: true })
      }
      hops.push(hop)
      url = requestUrl(hop.to)
    }
  }

  /** Lets a URL be requested again, for a caller that now needs more of its body. */
  forget(url: URL): void {
    this.requests.delete(url.href)
  }

  private request(url: URL, cookie: string): Promise<Ending<Content>> {
    if (cookie) return this.requestAfresh(url, cookie)
    const request = this.requests.get(url.href) ?? this.requestAfresh(url, '')
    this.requests.set(url.href, request)
    return request
  }

  private async requestAfresh(url: URL, cookie: string): Promise<Ending<Content>> {
    const answer = await this.client.get(url, { cookie, extent: (type) => this.reader.extent(url, type) })
    if (answer instanceof Failure) return answer
    const { body, ...reply } = answer
    // Lets the next request go out first, so that the server works while this body is read.
    await nextTurn()
    return { ...reply, content: this.reader.read(url, reply, body) }
  }

  private hopOf(url: URL, reply: Reply & { content: Content }): Hop | Failure | undefined {
    const refresh = reply.isFine ? this.reader.refresh(reply.content, url) : undefined
    if (refresh) return refresh
    const header = headerOf(reply.headers, 'location')
    if (reply.isFine || !redirectStatuses.includes(reply.status) || header === undefined) return undefined
    const location = fromHeaderBytes(header)
    const to = URL.canParse(location, url.href) ? new URL(location, url) : undefined
    if (!to || !isWebUrl(to))
      return new Failure('protocol', 'it redirects to something that is not a web URL')
    return { to, isPermanent: reply.status === 301 || reply.status === 308 }
  }
}

/** The stops from where the chain starts to go round. Those on the link's own host are shown as paths. */
function showRound(start: URL, hops: Hop[]): string {
  const stops = [start, ...hops.map(({ to }) => to)].map(
    ({ origin, pathname, search }) => (origin === start.origin ? '' : origin) + pathname + search,
  )
  const firstVisit = stops.slice(0, -1).lastIndexOf(stops.at(-1) ?? '')
  const round = stops.slice(Math.max(0, firstVisit))
  return (round.length > stopsShown ? [...round.slice(0, stopsShown), '…'] : round).join(' → ')
}

export function isWebUrl(url: URL): boolean {
  return url.protocol === 'http:' || url.protocol === 'https:'
}

/** The part of a URL that a server sees. */
export function requestUrl(url: URL): URL {
  return new URL(url.origin + url.pathname + url.search)
}

/** Servers send raw UTF-8 in `Location`, which arrives here as one character a byte. */
function fromHeaderBytes(header: string): string {
  const decoded = Buffer.from(header, 'latin1').toString()
  return /[\u0100-\uffff]/.test(header) || decoded.includes('\uFFFD') ? header : decoded
}
