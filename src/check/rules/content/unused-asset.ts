import { posix } from 'node:path'
import { walk } from '../../../base/files/walk.ts'
import { startOf } from '../../../base/text/location.ts'
import { decodeUrlPart, splitUrl } from '../../../base/text/url.ts'
import { mediaFile } from '../../../site/contract/tree.ts'
import type { Release } from '../../../site/model/model.ts'
import { defineRule, type SiteContext } from '../rule.ts'

/** Browsers ask for these without a link. */
const wellKnown = /(?:^|\/)(?:favicon|apple-touch-icon)[^/]*$/
const textFile = /\.(?:mdx?|markdown|erb|html|s?css|[cm]?[jt]sx?|jsonc?|webmanifest|ya?ml|toml|vue|astro)$/i
const fileName = /(?<![^\s/\\"'`()<>=,])[^\s/\\"'`()<>=,]+\.[a-z][a-z\d]{2,3}\b/gi

const nameOf = (url: string): string => posix.basename(decodeUrlPart(splitUrl(url).path))

export const unusedAsset = defineRule({
  id: 'unused-asset',
  severity: 'warning',
  isOptional: true,
  family: 'content',
  summary: 'Nothing shows or links to this image, video or PDF.',
  explanation:
    "It is still published with the site. Delete it, unless another website uses it. A file also counts as used if the site's config, styles or code name it. To run this rule once, use `plumbdoc check --only unused-asset`.",
  examples: [
    {
      title: 'An image that no page shows',
      given: { 'public/img/flow.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="40"/>' },
      wrong: { 'content/docs/index.mdx': 'Jobs flow to the clients.' },
      message: 'nothing shows or links to this file',
      right: { 'content/docs/index.mdx': '![How a job flows](/img/flow.svg)' },
    },
  ],
  keepsLink: ({ target, resolution }) =>
    resolution.destination.kind === 'asset' || mediaFile.test(nameOf(target)),
  checkSite(context): void {
    const { site, links, isShown, report } = context
    if (site.translation) return
    const linked = new Set(
      links.flatMap(({ resolution: { destination } }) =>
        destination.kind === 'asset' ? destination.file : [],
      ),
    )
    for (const release of site.releases) {
      const unlinked = [...new Set(release.assets.values())].filter(
        (file) => isShown(file) && mediaFile.test(file) && !linked.has(file) && !wellKnown.test(file),
      )
      const named = unlinked.length > 0 ? namesIn(release, context) : new Set()
      for (const file of unlinked.filter((each) => !named.has(posix.basename(each))))
        report({
          at: startOf(file),
          message: 'nothing shows or links to this file',
          suggestion: 'use it, or delete it',
        })
    }
  },
})

/** The file names that a release's texts mention other than in a link, as in an import or a style sheet. */
function namesIn({ root, filePrefix }: Release, { site: { sources }, links }: SiteContext): Set<string> {
  const inLinks = new Set(links.map(({ at, target }) => `${at.file} ${nameOf(target)}`))
  const names = new Set<string>()
  for (const path of walk(root, '.', { disk: sources.disk }).filter((each) => textFile.test(each))) {
    const file = filePrefix + path
    for (const name of sources.glance(file)?.match(fileName)?.map(decodeUrlPart) ?? [])
      if (!inLinks.has(`${file} ${name}`)) names.add(name)
  }
  return names
}
