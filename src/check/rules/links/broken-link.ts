import { joinUrl, splitUrl, withoutPageEnding } from '../../../base/url.ts'
import { sourceExtension } from '../../../page/links/relative.ts'
import { spellDestination, spellRoute, withCaseOf } from '../../../page/links/spelling.ts'
import { suggestPath } from '../../../page/links/suggest.ts'
import { plainRouteOf } from '../../../site/model/lookup.ts'
import { defineRule } from '../rule.ts'
import { linkFinding, wantsFile } from './link-finding.ts'

export const brokenLink = defineRule({
  id: 'broken-link',
  severity: 'error',
  family: 'links',
  summary: 'A link leads to no page.',
  explanation:
    'Links in pages, partials, props and the navigation are followed as a browser would follow them, through redirects. Correct the path, or add a redirect if the page has moved. `--fix` mends a path that is wrong in letter case alone.',
  examples: [
    {
      title: 'A misspelt path',
      given: { 'content/docs/install.mdx': 'Download the binary.' },
      wrong: { 'content/docs/index.mdx': 'First, [install it](/docs/instal).' },
      message: 'there is no page at /docs/instal',
      right: { 'content/docs/index.mdx': 'First, [install it](/docs/install).' },
    },
  ],
  checkSite({ site, links, report }): void {
    const suggestions = new Map<string, ReturnType<typeof suggestPath>>()
    const routes = new Map(site.releases.map(({ version, pages }) => [version, pages.map(plainRouteOf)]))
    for (const link of links) {
      const { destination, hops, query, fragment } = link.resolution
      const { path } = splitUrl(link.target)
      if (destination.kind === 'loop') {
        report(
          linkFinding(
            link,
            `${path} redirects in a loop`,
            undefined,
            'mend the redirect that redirect-loop reports',
          ),
        )
      }
      if (destination.kind !== 'missing' || wantsFile(link)) continue

      const { version } = link
      const route = withoutPageEnding(destination.route.replace(sourceExtension, '')).replace(
        version ? `/${version}/` : '/',
        '/',
      )
      if (!suggestions.has(version + route))
        suggestions.set(version + route, suggestPath(route, routes.get(version) ?? []))
      const near = suggestions.get(version + route)
      const replacement = near && {
        value: joinUrl({
          path: near.certain ? withCaseOf(near.value, path) : spellRoute(site, link, near.value),
          query,
          fragment,
        }),
        certain: near.certain && hops.length === 0,
      }
      const where = version ? ` in version ${version}` : ''
      const message =
        hops.length > 0
          ? `${path} redirects to ${splitUrl(spellDestination(site, link)).path}, where there is no page`
          : `there is no page at ${path}${where}`
      report(linkFinding(link, message, replacement, 'correct the path, or add a redirect for it'))
    }
  },
})
