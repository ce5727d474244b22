import type { Advice } from '../../../base/finding.ts'
import { startOf } from '../../../base/text/location.ts'
import { hrefOf } from '../../../base/text/url.ts'
import { writtenFileOf } from '../../../site/model/languages.ts'
import { navEntries } from '../../../site/model/nav.ts'
import { defineRule } from '../rule.ts'
import { listedSections } from './listed-sections.ts'

export const orphanPage = defineRule({
  id: 'orphan-page',
  severity: 'error',
  family: 'nav',
  summary: 'A page is not in its navigation.',
  explanation:
    'Readers cannot find it from the sidebar. Add it to the navigation file. To publish it without showing it there, give its entry `"hidden": true`.',
  examples: [
    {
      title: 'A new page that was never listed',
      given: { 'content/docs/index.mdx': 'Welcome.', 'content/docs/install.mdx': 'Download the binary.' },
      wrong: { 'data/docs-nav-data.json': '[\n  { "title": "Overview", "path": "" }\n]' },
      message: 'the page is not listed in data/docs-nav-data.json',
      right: {
        'data/docs-nav-data.json':
          '[\n  { "title": "Overview", "path": "" },\n  { "title": "Install", "path": "install" }\n]',
      },
    },
  ],
  keepsLink: ({ page }) => !page,
  checkSite({ site, links, isShown, resolver, factsOf, loadFacts, report }): void {
    const linked = new Set(
      links.map(({ resolution: { destination } }) => destination.kind === 'page' && destination.page),
    )
    for (const { section, pages } of listedSections(site)) {
      if (!section.navComplete) continue
      const listed = new Set(navEntries(section.nav, 'page').map(({ slug }) => slug))
      // A section's own index is reached from the section switcher.
      for (const page of pages.filter(
        ({ slug, file }) => slug !== '' && !listed.has(slug) && isShown(file),
      )) {
        // An `href` entry leads to it too, and one that a redirect hides has a finding for that.
        if (linked.has(page) || resolver.resolveServed(hrefOf(site.basePath, page.route)).hops.length > 0)
          continue
        const advise = async (): Promise<Advice> => {
          await loadFacts([page])
          return { suggestion: `add ${JSON.stringify({ title: factsOf(page).title, path: page.slug })}` }
        }
        report({
          at: startOf(page.file),
          target: page.slug,
          message: `the page is not listed in ${writtenFileOf(site, section.navFile ?? '')}`,
          ...(section.navFile?.includes('-nav-data.')
            ? { suggestion: 'add it there', advise }
            : { suggestion: 'add its name to its category there' }),
        })
      }
    }
  },
})
