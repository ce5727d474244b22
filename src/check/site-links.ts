import { type Location, startOf } from '../base/text/location.ts'
import type { CheckedLink, Resolver } from '../page/links/resolution.ts'
import { themeLinks } from '../page/links/theme-links.ts'
import type { PageFacts } from '../page/tree/facts.ts'
import type { Page, Site } from '../site/model/model.ts'
import { navEntries } from '../site/model/nav.ts'
import type { CheckedPages } from './page-rules.ts'

/** An editor asks again after each keystroke, when only one page's links can have changed. */
const resolved = new WeakMap<Resolver, WeakMap<PageFacts, CheckedLink[]>>()

/** Every link that a reader can reach, from these loaded pages and the navigation, and where it leads. */
export function resolveLinks(
  site: Site,
  pages: Page[],
  store: CheckedPages,
  resolver: Resolver,
): CheckedLink[] {
  const links = pages.flatMap((page) => linksOf(page, store.recordOf(page).facts, resolver))
  for (const { sections, version, id, links: inConfig = [] } of site.releases) {
    for (const link of inConfig) {
      const resolution = resolver.resolveInNavigation(link.target, sections[0]?.name ?? '', id)
      links.push({ ...link, kind: 'link', version, release: id, resolution })
    }
    for (const { nav, navFile = '', name } of sections) {
      for (const entry of navEntries(nav, 'link')) {
        links.push({
          kind: 'link',
          target: entry.href,
          // Left unread until a finding needs it, as a position in the navigation is slow to find.
          get at(): Location {
            return entry.at ?? startOf(navFile)
          },
          version,
          release: id,
          resolution: resolver.resolveInNavigation(entry.href, name, id),
        })
      }
    }
  }
  return links
}

/** The same, for the links that the theme shows on every page. */
export async function resolveThemeLinks(site: Site, resolver: Resolver): Promise<CheckedLink[]> {
  const { id: release, version } = site.latest
  const links = await themeLinks(site)
  return links.map((link) => ({ ...link, version, release, resolution: resolver.resolve(link.target) }))
}

function linksOf(page: Page, facts: PageFacts, resolver: Resolver): CheckedLink[] {
  const known = resolved.get(resolver) ?? new WeakMap<PageFacts, CheckedLink[]>()
  // Spelt out, because spreading objects of several shapes took a fifth of a warm check.
  const links =
    known.get(facts) ??
    facts.links.map(({ kind, isHtml, target, at, inexact }) => ({
      kind,
      isHtml,
      target,
      at,
      inexact,
      page,
      version: page.version,
      release: page.release,
      resolution: resolver.resolve(target, page, at.file, { kind, isHtml }),
    }))
  resolved.set(resolver, known.set(facts, links))
  return links
}
