import { STATUS_CODES } from 'node:http'
import { didYouMean, nearest } from '../../base/text/nearest.ts'
import { fragmentOf, hasAnchor, namesElement, type PageAnchors } from './anchors.ts'
import type { Reply } from './http/client.ts'
import { Failure } from './http/failure.ts'
import { type Hop, type Journey, requestUrl } from './http/follower.ts'

/** What was read of a page: nothing, unless it is HTML whose anchors a link needs. */
export type Content = (PageAnchors & { isComplete: boolean }) | undefined

/** What is wrong with a link. A link that is fine has none. */
export interface Verdict {
  rule: 'external-dead' | 'external-moved' | 'external-anchor' | 'external-unverified'
  /** Follows the URL in the message. */
  predicate: string
  suggestion?: string | undefined
  /** Where the link can safely point instead. */
  replacement?: URL
}

const homePath = /^\/(?:(?:en|[a-z]{2}-[a-z]{2})(?:\/|$))?(?:index\.\w+)?$/i
const signInPath = /\/(?:log[-_]?in|sign[-_]?in|servicelogin|sso|authorize)(?:\.\w+)?\/?$/i
const ownSignInTopic = /log[-_]?in|sign[-_]?in|sso|authorize/i

export function judge(link: URL, { hops, url, end }: Journey<Content>): Verdict | undefined {
  const via = url.href === requestUrl(link).href ? '' : ` (redirected to ${url.href})`
  if (end instanceof Failure) return judgeFailure(end, via)
  if (!end.isFine) return isGone(end) ? dead(describe(end) + via) : unverified(describe(end) + via)
  if (via && signInPath.test(url.pathname) && !ownSignInTopic.test(link.pathname)) {
    return unverified(`it redirects to a sign-in page, ${url.origin}${url.pathname}`)
  }
  const moves = permanentMoves(link, hops)
  const home = homePath.test(link.pathname) ? undefined : moves.find(({ to }) => homePath.test(to.pathname))
  if (home) {
    return {
      rule: 'external-moved',
      predicate: `is probably gone: it redirects to the home page, ${home.to.href}`,
      suggestion: 'find where the page went, or remove the link',
    }
  }
  // A redirect's own fragment replaces the link's.
  const keepsFragment = !hops.some(({ to }) => to.hash)
  return (keepsFragment ? judgeAnchor(link, end.content, via) : undefined) ?? judgeMove(link, moves)
}

export function isGone({ status, isChallenge }: Reply): boolean {
  return (status === 404 || status === 410) && !isChallenge
}

export function describe({ status, isChallenge }: Reply): string {
  const line = `${status} ${STATUS_CODES[status] ?? ''}`.trim()
  if (isChallenge) return `blocked by a bot challenge (${line})`
  if (status === 429) return `the host is limiting requests (${line})`
  return [401, 403, 999].includes(status) ? `blocked (${line})` : line
}

function dead(reason: string): Verdict {
  return { rule: 'external-dead', predicate: `is dead: ${reason}` }
}

function unverified(reason: string, suggestion?: string): Verdict {
  return { rule: 'external-unverified', predicate: `could not be verified: ${reason}`, suggestion }
}

function judgeFailure({ kind, reason }: Failure, via: string): Verdict | undefined {
  if (kind === 'excluded') return undefined
  if (kind === 'no-host' || kind === 'certificate') return dead(reason + via)
  if (kind === 'private') return unverified(reason + via, 'pass --allow-private to request private addresses')
  return unverified(kind === 'loop' ? reason : reason + via)
}

function judgeAnchor(link: URL, page: Content, via: string): Verdict | undefined {
  if (!page || !namesElement(link) || hasAnchor(page, link)) return undefined
  const fragment = fragmentOf(link)
  if (!page.isComplete) return unverified(`the page was too slow or too long to find #${fragment} in`)
  if (page.isOpaque) return undefined
  const near = nearest(
    fragment,
    [...page.ids].map((id) => id.replace(/^user-content-/, '')),
  )
  return {
    rule: 'external-anchor',
    predicate: `has no anchor #${fragment}${via}`,
    suggestion: didYouMean(near && `#${near}`),
  }
}

/** The permanent redirects that start the chain. A detour that returns to the link is no move. */
function permanentMoves(link: URL, hops: Hop[]): Hop[] {
  const own = requestUrl(link).href
  const onward = hops.slice(hops.findLastIndex(({ to }) => requestUrl(to).href === own) + 1)
  const firstTemporary = onward.findIndex(({ isPermanent }) => !isPermanent)
  return firstTemporary === -1 ? onward : onward.slice(0, firstTemporary)
}

function judgeMove(link: URL, moves: Hop[]): Verdict | undefined {
  const last = moves.at(-1)
  if (!last) return undefined
  const to = requestUrl(last.to)
  to.hash = moves.findLast((move) => move.to.hash)?.to.hash ?? link.hash
  const moved: Verdict = { rule: 'external-moved', predicate: `has moved to ${to.href}` }
  if (link.protocol === 'https:' && to.protocol === 'http:') {
    return { ...moved, suggestion: 'the new URL is not https: look at it before you link to it' }
  }
  return { ...moved, suggestion: `link to ${to.href}`, replacement: to }
}
