import type { SectionView, SiteView } from '../../components/theme/view.ts'
import { mainSiteOf } from '../site/model/languages.ts'
import { viewBrand } from './brand-view.ts'
import { languageOf } from './languages.ts'
import { type SectionSources, viewSection } from './section-view.ts'
import { bundleSiteCss } from './site-css.ts'
import type { Assets } from './theme/assets.ts'

export async function viewSite(sources: SectionSources, assets: Assets): Promise<SiteView> {
  const { site, resolver } = sources
  const { description, siteUrl } = site.config
  const sections: SectionView[] = []
  for (const release of site.releases) {
    for (const section of release.sections) sections.push(await viewSection(section, release, sources))
  }
  return {
    ...languageOf(site),
    messages: sources.messages,
    sharedPath: mainSiteOf(site).basePath,
    title: site.title,
    description,
    basePath: site.basePath,
    origin: siteUrl && new URL(siteUrl).origin,
    theme: await viewBrand(site, resolver),
    extraCss: await bundleSiteCss(site, resolver, assets),
    sections,
    resolveHref: (target) => resolver.resolve(target).href,
  }
}
