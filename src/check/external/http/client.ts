import { setTimeout as sleep } from 'node:timers/promises'
import type { ExternalConfig } from '../../../site/config/external.ts'
import { isLoopbackHost } from './addresses.ts'
import { type Body, type Extent, readBody } from './body.ts'
import { isChallenge } from './challenge.ts'
import { Failure, failureOf, isLostContact } from './failure.ts'
import { Guard } from './guard.ts'
import { HostHeaders } from './host-headers.ts'
import { HostQueue } from './host-queue.ts'
import { type Headers, headerOf, type Network, type Request, systemNetwork } from './network.ts'
import { proxyFor } from './proxy.ts'
import { backOffMs, mayPass, retryAfterMs } from './retry.ts'
import { type HostSettings, settingsFor } from './settings.ts'

export interface ClientOptions {
  config: ExternalConfig
  allowPrivate: boolean
  /** An origin that the user named, which may be private. */
  namedOrigin?: string | undefined
  network?: Network | undefined
  env?: NodeJS.ProcessEnv | undefined
}

export interface Reply {
  status: number
  headers: Headers
  contentType: string
  /** A 2xx, or a status that the config accepts. */
  isFine: boolean
  isChallenge: boolean
  elapsedMs: number
}

export interface Ask {
  cookie: string
  extent(contentType: string): Extent
}

export type Answer = (Reply & { body: Body }) | Failure

const ownHeaders = {
  'user-agent': 'plumbdoc (link checker)',
  accept: 'text/html,application/xhtml+xml,*/*;q=0.8',
  'accept-encoding': 'gzip, br',
}

/** Makes single requests politely. Always a GET: many servers answer HEAD wrongly. */
export class Client {
  readonly network: Network
  readonly headers: HostHeaders
  private readonly env: NodeJS.ProcessEnv
  private readonly guard: Guard
  private readonly queues = new Map<string, HostQueue>()

  constructor(private readonly options: ClientOptions) {
    this.env = options.env ?? process.env
    this.network = options.network ?? systemNetwork()
    this.headers = new HostHeaders(options.config, this.env)
    this.guard = new Guard(this.network, (url) => options.allowPrivate || url.origin === options.namedOrigin)
  }

  settingsFor(url: URL): HostSettings {
    return this.queueFor(url).settings
  }

  async get(url: URL, ask: Ask): Promise<Answer> {
    // A proxy's loopback is not the one that the user meant.
    const isLocalSite = url.origin === this.options.namedOrigin && isLoopbackHost(url)
    const proxy = isLocalSite ? undefined : proxyFor(url, this.env)
    const addresses = await this.guard.admit(url, proxy)
    if (addresses instanceof Failure) return addresses
    const queue = this.queueFor(url)
    const { settings } = queue
    const headers = { ...ownHeaders, ...this.headers.for(url) }
    for (let attempt = 0; ; attempt++) {
      let mayRetry = false
      const answer = await queue.run(async () => {
        const sent = await this.send(
          { url, headers: withCookie(headers, ask.cookie), addresses, proxy, settings },
          ask,
        )
        mayRetry = tell(queue, sent)
        return sent
      })
      if (!mayRetry || attempt >= settings.retries) return answer
      await sleep(backOffMs(attempt))
    }
  }

  private queueFor(url: URL): HostQueue {
    const queue = this.queues.get(url.host) ?? new HostQueue(settingsFor(url, this.options.config))
    this.queues.set(url.host, queue)
    return queue
  }

  private async send(request: Omit<Request, 'signal'>, ask: Ask): Promise<Answer> {
    const { timeoutMs, accept } = request.settings
    const started = performance.now()
    const deadline = new AbortController()
    const timer = setTimeout(() => deadline.abort(), timeoutMs)
    // undici heeds the signal only once it has a connection.
    const expiry = new Promise<never>((_, reject) => deadline.signal.addEventListener('abort', reject))
    try {
      const response = await Promise.race([this.network.get({ ...request, signal: deadline.signal }), expiry])
      const { statusCode: status, headers } = response
      const contentType = headerOf(headers, 'content-type') ?? ''
      const isSuccess = status >= 200 && status < 300
      const body = await readBody(response, isSuccess ? ask.extent(contentType) : 'start')
      const challenged = !accept.includes(status) && isChallenge(headers, body.bytes)
      const isFine = (isSuccess || accept.includes(status)) && !challenged
      const elapsedMs = performance.now() - started
      return { status, headers, contentType, body, isFine, isChallenge: challenged, elapsedMs }
    } catch (error) {
      return deadline.signal.aborted ? timedOut(timeoutMs) : failureOf(error, request.proxy)
    } finally {
      clearTimeout(timer)
    }
  }
}

export function timedOut(timeoutMs: number): Failure {
  return new Failure('timeout', `timed out after ${timeoutMs / 1000} s`)
}

function withCookie(headers: Record<string, string>, cookie: string): Record<string, string> {
  return cookie ? { ...headers, cookie: [headers.cookie, cookie].filter(Boolean).join('; ') } : headers
}

/** Tells the host's queue how a request went, and returns whether another attempt could go better. */
function tell(queue: HostQueue, answer: Answer): boolean {
  if (answer instanceof Failure) {
    queue.noteSilence(answer)
    return isLostContact(answer)
  }
  const askedMs = retryAfterMs(headerOf(answer.headers, 'retry-after'))
  const isLimit = answer.status === 429 || (answer.status === 503 && askedMs !== undefined)
  if (isLimit) queue.noteLimit(askedMs)
  else queue.noteAnswer()
  const isTooLong = isLimit && (askedMs ?? 0) > queue.settings.maxWaitMs
  return !answer.isFine && !answer.isChallenge && !isTooLong && mayPass(answer.status)
}
