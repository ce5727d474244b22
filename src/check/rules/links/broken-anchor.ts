import type { Location } from '../../../base/text/location.ts'
import { didYouMean } from '../../../base/text/nearest.ts'
import { decodeUrlPart, hrefOf, splitUrl } from '../../../base/text/url.ts'
import { lettersOf } from '../../../page/links/path-index.ts'
import { spellDestination } from '../../../page/links/spelling.ts'
import { suggestAnchor } from '../../../page/links/suggest.ts'
import type { PageFacts } from '../../../page/tree/facts.ts'
import { writtenFileOf } from '../../../site/model/languages.ts'
import { releaseOf } from '../../../site/model/lookup.ts'
import type { Site } from '../../../site/model/model.ts'
import { defineRule } from '../rule.ts'
import { linkFinding, missesAnchor } from './link-finding.ts'

/** Thousands of broken links into a page of thousands of anchors are still reported, but not all guessed at. */
const mostComparisons = 500_000

export const brokenAnchor = defineRule({
  id: 'broken-anchor',
  severity: 'error',
  family: 'links',
  summary: 'A link names an anchor that its page does not have.',
  explanation:
    'Headings, and list items that start with code, get anchors. Correct the part of the link after `#`. If you reworded the heading, you can keep old links working with an alias such as `((#old-name))` after it. `--fix` corrects `##anchor` and letter case.',
  examples: [
    {
      title: "GitHub's form of an anchor, which drops the dot",
      given: { 'content/docs/upgrade.mdx': '## Upgrade to 1.9' },
      wrong: { 'content/docs/index.mdx': 'Read [the notes](/docs/upgrade#upgrade-to-19).' },
      message: '/docs/upgrade has no anchor #upgrade-to-19',
      right: { 'content/docs/index.mdx': 'Read [the notes](/docs/upgrade#upgrade-to-1-9).' },
    },
  ],
  checkSite(context): void {
    const { site, shownLinks, factsOf, report } = context
    let comparisons = 0
    for (const link of shownLinks) {
      const { destination, fragment, hops } = link.resolution
      if (destination.kind !== 'page' || !missesAnchor(link, context)) continue
      const written = splitUrl(link.target)
      const { isGenerated, route, translation } = destination.page
      const file = isGenerated ? hrefOf(site.basePath, route) : (translation ?? destination.page.file)
      const { anchors } = factsOf(destination.page)
      comparisons += anchors.length
      const near =
        !context.wantsSuggestions || comparisons > mostComparisons
          ? undefined
          : suggestAnchor(decodeUrlPart(fragment), anchors)
      const replacement =
        near && (hops.length === 0 || written.fragment === fragment)
          ? { ...near, value: `${written.path}${written.query}#${near.value}` }
          : undefined
      const { linksNameFiles, anchorAliases } = releaseOf(site, link.release).dialect
      const page = written.path || (linksNameFiles ? file : hrefOf(site.basePath, destination.page.route))
      const subject =
        hops.length > 0
          ? `${page} redirects to ${splitUrl(spellDestination(context, link)).path}, which`
          : page
      const addition = anchorAliases ? `((#${fragment})) to` : `<a id="${fragment}"></a> above`
      const advice = isGenerated
        ? `link to a heading or a field of ${file}`
        : `link to a heading of ${file}, or add ${addition} the one that was meant`
      const fence = swallowingFence(fragment, factsOf(destination.page), site)
      const finding = linkFinding(
        link,
        `${subject} has no anchor #${hops.length > 0 ? fragment : written.fragment}`,
        replacement,
        advice,
      )
      if (fence)
        report({
          ...finding,
          fix: undefined,
          guess: undefined,
          suggestion: `the link is right: close the code fence at ${writtenFileOf(site, fence.file)}:${fence.line}, which swallows that heading`,
        })
      else report({ ...finding, suggestion: didYouMean(near && `#${near.value}`) ?? advice })
    }
  },
})

/** The fence that is never closed, if a heading of this name stands below it. */
function swallowingFence(fragment: string, { findings }: PageFacts, { sources }: Site): Location | undefined {
  const wanted = lettersOf(decodeUrlPart(fragment))
  return findings.find(
    ({ rule, at }) =>
      rule === 'unclosed-fence' &&
      (sources.text(at.file) ?? '')
        .split('\n')
        .slice(at.line)
        .some((line) => /^#{1,6} /.test(line) && lettersOf(line) === wanted),
  )?.at
}
