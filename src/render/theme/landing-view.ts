import type { LanguageLink, PageView, SectionView, SiteView } from '../../../components/theme/view.ts'

import { homeHrefOf, leadingSections } from './site-slots.tsx'

/** A section with no index page, described as a page. */
export function landingView(
  site: SiteView,
  section: SectionView,
  articleHtml: string,
  languages: LanguageLink[],
): PageView {
  const releases = site.sections.filter(
    ({ name, product }) => name === section.name && product === section.product,
  )
  const [latest = section] = releases
  const isNewest = leadingSections(site).some(({ href }) => href === section.href)
  return {
    href: section.href,
    title: section.title,
    description: section.description,
    section,
    articleHtml,
    languages,
    contents: [],
    breadcrumbs: [],
    previous: undefined,
    next: undefined,
    editHref: undefined,
    markdownHref: undefined,
    canonicalHref: latest.href,
    versions: releases.map((release) => ({
      title: release.versionLabel,
      href: release.href,
      current: release.version === section.version,
    })),
    outdated: isNewest
      ? undefined
      : { label: section.versionLabel, latestHref: latest === section ? homeHrefOf(site) : latest.href },
  }
}
