import { UserError } from '../../base/errors.ts'
import { decodeUrlPart } from '../../base/text/url.ts'
import type { ExternalConfig } from '../../site/config/external.ts'
import { isWebUrl } from '../external/http/follower.ts'
import { resolveUrl } from './document.ts'

/** The part of a host whose pages are read. */
export interface Scope {
  origin: string
  /** Empty, or like `/docs`. */
  path: string
}

export function parseStart(written: string): URL {
  const url = resolveUrl(written, 'none:')
  if (url && isWebUrl(url)) return url
  throw new UserError(`${written} is not a web URL. Give one such as http://localhost:3000/docs.`)
}

/** Signs in as a browser would. The password leaves the URL, so that no report can show it. */
export function withLoginAsHeader(
  url: URL,
  config: ExternalConfig,
): { start: URL; external: ExternalConfig } {
  if (url.username === '' && url.password === '') return { start: url, external: config }
  const login = Buffer.from([url.username, url.password].map(decodeUrlPart).join(':')).toString('base64')
  const own = config.hosts?.[url.host]
  const headers = { ...own?.headers, Authorization: `Basic ${login}` }
  return {
    start: Object.assign(new URL(url), { username: '', password: '' }),
    external: { ...config, hosts: { ...config.hosts, [url.host]: { ...own, headers } } },
  }
}

/** A file stands for its folder. `/docs/v1.9` is no file, so only known endings count. */
export function scopeOf(start: URL): Scope {
  return {
    origin: start.origin,
    path: start.pathname.replace(/\/(?:[^/]*\.(?:x?html?|php|aspx?|xml))?$/i, ''),
  }
}

export function isInScope(url: URL, { origin, path }: Scope): boolean {
  return url.origin === origin && (url.pathname === path || url.pathname.startsWith(`${path}/`))
}

/** The same site under its proper name: with https, or with or without `www`. */
export function isSameSite(a: URL, b: URL): boolean {
  return a.host.replace(/^www\./, '') === b.host.replace(/^www\./, '')
}
