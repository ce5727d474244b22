import { groupBy } from '../../base/collections.ts'
import type { Page, Release, Site } from '../../site/model/model.ts'
import type { SiteReader } from './site-reader.ts'

/** The files whose findings are wanted, where that is not all of them. */
export interface Focus {
  has(file: string): boolean
  /** None of them holds navigation or redirects. */
  isOnlyPages: boolean
  /** Pages that have not been read since a partial of theirs changed. */
  outdated?: ReadonlySet<Page>
}

/** A site's own rules may relate any page to any other, and so do a provider's schema and a translation. */
export function canCheckInPart({ config, locales, translation }: Site): boolean {
  return !config.customRules && !config.examples?.schemas && locales.length === 0 && !translation
}

/**
 * These files, and the pages that may include them. Checking those gives every finding in the files.
 * A page may include another too, which is so rare that it is looked for only with `isThorough`.
 */
export function withIncluders(files: Iterable<string>, reader: SiteReader, isThorough = false): Set<string> {
  const { releases, pages, monorepo } = reader.site
  const documents = new Set(files)
  const isPage = new Set(pages.map(({ file }) => file))
  const holders = groupBy(documents, (file) => monorepo?.releaseHolding(file))
  for (const { id, pages: own, sections, redirectsFile, conventions } of releases) {
    const named = [...(holders.get(id) ?? []), ...(holders.get(undefined) ?? [])]
    const isPartial = (file: string): boolean =>
      !isPage.has(file) &&
      !conventions.pageAt(file) &&
      file !== redirectsFile &&
      !sections.some(({ navFile }) => navFile === file)
    for (const { file } of named.length > 0
      ? reader.including(own, new Set(named), isThorough || named.some(isPartial))
      : [])
      documents.add(file)
  }
  return documents
}

/** The pages among these files, or else all pages, by release. A release that holds none of the files is left out. */
export function pagesAmong(documents: ReadonlySet<string> | undefined, site: Site): Map<Release, Page[]> {
  const { releases, monorepo } = site
  if (!documents || !canCheckInPart(site)) return new Map(releases.map((release) => [release, release.pages]))
  const holders = new Set([...documents].map((file) => monorepo?.releaseHolding(file)))
  return new Map(
    releases
      .filter(({ id }) => holders.has(id) || holders.has(undefined))
      .map((release) => [release, release.pages.filter(({ file }) => documents.has(file))]),
  )
}
