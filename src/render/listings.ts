import type { SiteView } from '../../components/theme/view.ts'
import { hrefOf } from '../base/url.ts'
import type { PageFacts } from '../page/tree/facts.ts'
import type { Page, Site } from '../site/model/model.ts'
import { markdownFileOf } from './out-paths.ts'
import { escapeHtml } from './title-html.ts'

/** Without `siteUrl` there is no origin to write, so these hold paths. */
const urlOf = ({ origin = '', basePath }: SiteView, route: string): string => origin + hrefOf(basePath, route)

export function sitemap(view: SiteView, routes: string[]): string {
  const entries = routes.map((route) => `  <url><loc>${escapeHtml(urlOf(view, route))}</loc></url>\n`)
  return `<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${entries.join('')}</urlset>\n`
}

export function robots(view: SiteView): string {
  return `User-agent: *\nAllow: /\n${view.origin ? `\nSitemap: ${urlOf(view, '/sitemap.xml')}\n` : ''}`
}

/** An index of the latest pages' Markdown, in the form that llmstxt.org describes. */
export function llmsIndex(
  site: Site,
  view: SiteView,
  pages: Array<{ page: Page; facts: PageFacts }>,
): string {
  const text = (words: string): string => words.replace(/\s+/g, ' ').replace(/[\\[\]<`*]/g, '\\$&')
  const sections = site.latest.sections.map(({ name, title }) => {
    const lines = pages
      .filter(({ page }) => page.section === name)
      .map(({ page, facts }) => {
        const url = urlOf(view, `/${markdownFileOf(page)}`)
          .replaceAll('(', '%28')
          .replaceAll(')', '%29')
        return `- [${text(facts.title)}](${url})${facts.description ? `: ${text(facts.description)}` : ''}\n`
      })
    return `\n## ${text(title)}\n\n${lines.join('')}`
  })
  return `# ${text(view.title)}\n${view.description ? `\n> ${text(view.description)}\n` : ''}${sections.join('')}`
}
