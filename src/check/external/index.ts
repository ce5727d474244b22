import type { PendingFinding } from '../../base/finding.ts'
import { note, plural } from '../../base/terminal.ts'
import type { Link } from '../../page/tree/facts.ts'
import type { ExternalConfig } from '../../site/config/external.ts'
import { SuccessCache } from './cache.ts'
import { exclusionTest, isExampleHost } from './exclusions.ts'
import { findingOf } from './finding.ts'
import { isPrivateHost } from './http/addresses.ts'
import { Client, type ClientOptions } from './http/client.ts'
import { isWebUrl } from './http/follower.ts'
import { defaults, settingsFor } from './http/settings.ts'
import type { Verdict } from './verdict.ts'
import { visitLinks } from './visit.ts'

export interface ExternalLink {
  /** What a reader's browser would request. It differs from `link.target` after a redirect of the site's own. */
  url: string
  link: Link
}

/** By URL; nothing for one that is fine. */
export type Verdicts = Map<string, Verdict | undefined>

export interface ExternalOptions extends Omit<ClientOptions, 'config'> {
  links: ExternalLink[]
  config: ExternalConfig | undefined
  cacheFolder: string | undefined
  readCache: boolean
  /** What this run has already found. It is added to. */
  verdicts?: Verdicts
}

/** Gives at most one finding a link. Throws `UserError` when there is no network. */
export async function checkExternalLinks(options: ExternalOptions): Promise<PendingFinding[]> {
  const { links, config = {}, allowPrivate, namedOrigin } = options
  const verdicts: Verdicts = options.verdicts ?? new Map()
  const isFirstCall = verdicts.size === 0
  const isExcluded = exclusionTest(config)
  const isSkipped = (url: URL): boolean =>
    isExcluded(url) || (isExampleHost(url) && url.origin !== namedOrigin)
  const isGuarded = (url: URL): boolean => !allowPrivate && url.origin !== namedOrigin && isPrivateHost(url)
  const urls = [...new Set(links.map(({ url }) => url))]
    .filter((url) => URL.canParse(url))
    .map((url) => new URL(url))
    .filter((url) => isWebUrl(url) && !isSkipped(url))
  const wanted = urls.filter((url) => !isGuarded(url))

  const hours = config.cacheHours ?? defaults.cacheHours
  const cache = new SuccessCache(options.cacheFolder, hours, options.readCache)
  // A success holds only under the settings that made it one.
  const keyOf = (url: URL): string => `${url.href} ${settingsFor(url, config).accept} ${allowPrivate}`
  const due = wanted.filter((url) => !verdicts.has(url.href) && !cache.has(keyOf(url)))
  const onVerdict = (url: URL, verdict: Verdict | undefined): void => {
    verdicts.set(url.href, verdict)
    // A fix writes this URL, which has just been seen to work.
    if (verdict?.replacement && !verdicts.has(verdict.replacement.href)) {
      verdicts.set(verdict.replacement.href, undefined)
    }
    cache.record(keyOf(url), verdict === undefined)
  }
  const client = new Client({ ...options, config })
  try {
    await cache.savingAfter(() => visitLinks(due, { client, isSkipped, onVerdict }))
  } finally {
    await client.network.close()
  }

  if (isFirstCall) noteTotals(due.length, wanted.length - due.length, urls.length - wanted.length, hours)
  return links.flatMap((entry) => {
    const verdict = URL.canParse(entry.url) && verdicts.get(new URL(entry.url).href)
    return verdict ? [findingOf(entry.url, entry.link, verdict, client.headers)] : []
  })
}

function noteTotals(checked: number, cached: number, guarded: number, hours: number): void {
  const remembered = cached > 0 ? `; ${cached} more had passed in the last ${plural(hours, 'hour')}` : ''
  note(`Checked ${plural(checked, 'external URL')}${remembered}.`)
  if (guarded > 0) note(`Skipped ${plural(guarded, 'private URL')}: --allow-private requests those too.`)
}
