import { type Location, startOf } from '../../base/text/location.ts'
import { resolveLinks } from '../../check/reading/site-links.ts'
import type { Resolution } from '../../page/links/resolution.ts'
import type { SiteState } from '../../project/state.ts'
import type { Page } from '../../site/model/model.ts'
import { navEntries } from '../../site/model/nav.ts'

/** A place that names a file: a link, an include, a navigation entry or a redirect's destination. */
export interface Mention {
  /** The file that holds it. */
  holder: string
  /** Slow to find in the navigation, so read it last. */
  readonly at: Location
  written: string
  file: string
  page?: Page | undefined
  /** The id that it asks of that page. */
  fragment: string
}

/** Every mention in the site that leads to a file. One in a partial comes once for each page that shows it. */
export function mentionsIn(state: SiteState): Mention[] {
  const { site, store, resolver } = state
  const links = resolveLinks(site, store, resolver).flatMap((link) =>
    leading(link.resolution, link.target, link.at),
  )
  const redirects = (site.monorepo?.redirects ?? site.redirects).flatMap(
    ({ destination, written, destinationAt }) =>
      /[:*]/.test(destination)
        ? []
        : leading(resolver.resolveServed(destination), written.destination, destinationAt),
  )
  return [...links, ...redirects, ...includesIn(state), ...entriesIn(state)]
}

function leading({ destination, fragment }: Resolution, written: string, at: Location): Mention[] {
  const page = destination.kind === 'page' ? destination.page : undefined
  const file = destination.kind === 'asset' ? destination.file : page?.file
  return file === undefined ? [] : [{ holder: at.file, at, written, file, page, fragment }]
}

function includesIn({ site, store }: SiteState): Mention[] {
  return site.pages.flatMap((page) =>
    store.recordOf(page).facts.includes.map(({ file, at, partial }) => ({
      at,
      get written() {
        return (
          site.sources
            .text(file)
            ?.split('\n')
            [at.line - 1]?.slice(at.column - 1)
            .trimEnd() ?? ''
        )
      },
      holder: file,
      file: partial,
      fragment: '',
    })),
  )
}

function entriesIn({ site }: SiteState): Mention[] {
  return site.releases.flatMap(({ sections, pages }) =>
    sections.flatMap(({ nav, name, navFile }) => {
      if (navFile === undefined) return []
      const bySlug = new Map(pages.filter(({ section }) => section === name).map((page) => [page.slug, page]))
      return navEntries(nav, 'page').flatMap((entry): Mention[] => {
        const page = bySlug.get(entry.slug)
        return page && 'at' in entry
          ? [
              {
                get at() {
                  return entry.at ?? startOf(navFile)
                },
                holder: navFile,
                written: entry.slug,
                file: page.file,
                page,
                fragment: '',
              },
            ]
          : []
      })
    }),
  )
}
