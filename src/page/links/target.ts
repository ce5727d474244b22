import { editDistance } from '../../base/text/nearest.ts'
import { isScriptUrl } from '../../base/text/url.ts'
import type { Destination } from './resolution.ts'

const realSchemesNearHttp = new Set([
  'ftp',
  'ftps',
  'sftp',
  'smtp',
  'smtps',
  'rtsp',
  'rtmp',
  'ntp',
  'otp',
  'mqtt',
  'mqtts',
  'itms',
])
const commonHost = /^(?:www\.[\w.-]+|[\w.-]+\.(?:com|org|net|io|dev)\/)/i

/**
 * What a target is, when its form alone says so: another host, another scheme, or a slip of the keys.
 * `isOurs` says whether a first path segment is this site's.
 */
export function judgeForm(target: string, isOurs: (segment: string) => boolean): Destination | undefined {
  if (target === '') return { kind: 'malformed', reason: 'the link has no target' }
  if (target.startsWith('//')) {
    const host = /^\/+([^/?#]*)/.exec(target)?.[1] ?? ''
    if (/[.:]/.test(host) || host === 'localhost') return webUrl(`https:${target}`)
    const path = target.replace(/^\/+/, '/')
    const reason = `${target} starts with //, so a browser takes "${host}" for a host name`
    return isOurs(host)
      ? { kind: 'malformed', reason, repair: path }
      : { kind: 'malformed', reason, guess: path }
  }
  if (isScriptUrl(target)) return { kind: 'other-scheme' }

  const [, scheme, rest = ''] = /^([a-z][a-z\d+-]*):(.*)$/is.exec(target) ?? []
  if (scheme === undefined) {
    const [, noColon, tail] = /^(https?);?\/\/(.*)/is.exec(target) ?? []
    if (noColon)
      return {
        kind: 'malformed',
        reason: `${target} has no colon after "${noColon}"`,
        guess: `${noColon}://${tail}`,
      }
    const wrapped = /^[("'[]+(https?:\/\/.*?)[)"'\]]*$/i.exec(target)?.[1]
    return wrapped
      ? { kind: 'malformed', reason: `${target} has stray punctuation around its URL`, guess: wrapped }
      : undefined
  }
  const name = scheme.toLowerCase()
  if (name === 'file' || (name.length === 1 && /^(?:[/\\]|%5C)/i.test(rest)))
    return { kind: 'malformed', reason: `${target} is a path on the writer's own computer` }
  if (name === 'http' || name === 'https') {
    if (/^\/\/https?:?\/\//i.test(rest))
      return { kind: 'malformed', reason: `${target} has its scheme twice`, guess: rest.slice(2) }
    if (/^\/\/[^/]|^\/\/$/.test(rest)) return webUrl(target)
    return {
      kind: 'malformed',
      reason: `${target} needs two slashes after "${scheme}:"`,
      guess: `${name}://${rest.replace(/^[/\\:]+/, '')}`,
    }
  }
  if (
    rest.startsWith('/') &&
    !realSchemesNearHttp.has(name) &&
    (editDistance(name, 'https', 2) <= 1 || editDistance(name, 'http', 2) <= 1)
  ) {
    return {
      kind: 'malformed',
      reason: `${target} has the unknown scheme "${scheme}"`,
      guess: `https://${rest.replace(/^\/+/, '')}`,
    }
  }
  return { kind: 'other-scheme' }
}

function webUrl(url: string): Destination {
  return URL.canParse(url)
    ? { kind: 'external', url }
    : { kind: 'malformed', reason: `${url} is not a valid URL` }
}

/** For a relative link that leads nowhere, and reads like a web address. */
export function missingScheme(target: string): Destination | undefined {
  if (!commonHost.test(target)) return undefined
  return {
    kind: 'malformed',
    reason: `${target} has no https://, so it is a path in this site`,
    guess: `https://${target}`,
  }
}
