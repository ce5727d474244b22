import type { NavNode } from '../../../site/model/model.ts'
import { navEntries } from '../../../site/model/nav.ts'
import { defineRule } from '../rule.ts'
import { listedSections } from './listed-sections.ts'

export const navDuplicate = defineRule({
  id: 'nav-duplicate',
  severity: 'error',
  family: 'nav',
  summary: 'A page is listed twice in its navigation.',
  explanation:
    'The sidebar, the breadcrumbs and the next-page link need one place for each page. To point at it from a second place, use an `href` entry.',
  examples: [
    {
      title: 'One page in two places',
      given: { 'content/docs/index.mdx': 'Welcome.', 'content/docs/install.mdx': 'Download the binary.' },
      wrong: {
        'data/docs-nav-data.json':
          '[\n  { "title": "Overview", "path": "" },\n  { "title": "Install", "path": "install" },\n  { "title": "Set up", "path": "install" }\n]',
      },
      message: '"install" is already listed, on line 3',
      right: {
        'data/docs-nav-data.json':
          '[\n  { "title": "Overview", "path": "" },\n  { "title": "Install", "path": "install" },\n  { "title": "Set up", "href": "/docs/install" }\n]',
      },
    },
  ],
  checkSite({ site, report }): void {
    for (const { section } of listedSections(site)) {
      const first = new Map<string, NavNode>()
      for (const entry of navEntries(section.nav, 'page')) {
        const earlier = first.get(entry.slug)
        if (!earlier) first.set(entry.slug, entry)
        if (!earlier || !entry.at) continue
        report({
          at: entry.at,
          target: entry.slug,
          message: `"${entry.slug}" is already listed, on line ${earlier.at?.line}`,
          suggestion: 'remove one entry, or make it an "href" link',
        })
      }
    }
  },
})
