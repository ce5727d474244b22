import { groupBy } from '../base/collections.ts'
import type { Page, Release } from '../site/model/model.ts'
import type { SiteReader } from './site-reader.ts'

/** The files whose findings are wanted, where that is not all of them. */
export interface Focus {
  has(file: string): boolean
  /** None of them holds navigation or redirects. */
  isOnlyPages: boolean
  /** Pages that have not been read since a partial of theirs changed. */
  outdated?: ReadonlySet<Page>
}

/** The pages that show these files, by release, or else all pages. A release that the files cannot reach is left out. */
export function pagesIn(
  documents: ReadonlySet<string> | undefined,
  reader: SiteReader,
): Map<Release, Page[]> {
  const { releases, config, locales, translation, monorepo } = reader.site
  // A site's own rules may relate any page to any other, and so do a provider's schema and a translation.
  if (!documents || config.customRules || config.examples?.schemas || locales.length > 0 || translation)
    return new Map(releases.map((release) => [release, release.pages]))
  const pages = new Set(reader.site.pages.map(({ file }) => file))
  const holders = groupBy(documents, (file) => monorepo?.releaseHolding(file))
  return new Map(
    releases.flatMap((release): Array<[Release, Page[]]> => {
      const files = [...(holders.get(release.id) ?? []), ...(holders.get(undefined) ?? [])]
      const mayBePartial = (file: string): boolean =>
        !pages.has(file) &&
        !release.sections.some(({ navFile }) => navFile === file) &&
        file !== release.redirectsFile
      if (files.length === 0) return []
      return [[release, reader.including(release.pages, new Set(files), files.some(mayBePartial))]]
    }),
  )
}
