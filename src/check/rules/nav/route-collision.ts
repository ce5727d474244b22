import { startOf } from '../../../base/text/location.ts'
import { hrefOf } from '../../../base/text/url.ts'
import { writtenFileOf } from '../../../site/model/languages.ts'
import { assetRouteOf } from '../../../site/model/lookup.ts'
import { defineRule } from '../rule.ts'

export const routeCollision = defineRule({
  id: 'route-collision',
  severity: 'error',
  family: 'nav',
  summary: 'Two files would be served at one URL.',
  explanation:
    'Only one of them can be published there, so rename the other. URLs that differ only in letter case also clash on macOS, on Windows and on hosts that ignore case.',
  examples: [
    {
      title: 'A page and a folder index',
      given: { 'content/docs/ops.mdx': 'Operations.' },
      wrong: { 'content/docs/ops/index.mdx': 'Run the cluster.' },
      message: '/docs/ops is also the URL of content/docs/ops.mdx',
      right: { 'content/docs/ops/index.mdx': null, 'content/docs/ops/running.mdx': 'Run the cluster.' },
    },
  ],
  checkSite({ site, report }): void {
    const htmlAssets = site.releases.flatMap((release) =>
      [...release.assets]
        .filter(([path]) => path.endsWith('.html'))
        .map(([path, file]) => ({
          file,
          route: assetRouteOf(release, path).replace(/(?:\/index)?\.html$/, ''),
        })),
    )
    // A repository's readers open its files, whose names do not clash.
    const keyOf = (route: string): string =>
      site.latest.dialect.linksNameFiles ? route : route.toLowerCase()
    const owners = new Map<string, string>()
    for (const { file, route } of [...site.pages, ...htmlAssets]) {
      const owner = owners.get(keyOf(route))
      if (owner === undefined) {
        owners.set(keyOf(route), file)
        continue
      }
      const target = hrefOf(site.basePath, route)
      report({
        at: startOf(file),
        target,
        message: `${target} is also the URL of ${writtenFileOf(site, owner)}`,
        suggestion: 'merge the two, or rename one',
      })
    }
  },
})
