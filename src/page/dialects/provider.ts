import { applyAnchors, githubSlugs } from '../gfm/anchors.ts'
import { createPlatformResolver } from '../links/platform-resolver.ts'
import { providerLinks } from '../links/provider-links.ts'
import { markAlerts } from '../tree/alerts.ts'
import type { Dialect } from './dialect.ts'

/** Markdown as the Terraform Registry shows it. */
export const providerDialect: Dialect = {
  name: 'provider',
  createParser: async () => (await import('../gfm/parse.ts')).createGfmParser(),
  transforms: [markAlerts],
  assignAnchors(tree): string[] {
    const slugs = githubSlugs(tree, { items: true })
    // The Registry now links to an argument as `#name-1`, where older links say `#name`.
    return applyAnchors(tree, slugs, (node) =>
      node.type === 'listItem' && slugs.get(node) ? [`${slugs.get(node)}-1`] : [],
    )
  },
  createResolver: (site) => createPlatformResolver(site, providerLinks),
}
