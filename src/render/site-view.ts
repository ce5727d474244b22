import { existsSync, readFileSync } from 'node:fs'
import { dirname, extname, join, resolve } from 'node:path'
import type { SectionView, SiteView } from '../../components/theme/view.ts'
import { messageOf, UserError } from '../base/errors.ts'
import { readText } from '../base/files/encoding.ts'
import { relativeFile } from '../base/files/paths.ts'
import { note } from '../base/terminal.ts'
import { decodeUrlPart, hrefOf, splitUrl } from '../base/text/url.ts'
import { mediaFile } from '../site/contract/tree.ts'
import { mainSiteOf } from '../site/model/languages.ts'
import { assetRouteOf } from '../site/model/lookup.ts'
import type { Site } from '../site/model/model.ts'
import { languageOf } from './languages.ts'
import { type SectionSources, viewSection } from './section-view.ts'

/** One at the top is preferred to one in a folder, and SVG to the other formats. */
function findFavicon(assets: string[]): string | undefined {
  const found = ['svg', 'ico', 'png'].flatMap((format) =>
    assets.filter((path) => path.endsWith(`/favicon.${format}`)),
  )
  return found.find((path) => path.lastIndexOf('/') === 0) ?? found[0]
}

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
  const hrefOfFile = (key: 'logo' | 'favicon'): string | undefined => {
    const file = theme[key] === undefined ? undefined : resolver.resolve(theme[key])
    if (file && !['asset', 'external', 'other-scheme'].includes(file.destination.kind))
      throw new UserError(`the config's theme.${key} is ${theme[key]}, and public/ has no such file`)
    return file?.href
  }
  const main = mainSiteOf(site)
  const favicon = findFavicon([...main.latest.assets.keys()])
  return {
    ...languageOf(site),
    messages: sources.messages,
    sharedPath: mainSiteOf(site).basePath,
    title: site.title,
    description,
    basePath: site.basePath,
    origin: siteUrl && new URL(siteUrl).origin,
    theme: {
      accent: theme.accent,
      logoHref: hrefOfFile('logo'),
      links: (theme.links ?? []).map(({ title, href }) => ({ title, href: resolver.resolve(href).href })),
    },
    faviconHref:
      hrefOfFile('favicon') ?? (favicon && hrefOf(main.basePath, assetRouteOf(main.latest, favicon))),
    extraCss: extraCssPaths(site)
      .map((path) => readStyleSheet(path, site))
      .join('\n'),
    sections,
  }
}

const mediaTypes: Record<string, string> = {
  svg: 'image/svg+xml',
  jpg: 'image/jpeg',
  woff: 'font/woff',
  woff2: 'font/woff2',
  ttf: 'font/ttf',
  otf: 'font/otf',
  css: 'text/css',
}

/** The style sheet is served from another folder, so the files beside it have to travel inside it. */
function withFilesInlined(css: string, folder: string, site: Site): string {
  return css.replace(
    /\/\*[\s\S]*?\*\/|url\(\s*(["']?)(?![a-z]+:|[/#])([^"')]+)\1\s*\)/gi,
    (whole, _quote, url: string | undefined) => {
      if (url === undefined) return whole
      const { path, fragment } = splitUrl(url.trim())
      const file = join(folder, decodeUrlPart(path))
      if (!existsSync(file)) {
        note(`theme.css names ${url}, and there is no such file beside it, so readers may not get it.`)
        return whole
      }
      requirePublishable(file, site)
      const extension = extname(file).slice(1).toLowerCase()
      return `url("data:${mediaTypes[extension] ?? `image/${extension}`};base64,${readFileSync(file, 'base64')}${fragment && `#${fragment}`}")`
    },
  )
}

/** Styles, fonts and images are often made by an earlier step, so git may ignore those. */
function requirePublishable(path: string, { sources, root }: Site): void {
  const boundary = sources.boundaryOf('')
  const access = boundary.access(path)
  const isThemeFile = mediaFile.test(path) || Object.hasOwn(mediaTypes, extname(path).slice(1))
  if (access !== 'open' && access !== 'missing' && !(access === 'generated' && isThemeFile))
    throw new Error(`${relativeFile(root, path)} is not published, as it ${boundary.explain(path, access)}`)
}

function readStyleSheet(path: string, site: Site): string {
  try {
    requirePublishable(path, site)
    return withFilesInlined(readText(path), dirname(path), site)
  } catch (error) {
    throw new UserError(`${path}, named by theme.css: ${messageOf(error)}`)
  }
}
