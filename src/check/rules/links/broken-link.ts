import type { FindingDetails } from '../../../base/finding.ts'
import { joinUrl, splitUrl, withoutPageEnding } from '../../../base/text/url.ts'
import { sourceExtension } from '../../../page/links/relative.ts'
import type { CheckedLink } from '../../../page/links/resolution.ts'
import { spellDestination, withCaseOf } from '../../../page/links/spelling.ts'
import { plainRouteOf, releaseOf } from '../../../site/model/lookup.ts'
import type { SiteContext } from '../rule.ts'
import { defineRule } from '../rule.ts'
import { linkFinding, nearFileFinding, unpublishedAdvice, wantsFile } from './link-finding.ts'
import type { Lead } from './lost-pages.ts'
import { LostPages } from './lost-pages.ts'

export const brokenLink = defineRule({
  id: 'broken-link',
  severity: 'error',
  family: 'links',
  summary: 'A link leads to no page.',
  explanation:
    'Links in pages, partials, props and the navigation are followed as a browser would follow them, through redirects. Correct the path, or add a redirect if the page has moved. Where git knows that the page was renamed or deleted, the finding says so. `--fix` corrects letter case, a doubled slash and a final `/index`.',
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
    const { site, shownLinks, report } = context
    const lostPages = new LostPages(context)
    for (const link of shownLinks) {
      const { destination, hops } = link.resolution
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
      if (nearFile) {
        report(nearFile)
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
          ? `${path} redirects to ${splitUrl(spellDestination(context, link)).path}, where there is no page`
          : `there is no ${destination.file ? 'file' : 'page'} at ${path}${version ? ` in version ${version}` : ''}`
      const lead = context.wantsSuggestions
        ? lostPages.find(route, release, link.resolution.fragment)
        : undefined
      report({
        ...findingWithLead(link, message, lead, context),
        ...(destination.isUncertain && { isWarning: true }),
      })
    }
  },
})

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
  lead: Lead | undefined,
  { site, resolver }: SiteContext,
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
    fragment,
  })
  const finding = linkFinding(link, message, { value, certain: lead.certain && hops.length === 0 }, '')
  return lead.wasRenamed
    ? { ...finding, suggestion: `the page was renamed to ${spelt}; ${finding.suggestion}` }
    : finding
}
