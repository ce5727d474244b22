import { Failure } from '../external/http/failure.ts'
import { type Document, resolveUrl } from './document.ts'
import { isInScope } from './scope.ts'
import type { Session } from './session.ts'

const maxSitemaps = 200

/** The site's sitemaps by URL, each cut down to its entries inside the scope. */
export async function readSitemaps({ scope, sitemaps, fetch }: Session): Promise<Map<string, Document>> {
  // A preview's robots.txt and sitemaps name the production origin.
  const here = (url: URL): URL => new URL(scope.origin + url.pathname + url.search)
  const pending = new Set<string>()
  const enqueue = (target: string): void => {
    const url = resolveUrl(target, scope.origin)
    if (url?.pathname.startsWith('/') && pending.size < maxSitemaps) pending.add(here(url).href)
  }
  for (const target of [`${scope.path}/sitemap.xml`, '/sitemap.xml', ...sitemaps]) enqueue(target)

  const found = new Map<string, Document>()
  for (const href of pending) {
    const { url, end } = await fetch(new URL(href))
    if (end instanceof Failure) continue
    const { type, references } = end.content
    if (type === 'sitemap-index') for (const { target } of references) enqueue(target)
    if (type !== 'sitemap') continue
    const entries = references.flatMap((reference) => {
      const listed = resolveUrl(reference.target, url.href)
      return listed?.pathname.startsWith('/') ? [{ reference, listed }] : []
    })
    const isPreview = entries.every(({ listed }) => listed.origin !== scope.origin)
    const own = entries
      .map(({ reference, listed }) => ({ reference, listed: isPreview ? here(listed) : listed }))
      .filter(({ listed }) => isInScope(listed, scope))
      .map(({ reference, listed }) => ({ ...reference, target: listed.href }))
    found.set(url.href, { ...end.content, references: own })
  }
  return found
}
