import { plural } from '../../../base/terminal.ts'
import { compareLocations } from '../../../base/text/location.ts'
import type { CheckedLink } from '../../../page/links/resolution.ts'
import { defineRule } from '../rule.ts'
import { isMissingFile } from './link-finding.ts'

export const outsideLink = defineRule({
  id: 'outside-link',
  severity: 'warning',
  family: 'links',
  summary: 'A link leads to another site on the same host, so it cannot be checked here.',
  explanation:
    'A site that is published under a base path, such as `/nomad`, shares its domain with other sites. Links to those sites, or to a version that is not here, get one warning for each start of a path, such as `/consul`. To accept them, add that start to `externalPaths`. Set `externalOrigin` to send such links to their real home, which also lets `--external` check them.',
  examples: [
    {
      title: 'A link to a sibling product',
      given: {
        'content/docs/mesh.mdx': 'Go [back](/nomad/docs), or to [the Consul docs](/consul/docs/intro).',
      },
      wrong: { 'content/docs/index.mdx': 'Start with [the mesh](/nomad/docs/mesh).' },
      message: '/consul is outside this site, so 1 link to it cannot be checked',
      right: { 'plumbdoc.config.json': '{ "externalPaths": ["/consul"] }' },
    },
  ],
  checkSite(context): void {
    const { site, shownLinks, report } = context
    if (
      !shownLinks.some(
        ({ resolution: { destination: to } }) => to.kind === 'outside' && !to.declared && !to.url,
      )
    )
      return
    const byPrefix = new Map<string, Map<string, CheckedLink>>()
    for (const link of context.links) {
      const { destination, hops } = link.resolution
      if (destination.kind !== 'outside' || destination.declared || destination.url) continue
      if (hops.length > 0 || isMissingFile(link, site)) continue
      const group = byPrefix.get(destination.prefix) ?? new Map<string, CheckedLink>()
      byPrefix.set(destination.prefix, group.set(JSON.stringify(link.at), link))
    }
    for (const [prefix, group] of byPrefix) {
      const { at, target } = [...group.values()].reduce((a, b) => (compareLocations(a.at, b.at) <= 0 ? a : b))
      report({
        at,
        target,
        identity: prefix,
        message: `${prefix} is outside this site, so ${plural(group.size, 'link')} to it cannot be checked`,
        suggestion: `add "${prefix}" to externalPaths, or set externalOrigin to where it lives`,
      })
    }
  },
})
