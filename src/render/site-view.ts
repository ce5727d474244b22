import { resolve } from 'node:path'
import type { SectionView, SiteView } from '../../components/theme/view.ts'
import { messageOf, UserError } from '../base/errors.ts'
import { readText } from '../base/text.ts'
import { hrefOf } from '../base/url.ts'
import type { Site } from '../site/model/model.ts'
import { type SectionSources, viewSection } from './section-view.ts'

const favicons = ['/favicon.svg', '/favicon.ico', '/favicon.png']

export function extraCssPaths({ config, root }: Site): string[] {
  return [config.theme?.css ?? []].flat().map((file) => resolve(root, file))
}

export async function viewSite(sources: SectionSources): Promise<SiteView> {
  const { site, resolver } = sources
  const { description, siteUrl, theme = {} } = site.config
  const sections: SectionView[] = []
  for (const release of site.releases) {
    for (const section of release.sections) sections.push(await viewSection(section, release, sources))
  }
  const assets = [...site.latest.assets.keys()]
  const favicon =
    favicons.find((path) => site.latest.assets.has(path)) ??
    assets.find((path) => path.endsWith('/favicon.ico'))
  const logo = theme.logo === undefined ? undefined : resolver.resolve(theme.logo)
  if (logo && !['asset', 'external', 'other-scheme'].includes(logo.destination.kind)) {
    throw new UserError(`the config's theme.logo is ${theme.logo}, and public/ has no such file`)
  }
  return {
    title: site.title,
    description,
    basePath: site.basePath,
    origin: siteUrl && new URL(siteUrl).origin,
    theme: {
      accent: theme.accent,
      logoHref: logo?.href,
      links: (theme.links ?? []).map(({ title, href }) => ({ title, href: resolver.resolve(href).href })),
    },
    faviconHref: favicon && hrefOf(site.basePath, favicon),
    extraCss: extraCssPaths(site).map(readStyleSheet).join('\n'),
    sections,
  }
}

function readStyleSheet(path: string): string {
  try {
    return readText(path)
  } catch (error) {
    throw new UserError(`${path}, named by theme.css: ${messageOf(error)}`)
  }
}
