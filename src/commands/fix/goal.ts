import { UserError } from '../../base/errors.ts'
import { decodeUrlPart, splitUrl, under } from '../../base/text/url.ts'
import { hasAnchor, knowsAnchors } from '../../page/links/anchors.ts'
import type { Resolution } from '../../page/links/resolution.ts'
import type { SiteState } from '../../project/state.ts'
import type { Page } from '../../site/model/model.ts'

/** Resolves a URL from the site's root, which may leave out the base path. */
export function resolveUrl({ site, resolver }: SiteState, url: string): Resolution {
  const hasBase = !url.startsWith('/') || under(site.basePath, splitUrl(url).path) !== undefined
  const served = resolver.resolveServed(url)
  if (hasBase || served.destination.kind === 'page') return served
  const below = resolver.resolveServed(site.basePath + url)
  return below.destination.kind === 'page' || below.destination.kind === 'asset' || !site.monorepo
    ? below
    : served
}

/** Where repaired links are to lead. Throws if a reader would find nothing there. */
export async function goalAt(state: SiteState, url: string): Promise<Resolution> {
  const refusal = (reason: string): UserError => new UserError(`${reason}; nothing was changed`)
  if (!/^(?:\/(?!\/)|https?:\/\/)/.test(url))
    throw refusal(`${url} must start from the site's root, as /docs/install does, or be a full URL`)
  const goal = resolveUrl(state, url)
  const { destination, fragment } = goal
  if (destination.kind === 'page' && !(await pageHasAnchor(state, destination.page, fragment)))
    throw refusal(`${splitUrl(url).path} has no anchor #${decodeUrlPart(fragment)}`)
  const isKnown = destination.kind === 'outside' && (destination.declared || destination.url !== undefined)
  if (isKnown || ['page', 'generated', 'asset', 'external'].includes(destination.kind)) return goal
  throw refusal(`there is no page or file at ${splitUrl(url).path}`)
}

export async function pageHasAnchor({ store }: SiteState, page: Page, fragment: string): Promise<boolean> {
  const { facts } = (await store.load(page)).record
  return !knowsAnchors(facts) || hasAnchor(facts.anchors, fragment)
}
