import { misspelt } from '../../../base/text/nearest.ts'
import { PathIndex } from '../../../page/links/path-index.ts'
import { suggestPath } from '../../../page/links/suggest.ts'
import { navEntries } from '../../../site/model/nav.ts'
import { defineRule } from '../rule.ts'
import { listedSections } from './listed-sections.ts'

export const navMissingPage = defineRule({
  id: 'nav-missing-page',
  severity: 'error',
  family: 'nav',
  summary: 'A navigation entry has no page.',
  explanation:
    "A `path` is relative to its section, with no extension. An index page is its folder's path, which is the empty string at the top. The build leaves the entry out.",
  examples: [
    {
      title: 'A misspelt path',
      given: { 'content/docs/index.mdx': 'Welcome.', 'content/docs/install.mdx': 'Download the binary.' },
      wrong: {
        'data/docs-nav-data.json':
          '[\n  { "title": "Overview", "path": "" },\n  { "title": "Install", "path": "instal" }\n]',
      },
      message: 'there is no page for "instal" in docs',
      right: {
        'data/docs-nav-data.json':
          '[\n  { "title": "Overview", "path": "" },\n  { "title": "Install", "path": "install" }\n]',
      },
    },
  ],
  checkSite({ site, report }): void {
    for (const { section, pages } of listedSections(site)) {
      const listed = new Set(navEntries(section.nav, 'page').map(({ slug }) => slug))
      const slugs = new Set(pages.map(({ slug }) => slug))
      let paths: PathIndex | undefined
      for (const entry of navEntries(section.nav, 'page')) {
        const { slug } = entry
        if (slugs.has(slug) || !entry.at) continue
        paths ??= new PathIndex([...slugs].map((other) => `/${other}`))
        const near = suggestPath(
          `/${slug}`,
          paths,
          // A page that has moved is not listed at its new place.
          (path) => !listed.has(path.slice(1)),
        )
        const to = near?.value.slice(1)
        report({
          at: entry.at,
          target: slug,
          message: `there is no page for "${slug}" in ${section.name}`,
          ...misspelt(slug, to, 'add the page, or remove the entry', `"${to}"`),
          fix: near?.certain && to ? { at: entry.at, from: slug, to } : undefined,
        })
      }
    }
  },
})
