import type { ExternalConfig } from '../../../site/config/external.ts'

export const defaults = {
  concurrency: 4,
  interval: 0.05,
  timeout: 15,
  retries: 2,
  maxWait: 30,
  cacheHours: 24,
} as const

/** How one host is treated. */
export interface HostSettings {
  concurrency: number
  intervalMs: number
  timeoutMs: number
  maxWaitMs: number
  retries: number
  accept: number[]
}

export function settingsFor(url: URL, config: ExternalConfig): HostSettings {
  const own = Object.entries(config.hosts ?? {}).find(([host]) => namesHostOf(host, url))?.[1] ?? {}
  return {
    concurrency: own.concurrency ?? config.concurrency ?? defaults.concurrency,
    intervalMs: 1000 * (own.interval ?? config.interval ?? defaults.interval),
    timeoutMs: 1000 * (own.timeout ?? config.timeout ?? defaults.timeout),
    maxWaitMs: 1000 * (config.maxWait ?? defaults.maxWait),
    retries: config.retries ?? defaults.retries,
    accept: [...(config.accept ?? []), ...(own.accept ?? [])],
  }
}

/** Another port, or a subdomain, is another host. */
export function namesHostOf(host: string, url: URL): boolean {
  return new URL(`${url.protocol}//${host}`).host === url.host
}
