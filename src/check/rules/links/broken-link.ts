import { joinUrl, splitUrl, withoutPageEnding } from '../../../base/url.ts'
import { sourceExtension } from '../../../page/links/relative.ts'
import { spellDestination, withCaseOf } from '../../../page/links/spelling.ts'
import { suggestPath } from '../../../page/links/suggest.ts'
import { pagesByRoute, plainRouteOf, releaseOf } from '../../../site/model/lookup.ts'
import type { Page, Release } from '../../../site/model/model.ts'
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
  checkSite(context): void {
    const { site, resolver, links, report } = context
    const suggestions = new Map<string, ReturnType<typeof suggestPath>>()
    const pagesIn = new Map<Release, Map<string, Page>>()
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

      const release = releaseOf(site, destination.release ?? link.release)
      const { version, id } = release
      const pages = pagesIn.get(release) ?? pagesByRoute(release.pages, plainRouteOf)
      pagesIn.set(release, pages)
      const route = withoutPageEnding(destination.route.replace(sourceExtension, '')).replace(
        version ? `/${version}/` : '/',
        '/',
      )
      if (!suggestions.has(id + route)) suggestions.set(id + route, suggestPath(route, [...pages.keys()]))
      const near = suggestions.get(id + route)
      const meant = near && pages.get(near.value)
      const replacement = near &&
        meant && {
          value: joinUrl({
            path: near.certain ? withCaseOf(near.value, path) : resolver.spell(meant, link),
            query,
            fragment,
          }),
          certain: near.certain && hops.length === 0,
        }
      const where = version ? ` in version ${version}` : ''
      const message =
        hops.length > 0
          ? `${path} redirects to ${splitUrl(spellDestination(context, link)).path}, where there is no page`
          : `there is no page at ${path}${where}`
      report(linkFinding(link, message, replacement, 'correct the path, or add a redirect for it'))
    }
  },
})
