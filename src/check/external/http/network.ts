import dns, { type LookupAddress } from 'node:dns'
import type { LookupFunction } from 'node:net'
import type { Readable } from 'node:stream'
import { type Dispatcher, Pool, ProxyAgent } from 'undici'
import type { HostSettings } from './settings.ts'

export type Headers = Record<string, string | string[] | undefined>

export interface Request {
  url: URL
  headers: Record<string, string>
  /** What the guard has passed. The connection goes to these, with no second lookup. */
  addresses: LookupAddress[]
  proxy: URL | undefined
  settings: HostSettings
  signal: AbortSignal
}

export interface Response {
  statusCode: number
  headers: Headers
  body: Readable
}

/** All that leaves this machine goes through here. */
export interface Network {
  lookup(host: string): Promise<LookupAddress[]>
  get(request: Request): Promise<Response>
  close(): Promise<void>
}

/** Browsers take far larger headers than Node's 16 kB, and some sites send them. */
const maxHeaderSize = 256 * 1024

export function systemNetwork(): Network {
  const pools = new Map<string, Dispatcher>()
  return {
    lookup: (host) =>
      new Promise((resolve, reject) => {
        dns.lookup(host, { all: true }, (error, addresses) => (error ? reject(error) : resolve(addresses)))
      }),
    get(request: Request): Promise<Response> {
      const { url, headers, signal } = request
      const pool = pools.get(url.origin) ?? openPool(request)
      pools.set(url.origin, pool)
      return pool.request({
        origin: url.origin,
        path: url.pathname + url.search,
        method: 'GET',
        headers,
        signal,
      })
    },
    async close(): Promise<void> {
      await Promise.all([...pools.values()].map((pool) => pool.destroy()))
      pools.clear()
    },
  }
}

function openPool({ url, addresses, proxy, settings }: Request): Dispatcher {
  const options = { connections: settings.concurrency, maxHeaderSize, headersTimeout: 0, bodyTimeout: 0 }
  // Shorter than the deadline, to tell a host that is out of reach from one that is slow.
  const timeout = Math.ceil(settings.timeoutMs * 0.8)
  if (proxy) {
    return new ProxyAgent({
      ...options,
      uri: proxy.href,
      proxyTunnel: false,
      proxyTls: { timeout },
      factory: (origin, given) => new Pool(origin, { ...given, ...options }),
    })
  }
  const lookup: LookupFunction = (_host, _options, done) => process.nextTick(done, null, addresses)
  return new Pool(url.origin, { ...options, autoSelectFamily: true, connect: { lookup, timeout } })
}

export function headerOf(headers: Headers, name: string): string | undefined {
  const value = headers[name]
  return Array.isArray(value) ? value[0] : value
}
