import { didYouMean, nearest } from '../../base/text/nearest.ts'
import { withoutPageEnding } from '../../base/text/url.ts'
import type { Reference } from '../../formats/html/references.ts'
import { fragmentOf, hasAnchor, isScripted } from '../external/anchors.ts'
import { Failure } from '../external/http/failure.ts'
import type { Journey } from '../external/http/follower.ts'
import { describe } from '../external/verdict.ts'
import { namesFile } from '../rules/links/link-finding.ts'
import type { Document } from './document.ts'

export interface Judgement {
  rule: string
  message: string
  suggestion?: string | undefined
}

/** Refusals that say nothing about whether the page is there. */
const inconclusive = [401, 403, 407, 408, 429, 999]

/** What is wrong with a link inside the site, if anything. */
export function judgeOwn(link: URL, { kind }: Reference, journey: Journey<Document>): Judgement | undefined {
  const { hops, url, end } = journey
  const path = shown(link)
  const brokenRule = kind === 'asset' || namesFile(link.pathname) ? 'missing-asset' : 'broken-link'
  const via = hops.length > 0 ? `${path} redirects to ${shown(url)}, which` : path
  const unverified = (reason: string): Judgement => ({
    rule: 'external-unverified',
    message: `${via} could not be verified: ${reason}`,
  })
  if (end instanceof Failure) {
    if (end.kind === 'excluded') return undefined
    return end.kind === 'loop'
      ? { rule: brokenRule, message: `${path} redirects without end` }
      : unverified(end.reason)
  }
  if (!end.isFine) {
    if (end.isChallenge || inconclusive.includes(end.status)) return unverified(describe(end))
    return { rule: brokenRule, message: `${via} answers ${describe(end)}` }
  }
  const { type, ids } = end.content
  if (type === 'page' && !ids) return unverified('the page was too slow or too long to read to its end')
  if (kind === 'asset') return undefined

  const landing = new URL(url)
  landing.hash = hops.findLast(({ to }) => to.hash)?.to.hash ?? link.hash
  const fragment = fragmentOf(landing)
  if (ids && fragment && !isScripted(fragment) && !hasAnchor({ ids, isOpaque: false }, landing)) {
    const near = nearest(fragment, ids)
    const message = `${via} has no anchor #${fragment}`
    return { rule: 'broken-anchor', message, suggestion: didYouMean(near && `#${near}`) }
  }
  // Hosts add and drop slashes and `.html` as they see fit, which no writer should have to follow.
  if (!hops[0]?.isPermanent || withoutPageEnding(link.pathname) === withoutPageEnding(url.pathname))
    return undefined
  return {
    rule: 'redirected-link',
    message: `${path} redirects to ${shown(url)}`,
    suggestion: `link to ${shown(url)}${landing.hash}`,
  }
}

function shown(url: URL): string {
  return url.pathname + url.search
}
