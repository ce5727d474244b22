import { UserError } from '../../base/errors.ts'
import { hrefOf, isAbsoluteUrl, isUnder, joinUrl, splitUrl, withoutPageEnding } from '../../base/text/url.ts'
import { fillTemplate, slotsOf } from '../../formats/redirects/destination.ts'
import { createMatcher, followRedirects, type Matcher, visitKey } from '../../formats/redirects/matcher.ts'
import { parseRule } from '../../formats/redirects/parse-rule.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { escapePattern, exactPath } from '../../formats/redirects/source-pattern.ts'
import type { Relocation } from '../../site/contract/move.ts'
import type { Page, Site } from '../../site/model/model.ts'

/** What a move asks of the redirects file. Paths are as that file writes them. */
export interface RedirectPlan {
  removed: RedirectRule[]
  retargeted: Map<RedirectRule, string>
  added: Array<{ source: string; destination: string }>
}

export function planRedirects(move: Relocation, isLiteral: boolean): RedirectPlan {
  const { latest } = move.before
  const { basePath, redirects } = rulesInForce(move.before)
  const served = ({ route }: Page): string => hrefOf(basePath, route)
  const spelled = (route: string): string =>
    (isLiteral ? String : escapePattern)(hrefOf(latest.linkBase, route))
  const written = ({ route, isIndex }: Page): string =>
    spelled(route) + (isLiteral && route ? `${isIndex ? '/index' : ''}.html` : '')
  const moves = [...move.pages].filter(([was, now]) => was.route !== now.route)
  const matcher = createMatcher(redirects)

  // A page that comes back to an old address must not be sent away from it.
  const arrivals = new Set(moves.map(([, now]) => pageKey(served(now))))
  const removed = redirects.filter(({ source, conditional }) => {
    const path = exactPath(source)
    return !conditional && path !== undefined && arrivals.has(pageKey(path))
  })
  const kept = redirects.filter((rule) => !removed.includes(rule))
  const keptMatcher = createMatcher(kept)
  for (const [, now] of moves) {
    const { sourceAt, written: rule } = keptMatcher.match(served(now))?.rule ?? {}
    if (sourceAt)
      throw new UserError(
        `${sourceAt.file}:${sourceAt.line}: the redirect from ${rule?.source} would hide ${now.file}`,
      )
  }

  // A rule that matches a hidden page's address goes on doing so, and needs no other.
  const vacated = moves.filter(([was]) => !keptMatcher.match(served(was)))
  const successors = new Map(vacated.map(([was, now]) => [pageKey(served(was)), written(now)]))
  const retargeted = new Map<RedirectRule, string>()
  for (const rule of kept) {
    const hasSlots = slotsOf(parseRule(rule).template).length > 0
    const destination = hasSlots ? intoMovedFolder(rule, move) : flattened(rule, matcher, successors)
    if (destination !== undefined) retargeted.set(rule, destination)
  }

  // Rules ignore letter case, so one for a change of case alone would loop.
  const renamed = vacated.filter(([was]) => !arrivals.has(pageKey(served(was))))
  const added = renamed.flatMap(([was, now]) => {
    const sources = new Set([written(was), spelled(was.route)])
    return [...sources].map((source) => ({ source, destination: written(now) }))
  })
  return { removed, retargeted, added }
}

/** On a shared host every product's rules apply, as they are written. */
function rulesInForce(site: Site): Pick<Site, 'basePath' | 'redirects'> {
  return site.monorepo ? { basePath: site.monorepo.mount, redirects: site.monorepo.redirects } : site
}

function pageKey(url: string): string {
  return withoutPageEnding(visitKey(url))
}

/** The new address of the moved page that a rule leads to, at once or through permanent rules. */
function flattened(
  rule: RedirectRule,
  matcher: Matcher,
  successors: Map<string, string>,
): string | undefined {
  const { url, hops, loops } = followRedirects(matcher, fillTemplate(parseRule(rule).template, {}))
  if (loops || isAbsoluteUrl(url) || hops.some(({ status }) => status !== 301 && status !== 308))
    return undefined
  const path = successors.get(pageKey(url))
  return path && joinUrl({ ...splitUrl(url), path })
}

/** `/a/:path* → /old/:path*` follows the folder, unless something else is still answered for under `/old`. */
function intoMovedFolder(rule: RedirectRule, { folder, before, after }: Relocation): string | undefined {
  if (!folder) return undefined
  const old = escapePattern(hrefOf(before.latest.linkBase, folder.was.route))
  const { basePath, redirects } = rulesInForce(before)
  const oldServed = escapePattern(hrefOf(basePath, folder.was.route))
  const isStillUsed =
    redirects.some(({ source }) => isUnder(source, oldServed)) ||
    after.pages.some(({ route }) => isUnder(route, folder.was.route))
  if (isStillUsed || !isUnder(rule.written.destination, old)) return undefined
  return (
    escapePattern(hrefOf(before.latest.linkBase, folder.now.route)) +
    rule.written.destination.slice(old.length)
  )
}
