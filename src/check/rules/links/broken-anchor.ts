import type { Advice, FindingDetails } from '../../../base/finding.ts'
import { once } from '../../../base/runtime/once.ts'
import type { Location } from '../../../base/text/location.ts'
import { didYouMean } from '../../../base/text/nearest.ts'
import { decodeUrlPart, splitUrl } from '../../../base/text/url.ts'
import { lettersOf } from '../../../page/links/path-index.ts'
import type { CheckedLink } from '../../../page/links/resolution.ts'
import { versionBrokenBy } from '../../../page/links/shared-partials.ts'
import { urlOfPage } from '../../../page/links/site-url.ts'
import { spellDestination } from '../../../page/links/spelling.ts'
import type { PageFacts } from '../../../page/tree/facts.ts'
import { writtenFileOf } from '../../../site/model/languages.ts'
import { releaseOf } from '../../../site/model/lookup.ts'
import type { Page, Site } from '../../../site/model/model.ts'
import type { SiteReader } from '../../reading/site-reader.ts'
import { defineRule } from '../rule.ts'
import type { AnchorLead } from './anchor-leads.ts'
import { AnchorLeads } from './anchor-leads.ts'
import { linkFinding, missesAnchor } from './link-finding.ts'
import { LostAnchors } from './lost-anchors.ts'

export const brokenAnchor = defineRule({
  id: 'broken-anchor',
  severity: 'error',
  family: 'links',
  summary: 'A link names an anchor that its page does not have.',
  explanation:
    'Headings, and list items that start with code, get anchors. Correct the part of the link after `#`. If you reworded the heading, you can keep old links working with an alias such as `((#old-name))` after it. `--fix` corrects `##anchor` and letter case, and follows a heading that git shows was reworded.',
  examples: [
    {
      title: "GitHub's form of an anchor, which drops the dot",
      given: { 'content/docs/upgrade.mdx': '## Upgrade to 1.9' },
      wrong: { 'content/docs/index.mdx': 'Read [the notes](/docs/upgrade#upgrade-to-19).' },
      message: '/docs/upgrade has no anchor #upgrade-to-19',
      right: { 'content/docs/index.mdx': 'Read [the notes](/docs/upgrade#upgrade-to-1-9).' },
    },
  ],
  checkRelease({ site, links, reader, factsOf, report }): void {
    const broken = links
      .filter((link) => missesAnchor(link, reader))
      .map((link) => ({ link, page: (link.resolution.destination as { page: Page }).page }))
    const prepare = once(() => reader.shared(LostAnchors).prepare(broken.map(({ page }) => page)))
    for (const { link, page } of broken) {
      const { fragment } = link.resolution
      const id = decodeUrlPart(fragment)
      const finding = {
        ...findingWithLead(link, page, {}, reader),
        cause: urlOfPage(site, page, id),
        candidates: [],
      }
      const fence = swallowingFence(fragment, factsOf(page), site)
      if (fence)
        finding.suggestion = `the link is right: close the code fence at ${writtenFileOf(site, fence.file)}:${fence.line}, which swallows that heading`
      const advise = async (): Promise<Advice> => {
        prepare()
        const lead = await reader.shared(AnchorLeads).find(page, id)
        const candidates = lead.candidates.map((each) => urlOfPage(site, each.page, each.id))
        return { ...findingWithLead(link, page, lead, reader), candidates }
      }
      report(fence ? finding : { ...finding, advise })
    }
  },
})

function findingWithLead(
  link: CheckedLink,
  page: Page,
  { best, history }: Partial<AnchorLead>,
  context: SiteReader,
): FindingDetails {
  const { site, resolver } = context
  const { fragment, hops } = link.resolution
  const written = splitUrl(link.target)
  const isElsewhere = best !== undefined && best.page !== page
  const path = isElsewhere ? resolver.formatLink(best.page, link) : written.path
  const value = `${path}${written.query}#${best?.id}`
  const replacement =
    best && (hops.length === 0 || written.fragment === fragment)
      ? { value, certain: best.isCertain && !(history && versionBrokenBy(value, link, context)) }
      : undefined

  const { linksNameFiles, anchorAliases } = releaseOf(site, link.release).dialect
  const file = page.isGenerated ? urlOfPage(site, page) : (page.translation ?? page.file)
  const name = written.path || (linksNameFiles ? file : urlOfPage(site, page))
  const subject =
    hops.length > 0 ? `${name} redirects to ${splitUrl(spellDestination(context, link)).path}, which` : name
  const message = `${subject} has no anchor #${hops.length > 0 ? fragment : written.fragment}`
  const addition = anchorAliases ? `((#${fragment})) to` : `<a id="${fragment}"></a> above`
  const advice = page.isGenerated
    ? `link to a heading or a field of ${file}`
    : `link to a heading of ${file}, or add ${addition} the one that was meant`
  const proposal = didYouMean(best && (isElsewhere ? value : `#${best.id}`)) ?? advice
  return {
    ...linkFinding(link, message, replacement, advice),
    suggestion: history ? `${history}; ${proposal}` : proposal,
  }
}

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
