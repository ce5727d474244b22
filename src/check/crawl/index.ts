import { UserError } from '../../base/errors.ts'
import type { PendingFinding, Report } from '../../base/finding.ts'
import { note, plural } from '../../base/terminal.ts'
import type { Location } from '../../base/text/location.ts'
import type { SiteConfig } from '../../site/config/schema.ts'
import type { ClientOptions } from '../external/http/client.ts'
import { Failure, isLostContact } from '../external/http/failure.ts'
import type { ExternalLink } from '../external/index.ts'
import { judgeOwn } from './judge.ts'
import { reportOf } from './report.ts'
import { parseStart, withLoginAsHeader } from './scope.ts'
import { disallowed, elsewhere, openSession } from './session.ts'
import { type Limits, type Target, walk } from './walk.ts'

const defaultLimits: Limits = { maxPages: 10_000, maxDepth: 100 }

const manyLost = 10

/** What to crawl, and how much of it. */
export interface CrawlRequest {
  url: string
  /** Also check the links that leave the site. */
  external?: boolean | undefined
  allowPrivate?: boolean | undefined
  ignoreRobots?: boolean | undefined
  maxPages?: number | undefined
  maxDepth?: number | undefined
  concurrency?: number | undefined
}

export interface CrawlOptions extends CrawlRequest, Pick<ClientOptions, 'network' | 'env'> {
  config?: Pick<SiteConfig, 'external' | 'rules'> | undefined
  /** Where the external links that passed are remembered. */
  cacheFolder?: string | undefined
  readCache?: boolean | undefined
}

/** Checks a served site. Throws `UserError` when its first page cannot be read. */
export async function crawl(options: CrawlOptions): Promise<Report> {
  const { config = {}, concurrency, ignoreRobots = false } = options
  const { maxPages = defaultLimits.maxPages, maxDepth = defaultLimits.maxDepth } = options
  const { start, external } = withLoginAsHeader(parseStart(options.url), config.external ?? {})
  const session = await openSession(start, { ...options, config: external, concurrency, ignoreRobots })
  const { targets, pages, links, unread } = await walk(session, { maxPages, maxDepth }).finally(() =>
    session.client.network.close(),
  )

  requireSteadySite(targets)
  const withheld = targets.filter(({ journey }) => journey?.end === disallowed).length
  if (withheld > 0)
    note(`Skipped ${plural(withheld, 'URL')} that robots.txt disallows: --ignore-robots requests those too.`)
  if (unread > 0)
    note(
      `Stopped at a limit with ${plural(unread, 'page')} found but not read: raise --max-pages or --max-depth.`,
    )

  const places = new Map(targets.map((target) => [target, placeOf(target)]))
  const findings = [...places].flatMap(([target, at]) => ownFindings(target, at))
  if (options.external) {
    const { checkExternalLinks } = await import('../external/index.ts')
    const outward = [...places].flatMap(([target, at]) => outwardLinks(target, at))
    const { allowPrivate = false, readCache = true, cacheFolder } = options
    const namedOrigin = session.scope.origin
    const settings = { config: config.external, allowPrivate, readCache, cacheFolder, namedOrigin }
    findings.push(...(await checkExternalLinks({ ...options, ...settings, links: outward })))
  }
  const holders = new Map([...places].map(([target, at]) => [at, target.holders]))
  const redact = (text: string): string => session.client.headers.redact(text)
  const shared = findings.map((finding) => ({
    ...finding,
    message: finding.message + alsoIn(holders.get(finding.at)),
  }))
  return reportOf(shared, { pages, links }, config, redact)
}

/** A site that went down half-way has not been checked, and must not pass with warnings. */
function requireSteadySite(targets: Target[]): void {
  const lost = targets
    .map(({ journey }) => journey?.end)
    .filter((end) => end instanceof Failure && isLostContact(end))
  const [first] = lost
  if (first instanceof Failure && lost.length >= manyLost) {
    throw new UserError(`the site stopped answering: ${first.reason}, for ${plural(lost.length, 'URL')}.`)
  }
}

function placeOf({ file, reference }: Target): Location {
  return { file, line: reference.line, column: reference.column, length: reference.target.length }
}

function ownFindings({ url, reference, journey }: Target, at: Location): PendingFinding[] {
  const { target } = reference
  if (!url) return [{ rule: 'malformed-link', at, target, message: `${target} is not a valid URL` }]
  const judgement = journey && judgeOwn(url, reference, journey)
  return judgement ? [{ ...judgement, at, target }] : []
}

function outwardLinks({ url, reference, journey }: Target, at: Location): ExternalLink[] {
  if (!url || (journey && journey.end !== elsewhere)) return []
  const destination = new URL(journey?.hops.at(-1)?.to ?? url)
  destination.hash ||= url.hash
  return [
    { url: destination.href, link: { kind: reference.kind, target: reference.target, at, inexact: true } },
  ]
}

function alsoIn([, second, ...rest]: string[] = []): string {
  if (!second) return ''
  return ` (also in ${second}${rest.length > 0 ? ` and ${plural(rest.length, 'other page')}` : ''})`
}
