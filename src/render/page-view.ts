import type { PageView, SectionView, SiteView } from '../../components/theme/view.ts'
import { SourceFile } from '../base/files/sources.ts'
import { hrefOf } from '../base/text/url.ts'
import type { Resolver } from '../page/links/resolution.ts'
import type { PageFacts } from '../page/tree/facts.ts'
import { readFrontMatter } from '../page/tree/front-matter.ts'
import { variablesOf } from '../page/tree/variables.ts'
import { isInOwnLanguage, mainSiteOf, writtenFileOf } from '../site/model/languages.ts'
import { releaseOf } from '../site/model/lookup.ts'
import type { Page, Release, Site } from '../site/model/model.ts'
import type { Article } from './article/article.ts'
import { Counterparts } from './counterparts.ts'
import { createLanguageLinker, languageOf, versionLabelOf } from './languages.ts'
import { markdownFileOf } from './out-paths.ts'
import { type Placement, placePages } from './section-view.ts'
import { allVersionsOf, siblingsOf } from './versions.ts'

export type PageViewer = (
  page: Page,
  facts: PageFacts,
  article: Article,
) => PageView & { section: SectionView }

/** With `loadsAnyVersion`, the switcher also lists the versions that are not loaded. */
export function createPageViewer(
  site: Site,
  resolver: Resolver,
  view: SiteView,
  loadsAnyVersion = false,
): PageViewer {
  const href = (route: string): string => hrefOf(site.basePath, route)
  const languagesAt = createLanguageLinker(site)
  const main = mainSiteOf(site)
  const mainLanguage = languageOf(main)
  const placements = new Map<SectionView, Map<string, Placement>>()
  const counterparts = new Counterparts(site, resolver)
  const sections = site.releases.flatMap((release) =>
    release.sections.map(({ name }) => `${release.id} ${name}`),
  )
  const views = new Map(sections.map((key, index) => [key, view.sections[index]]))
  const sectionIn = (release: string, name: string | undefined): SectionView | undefined =>
    views.get(`${release} ${name}`)

  /** The same page in another release, or else the nearest place that it has. */
  function linkInto(release: Release, page: Page, newest: Release): { href: string; hasPage: boolean } {
    const same = counterparts.find(page, release, newest)
    const near = same ?? counterparts.above(page, release)
    const section = sectionIn(release.id, page.section) ?? sectionIn(release.id, release.sections[0]?.name)
    return { href: near ? href(near.route) : (section?.href ?? href('')), hasPage: same !== undefined }
  }

  return (page, { title, description, image, isSplash }, article) => {
    const section = sectionIn(page.release, page.section) as SectionView
    if (!placements.has(section)) placements.set(section, placePages(section, view.messages))
    const unlisted = { breadcrumbs: [{ title: section.title, href: section.href }] }
    const own = releaseOf(site, page.release)
    const siblings = siblingsOf(site, own)
    const newest = siblings[0] ?? own
    const versions = (siblings.length > 1 ? siblings : []).map((release) => ({
      title: versionLabelOf(release, view.messages),
      ...linkInto(release, page, newest),
      current: release === own,
    }))
    const { href: latestHref, hasPage } = linkInto(newest, page, newest)
    const canonical = counterparts.atSameRoute(page, newest) ?? page
    return {
      kind: isSplash ? 'splash' : 'doc',
      imageHref: image && resolver.resolve(image, page, page.file).href,
      frontMatter: site.config.theme?.components && frontMatterOf(page, site),
      href: href(page.route),
      title,
      description,
      section,
      articleHtml: article.html,
      contents: article.contents,
      ...(placements.get(section)?.get(href(page.route)) ?? unlisted),
      editHref:
        page.version && own.filePrefix
          ? undefined
          : editHrefOf(site.config.editUrl, writtenFileOf(site, page.file)),
      markdownHref: href(`/${markdownFileOf(page)}`),
      canonicalHref: hrefOf((isInOwnLanguage(site, canonical.file) ? site : main).basePath, canonical.route),
      languages: languagesAt(page),
      untranslated: isInOwnLanguage(site, page.file) ? undefined : mainLanguage,
      versions: (loadsAnyVersion && allVersionsOf(page, site, versions)) || versions,
      outdated: own === newest || own.isUnreleased ? undefined : { label: own.label, latestHref, hasPage },
    }
  }
}

function frontMatterOf(page: Page, { sources, config }: Site): Record<string, unknown> | undefined {
  const source = sources.read(page.file)
  return source instanceof SourceFile
    ? readFrontMatter(source, variablesOf(config, page.version)).fields
    : undefined
}

function editHrefOf(editUrl: string | undefined, file: string): string | undefined {
  const path = hrefOf('', file)
  if (editUrl === undefined) return undefined
  return editUrl.includes('{path}')
    ? editUrl.replace('{path}', () => path)
    : `${editUrl.replace(/\/+$/, '')}/${path}`
}
