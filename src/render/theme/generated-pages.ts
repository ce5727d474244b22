// The views of the pages that no writer made.
import { homeHrefOf, leadingSections } from '../../../components/theme/menus.ts'
import type { LanguageLink, PageView, SectionView, SiteView } from '../../../components/theme/view.ts'

export function homeView(site: SiteView, languages: LanguageLink[]): PageView {
  const { title, description } = site
  const href = homeHrefOf(site)
  const lists = { languages, contents: [], breadcrumbs: [], versions: [] }
  return { kind: 'home', href, canonicalHref: href, title, description, ...lists }
}

export function notFoundView(site: SiteView, languages: LanguageLink[], redirectScript: string): PageView {
  const { description, canonicalHref, ...home } = homeView(site, languages)
  return {
    ...home,
    kind: 'not-found',
    href: `${home.href}404`,
    title: site.messages.notFound,
    redirectScript,
  }
}

/** For a section with no index page. */
export function landingView(site: SiteView, languages: LanguageLink[], section: SectionView): PageView {
  const releases = site.sections.filter(
    ({ name, product }) => name === section.name && product === section.product,
  )
  const [latest = section] = releases
  const isNewest = leadingSections(site).some(({ href }) => href === section.href)
  return {
    ...homeView(site, languages),
    kind: 'doc',
    href: section.href,
    title: section.title,
    description: section.description,
    section,
    canonicalHref: latest.href,
    versions: releases.map((release) => ({
      title: release.versionLabel,
      href: release.href,
      current: release.version === section.version,
    })),
    outdated:
      isNewest || section.isUnreleased
        ? undefined
        : { label: section.versionLabel, latestHref: latest === section ? homeHrefOf(site) : latest.href },
  }
}
