import type { Page, Section, Site } from '../../../site/model/model.ts'

/** The sections, of every release, that have a navigation file, each with its pages. */
export function listedSections(site: Site): Array<{ section: Section; pages: Page[] }> {
  return site.releases.flatMap((release) =>
    release.sections
      .filter(({ navFile }) => navFile !== undefined)
      .map((section) => ({ section, pages: release.pages.filter((page) => page.section === section.name) })),
  )
}
