import type { SiteView } from '../../components/theme/view.ts'
import { escapeHtml } from '../base/text/strings.ts'
import { hrefOf } from '../base/text/url.ts'
import type { PageFacts } from '../page/tree/facts.ts'
import type { Page, Site } from '../site/model/model.ts'
import { markdownFileOf } from './out-paths.ts'
import { leadingReleases } from './versions.ts'

/** Without `siteUrl` there is no origin to write, so these hold paths. */
const urlOf = ({ origin = '', basePath }: ListingView, route: string): string =>
  origin + hrefOf(basePath, route)

interface ListingView extends SiteView {
  /** The base path of the files that are not pages. In a Next.js app they lie apart. */
  filesPath: string
}

const fileUrlOf = ({ origin = '', filesPath }: ListingView, file: string): string =>
  origin + hrefOf(filesPath, `/${file}`)

/** The most that the sitemap protocol allows in one file. */
const urlsPerSitemap = 50_000

export interface SitemapEntry {
  route: string
  lastChanged?: string | undefined
}

/** `sitemap.xml`, which becomes an index of further files when one cannot hold every URL. */
export function sitemaps(view: ListingView, routes: SitemapEntry[]): Map<string, string> {
  const listing = (root: string, entry: string, listed: SitemapEntry[], toUrl = urlOf): string => {
    const entries = listed.map(
      ({ route, lastChanged }) =>
        `  <${entry}><loc>${escapeHtml(toUrl(view, route))}</loc>${lastChanged ? `<lastmod>${lastChanged}</lastmod>` : ''}</${entry}>\n`,
    )
    return `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${entries.join('')}</${root}>\n`
  }
  if (routes.length <= urlsPerSitemap) return new Map([['sitemap.xml', listing('urlset', 'url', routes)]])
  const files = new Map<string, string>()
  for (let start = 0; start < routes.length; start += urlsPerSitemap)
    files.set(
      `sitemap-${files.size + 1}.xml`,
      listing('urlset', 'url', routes.slice(start, start + urlsPerSitemap)),
    )
  return files.set(
    'sitemap.xml',
    listing(
      'sitemapindex',
      'sitemap',
      [...files.keys()].map((name) => ({ route: name })),
      fileUrlOf,
    ),
  )
}

export function robots(view: ListingView): string {
  return `User-agent: *\nAllow: /\n${view.origin ? `\nSitemap: ${fileUrlOf(view, 'sitemap.xml')}\n` : ''}`
}

/** An index of the latest pages' Markdown, in the form that llmstxt.org describes. */
export function llmsIndex(
  site: Site,
  view: ListingView,
  pages: Array<{ page: Page; facts: PageFacts }>,
): string {
  const text = (words: string): string => words.replace(/\s+/g, ' ').replace(/[\\[\]<`*]/g, '\\$&')
  const releases = leadingReleases(site)
  const all = releases.flatMap(({ id, edition, sections }) =>
    sections.map(({ name, title }) => ({
      id,
      name,
      title: releases.length > 1 ? `${edition?.product.title}: ${title}` : title,
    })),
  )
  const sections = all.map(({ id, name, title }) => {
    const lines = pages
      .filter(({ page }) => page.release === id && page.section === name)
      .map(({ page, facts }) => {
        const url = fileUrlOf(view, markdownFileOf(page)).replaceAll('(', '%28').replaceAll(')', '%29')
        return `- [${text(facts.title)}](${url})${facts.description ? `: ${text(facts.description)}` : ''}\n`
      })
    return `\n## ${text(title)}\n\n${lines.join('')}`
  })
  return `# ${text(view.title)}\n${view.description ? `\n> ${text(view.description)}\n` : ''}${sections.join('')}`
}
