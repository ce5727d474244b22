import { UserError } from '../../../base/errors.ts'
import { bareHost, isInRange } from './addresses.ts'

/** The proxy that the environment names for a URL, read as curl reads it. */
export function proxyFor(url: URL, env: NodeJS.ProcessEnv): URL | undefined {
  const names = [`${url.protocol.slice(0, -1)}_proxy`, 'all_proxy'].flatMap((name) => [
    name,
    name.toUpperCase(),
  ])
  const name = names.find((candidate) => env[candidate]?.trim())
  const exemptions = (env.no_proxy || env.NO_PROXY || '').toLowerCase().split(/[\s,]+/)
  if (!name || exemptions.some((entry) => exempts(entry, url))) return undefined
  const value = env[name]?.trim() ?? ''
  const proxy = value.includes('://') ? value : `http://${value}`
  // The value may hold a password, so the message leaves it out.
  if (!/^https?:/i.test(proxy) || !URL.canParse(proxy)) {
    throw new UserError(`${name} must be an http:// or https:// URL, such as http://proxy:3128`)
  }
  return new URL(proxy)
}

function exempts(entry: string, url: URL): boolean {
  const host = bareHost(url)
  if (entry === '*' || entry === host || isInRange(host, entry)) return true
  const [, name, port] = /^\*?\.?\[?(.+?)\]?(?::(\d+))?$/.exec(entry) ?? []
  if (!name || (port && port !== (url.port || (url.protocol === 'https:' ? '443' : '80')))) return false
  return host === name || host.endsWith(`.${name}`)
}
