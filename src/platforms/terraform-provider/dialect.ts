import type { Dialect } from '../../page/dialect.ts'
import { markAlerts } from '../../page/tree/alerts.ts'
import { filterHtml } from '../../page/tree/unsafe.ts'
import { applyAnchors, githubSlugs } from '../kit/anchors.ts'
import { createPlatformResolver } from '../kit/links.ts'
import { providerLinks } from './links.ts'

/** Markdown as the Terraform Registry shows it. */
export const providerDialect: Dialect = {
  name: 'provider',
  createParser: async () => (await import('../../page/gfm/parse.ts')).createGfmParser(),
  transforms: [filterHtml, markAlerts],
  assignAnchors(tree): string[] {
    const slugs = githubSlugs(tree, { items: true })
    // The Registry now links to an argument as `#name-1`, where older links say `#name`.
    return applyAnchors(tree, slugs, (node) =>
      node.type === 'listItem' && slugs.get(node) ? [`${slugs.get(node)}-1`] : [],
    )
  },
  createResolver: (site) => createPlatformResolver(site, providerLinks),
}
