import type { Advice, FindingDetails } from '../../../base/finding.ts'
import { decodeUrlPart, joinUrl, splitUrl, withoutPageEnding } from '../../../base/text/url.ts'
import { hasAnchor } from '../../../page/links/anchors.ts'
import { sourceExtension } from '../../../page/links/relative.ts'
import type { CheckedLink } from '../../../page/links/resolution.ts'
import { versionBrokenBy } from '../../../page/links/shared-partials.ts'
import { urlOfPage, urlReached } from '../../../page/links/site-url.ts'
import { spellDestination, withCaseOf } from '../../../page/links/spelling.ts'
import { plainRouteOf, releaseOf } from '../../../site/model/lookup.ts'
import type { Release } from '../../../site/model/model.ts'
import type { SiteReader } from '../../reading/site-reader.ts'
import { defineRule } from '../rule.ts'
import { linkFinding, nearFileFinding, proposedUrls, unpublishedAdvice, wantsFile } from './link-finding.ts'
import { LostAnchors } from './lost-anchors.ts'
import type { Lead } from './lost-pages.ts'
import { LostPages } from './lost-pages.ts'

export const brokenLink = defineRule({
  id: 'broken-link',
  severity: 'error',
  family: 'links',
  summary: 'A link leads to no page.',
  explanation:
    'Links in pages, partials, props and the navigation are followed as a browser would follow them, through redirects. Correct the path, or add a redirect if the page has moved. Where git knows that the page was renamed or deleted, the finding says so. `--fix` follows a rename, and corrects letter case, a doubled slash and a final `/index`. `plumbdoc fix` helps with the rest.',
  examples: [
    {
      title: 'A misspelt path',
      given: { 'content/docs/install.mdx': 'Download the binary.' },
      wrong: { 'content/docs/index.mdx': 'First, [install it](/docs/instal).' },
      message: 'there is no page at /docs/instal',
      right: { 'content/docs/index.mdx': 'First, [install it](/docs/install).' },
    },
  ],
  checkRelease({ site, links, reader, report }): void {
    for (const link of links) {
      const { destination, hops } = link.resolution
      if (destination.kind !== 'missing' && destination.kind !== 'loop') continue
      const { path } = splitUrl(link.target)
      if (destination.kind === 'loop')
        report(
          linkFinding(
            link,
            `${path} redirects in a loop`,
            undefined,
            'fix the redirect that redirect-loop reports',
          ),
        )
      if (destination.kind !== 'missing' || wantsFile(link)) continue
      const nearFile = nearFileFinding(link) ?? movedFinding(link, destination.movedTo)
      const cause = urlReached(site, link.resolution)
      if (nearFile) {
        report({ ...nearFile, cause, candidates: proposedUrls(nearFile, link, reader) })
        continue
      }
      const release = releaseOf(site, destination.release ?? link.release)
      const { version } = release
      const route = withoutPageEnding(tidied(destination.route).replace(sourceExtension, '')).replace(
        version ? `/${version}/` : '/',
        '/',
      )
      const message =
        hops.length > 0
          ? `${path} redirects to ${splitUrl(spellDestination(reader, link)).path}, where there is no page`
          : `there is no ${destination.file ? 'file' : 'page'} at ${path}${version ? ` in version ${version}` : ''}`
      report({
        ...findingWithLead(link, message, undefined, reader),
        cause,
        candidates: [],
        advise: () => adviceOn(link, route, release, reader),
        ...(destination.isUncertain && { isWarning: true }),
      })
    }
  },
})

async function adviceOn(
  link: CheckedLink,
  route: string,
  release: Release,
  reader: SiteReader,
): Promise<Advice> {
  const lostPages = reader.shared(LostPages)
  const lead = await lostPages.find(route, release, link.resolution.fragment)
  return {
    ...findingWithLead(link, '', await withAnchorFollowed(lead, link, reader), reader),
    candidates: lostPages.candidates(route, release, lead).map((page) => urlOfPage(reader.site, page)),
  }
}

/** A rename is only applied to a link whose anchor is there too, or the fix would trade one error for another. */
async function withAnchorFollowed(
  lead: Lead | undefined,
  { resolution: { fragment } }: CheckedLink,
  reader: SiteReader,
): Promise<(Lead & { fragment?: string }) | undefined> {
  if (!lead || 'advice' in lead || !lead.wasRenamed || fragment === '') return lead
  await reader.loadFacts([lead.page])
  if (hasAnchor(reader.factsOf(lead.page).anchors, fragment)) return lead
  const { now } = (await reader.shared(LostAnchors).fateOf(lead.page, decodeUrlPart(fragment))) ?? {}
  if (!now) return { ...lead, certain: false }
  return { ...lead, page: now.page, fragment: now.id, certain: lead.certain && now.isCertain }
}

function movedFinding(link: CheckedLink, movedTo: string | undefined): FindingDetails | undefined {
  if (movedTo === undefined) return undefined
  const written = splitUrl(link.target)
  const value = movedTo.includes('#') ? movedTo : joinUrl({ ...written, path: movedTo })
  const message = `there is no page at ${written.path}, and its redirect does not apply to a click inside the site`
  return linkFinding(link, message, { value, certain: true }, '')
}

/** Without the slips that have one reading: a doubled slash, and `index` at the end. */
function tidied(path: string): string {
  return path.replace(/(?<!:)\/{2,}/g, '/').replace(/(?<=.)\/index\/?$/, '')
}

function findingWithLead(
  link: CheckedLink,
  message: string,
  lead: (Lead & { fragment?: string }) | undefined,
  { site, resolver }: SiteReader,
): FindingDetails {
  const advice = unpublishedAdvice(link, site)
  if (advice || !lead || 'advice' in lead) {
    const canRedirect = releaseOf(site, link.release).conventions.newRedirectsFile !== undefined
    const usual = canRedirect ? 'correct the path, or add a redirect for it' : 'correct the path'
    return linkFinding(link, message, undefined, advice ?? (lead && 'advice' in lead ? lead.advice : usual))
  }
  const { hops, query, fragment } = link.resolution
  const spelt = resolver.formatLink(lead.page, link)
  // The writer's own form is kept where the resolver agrees that it leads to that page.
  const own = withCaseOf(plainRouteOf(lead.page), tidied(splitUrl(link.target).path))
  const reached = lead.certain ? resolver.resolve(own, link.page, link.at.file, link).destination : undefined
  const value = joinUrl({
    path: reached?.kind === 'page' && reached.page === lead.page ? own : spelt,
    query,
    fragment: lead.fragment ?? fragment,
  })
  const certain =
    lead.certain &&
    hops.length === 0 &&
    !(lead.wasRenamed && versionBrokenBy(value, link, { site, resolver }))
  const finding = linkFinding(link, message, { value, certain }, '')
  return lead.wasRenamed
    ? { ...finding, suggestion: `the page was renamed to ${spelt}; ${finding.suggestion}` }
    : finding
}
