import { type Location, startOf } from '../../base/text/location.ts'
import type { CheckedLink, Resolver } from '../../page/links/resolution.ts'
import { themeLinks } from '../../page/links/theme-links.ts'
import type { PageStore } from '../../page/page-store.ts'
import type { PageFacts } from '../../page/tree/facts.ts'
import type { Page, Release, Site } from '../../site/model/model.ts'
import { navEntries } from '../../site/model/nav.ts'

/** An editor asks again after each keystroke, when only one page's links can have changed. */
const resolved = new WeakMap<Resolver, WeakMap<PageFacts, CheckedLink[]>>()

/** Every link that a reader can reach, from the site's pages, which are loaded, and its navigation. */
export function resolveLinks(site: Site, store: PageStore, resolver: Resolver): CheckedLink[] {
  const inNavigation = site.releases.flatMap((release) => linksOfNavigation(release, resolver))
  return linksOfPages(site.pages, store, resolver).concat(inNavigation)
}

export function linksOfPages(pages: Page[], store: PageStore, resolver: Resolver): CheckedLink[] {
  const links: CheckedLink[] = []
  for (const page of pages)
    for (const link of linksOf(page, store.recordOf(page).facts, resolver)) links.push(link)
  return links
}

export function linksOfNavigation(release: Release, resolver: Resolver): CheckedLink[] {
  const { sections, version, id, links: inConfig = [] } = release
  const links = inConfig.map((link): CheckedLink => {
    const resolution = resolver.resolveInNavigation(link.target, sections[0]?.name ?? '', id)
    return { ...link, kind: 'link', version, release: id, resolution }
  })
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
  return links
}

/** Those that the theme shows on every page. */
export async function linksOfTheme(site: Site, resolver: Resolver): Promise<CheckedLink[]> {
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
