import { groupBy } from '../../../base/collections.ts'
import { plural } from '../../../base/terminal.ts'
import { compareLocations } from '../../../base/text/location.ts'
import type { CheckedLink } from '../../../page/links/resolution.ts'
import { defineRule } from '../rule.ts'
import { linksOutsideTo, outsidePrefixOf } from './outside-prefixes.ts'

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
  keepsLink: ({ resolution }) => resolution.destination.kind === 'outside',
  async checkSite({ site, links: outside, reader, isWhole, isShown, report }): Promise<void> {
    for (const [prefix, links] of groupBy(outside, (link) => outsidePrefixOf(link, site))) {
      if (prefix === undefined || !isShown(firstOf(links).at.file)) continue
      for await (const others of isWhole ? [] : linksOutsideTo(prefix, reader)) {
        for (const link of others) links.push(link)
        // Nobody sees the finding then, or its count.
        if (!isShown(firstOf(links).at.file)) break
      }
      const { at, target } = firstOf(links)
      const count = new Set(links.map(({ at }) => `${at.file}:${at.line}:${at.column}`)).size
      report({
        at,
        target,
        identity: prefix,
        message: `${prefix} is outside this site, so ${plural(count, 'link')} to it cannot be checked`,
        suggestion: `add "${prefix}" to externalPaths, or set externalOrigin to where it lives`,
      })
    }
  },
})

const firstOf = (links: CheckedLink[]): CheckedLink =>
  links.reduce((a, b) => (compareLocations(a.at, b.at) <= 0 ? a : b))
