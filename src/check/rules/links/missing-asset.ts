import { decodeUrlPart, hrefOf, joinUrl, splitUrl, under } from '../../../base/text/url.ts'
import { PathIndex } from '../../../page/links/path-index.ts'
import type { CheckedLink } from '../../../page/links/resolution.ts'
import { urlReached } from '../../../page/links/site-url.ts'
import { spellRoute, withCaseOf } from '../../../page/links/spelling.ts'
import { suggestPath } from '../../../page/links/suggest.ts'
import { defineRule } from '../rule.ts'
import {
  isMissingFile,
  linkFinding,
  nearFileFinding,
  proposedUrls,
  unpublishedAdvice,
} from './link-finding.ts'

export const missingAsset = defineRule({
  id: 'missing-asset',
  severity: 'error',
  family: 'links',
  summary: 'An image or other file that a page shows, or links to, does not exist.',
  explanation:
    'Upper and lower case must match, because they must on most hosts. `--fix` corrects a name that differs only in that way.',
  examples: [
    {
      title: 'A name in the wrong letter case',
      given: { 'public/img/flow.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="40"/>' },
      wrong: { 'content/docs/index.mdx': '![How a job flows](/img/Flow.svg)' },
      message: 'there is no file at /img/Flow.svg',
      right: { 'content/docs/index.mdx': '![How a job flows](/img/flow.svg)' },
    },
  ],
  checkRelease({ site, release, links, resolver, report }): void {
    const missing = links.filter((link) => isMissingFile(link, site))
    const placeOf = ({ at, target }: CheckedLink): string => `${at.file}:${at.line} ${target}`
    const shown = new Set(missing.filter(({ kind }) => kind === 'asset').map(placeOf))
    let paths: PathIndex | undefined
    // An image that links to itself is one finding.
    for (const link of missing.filter((each) => each.kind === 'asset' || !shown.has(placeOf(each)))) {
      const { destination, path: servedPath, hops } = link.resolution
      const written = splitUrl(link.target)
      const { assets, linkBase } = release
      const route =
        destination.kind === 'missing'
          ? destination.route
          : decodeUrlPart(under(linkBase, servedPath) ?? servedPath)
      paths ??= new PathIndex(assets.keys())
      const near = suggestPath(route, paths, () => true)
      const rewrite = (value: string): string =>
        under(linkBase, written.path) === undefined ? hrefOf('', value) : spellRoute(site, link, value)
      const replacement = near && {
        value: joinUrl({
          ...written,
          path: near.certain ? withCaseOf(near.value, written.path) : rewrite(near.value),
        }),
        certain: near.certain && hops.length === 0,
      }
      const isGood =
        replacement &&
        resolver.resolve(replacement.value, link.page, link.at.file, link).destination.kind !== 'missing'
      // A file that is there, and only not published, is what the writer meant.
      const advice = unpublishedAdvice(link, site)
      const finding =
        nearFileFinding(link) ??
        linkFinding(
          link,
          `there is no file at ${written.path}`,
          isGood && !advice ? replacement : undefined,
          advice ?? 'add the file, or correct the path',
        )
      report({
        ...finding,
        cause: urlReached(site, link.resolution),
        candidates: proposedUrls(finding, link, { site, resolver }),
      })
    }
  },
})
