import { startOf } from '../../../base/text/location.ts'
import { hrefOf } from '../../../base/text/url.ts'
import { escapePattern } from '../../../formats/redirects/source-pattern.ts'
import { redirectsFileOf, releaseHolding } from '../../../site/model/lookup.ts'
import { defineRule } from '../rule.ts'

export const removedUrl = defineRule({
  id: 'removed-url',
  severity: 'error',
  family: 'redirects',
  summary: 'A page was removed or moved, and its old URL has no redirect.',
  explanation:
    'Bookmarks and other sites still lead there. This rule runs under `--since` and `--baseline`. When the page was renamed, the finding proposes the rule to add. `plumbdoc mv` adds it for you.',
  examples: [
    {
      title: 'A renamed page',
      before: { 'content/docs/setup.mdx': 'Download the binary.' },
      wrong: { 'content/docs/install.mdx': 'Download the binary.' },
      message: '/docs/setup is gone, and nothing redirects it',
      right: {
        'redirects.js':
          "module.exports = [{ source: '/docs/setup', destination: '/docs/install', permanent: true }]",
      },
    },
  ],
  checkSite({ site, resolver, earlier, report }): void {
    const { linkBase } = site.latest
    for (const { route, file } of earlier?.pages ?? []) {
      const { destination, hops } = resolver.resolveServed(hrefOf(site.basePath, route))
      if (hops.length > 0 || (destination.kind !== 'missing' && destination.kind !== 'outside')) continue
      const url = hrefOf(linkBase, route)
      const successor = site.pages.find((page) => page.file === earlier?.renames.get(file))
      // Rules ignore letter case, so one for a change of case alone would loop.
      if (site.pages.some((page) => page.route.toLowerCase() === route.toLowerCase())) continue
      const release = releaseHolding(site, file)
      const redirectsFile = redirectsFileOf(site, release)
      const to = successor ? hrefOf(linkBase, successor.route) : '/its/replacement'
      const list = redirectsFile ?? release.conventions.newRedirectsFile
      if (list === undefined) continue
      const rule = list.endsWith('.txt')
        ? `${url} ${to}`
        : `{ "source": ${JSON.stringify(escapePattern(url))}, "destination": ${JSON.stringify(to)}, "permanent": true }`
      report({
        at: startOf(redirectsFile ?? file),
        target: url,
        message: `${url} is gone, and nothing redirects it`,
        suggestion: `add to ${list}: ${rule}`,
      })
    }
  },
})
