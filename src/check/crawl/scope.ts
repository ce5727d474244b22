import { UserError } from '../../base/errors.ts'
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
