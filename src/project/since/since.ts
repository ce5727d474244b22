import type { RawFinding } from '../../base/finding.ts'
import { sortFindings } from '../../base/finding.ts'
import { changesSince } from '../../base/git/changes.ts'
import { mergeBase } from '../../base/runtime/git.ts'
import { compareLocations } from '../../base/text/location.ts'
import type { Selection } from '../../check/active-rules.ts'
import { describeFindings, onlyNew } from '../../check/known-findings.ts'
import { publishedPages } from '../../site/model/lookup.ts'
import type { Site } from '../../site/model/model.ts'
import type { Project } from '../project.ts'
import type { Comparison, FindingOptions } from '../state.ts'
import { withEarlierSite } from './earlier-site.ts'
import { editedReleases, filesLinkingToLosses, lossesBetween, touchedReleases } from './reach.ts'
import { findRenames } from './renames.ts'

/** What a change can break in a release that it does not touch. */
const linkRules = ['broken-link', 'broken-anchor', 'redirected-link']

/** What is new in a site since the checked-out branch left `ref`. */
export async function checkSince(
  ref: string,
  project: Project,
  { focus, ...selection }: FindingOptions,
): Promise<Comparison> {
  const result = await compareWith(ref, project, selection)
  return { ...result, findings: result.findings.filter(({ file }) => focus?.has(file) ?? true) }
}

async function compareWith(ref: string, project: Project, selection: FindingOptions): Promise<Comparison> {
  const { root } = project
  const [changes, { site: chosen }] = await Promise.all([
    changesSince(mergeBase(root, ref), root),
    project.load(),
  ])
  const also = await touchedReleases(chosen, changes)
  const site = also.length > 0 ? (await project.load({ also })).site : chosen

  const compare = (
    now: Site,
    rules: Selection,
    narrow?: (whole: Site) => Site,
  ): Promise<Comparison & { linking: string[]; losesAny: boolean }> =>
    withEarlierSite(now, changes, project, async (earlierSite) => {
      const before = earlierSite && project.stateOf(narrow?.(earlierSite) ?? earlierSite)
      const past = await before?.findings({ ...rules, isPast: true, wantsSuggestions: false })
      const earlier = {
        findings: before && past ? describeFindings(past.findings, before.site) : [],
        pages: before ? publishedPages(before.site) : [],
        renames: before ? findRenames(before.site, now, changes) : new Map(),
        hasChanged: (path: string) => changes.earlier.has(path),
      }
      const after = project.stateOf(narrow?.(now) ?? now)
      const { findings: all, totals } = await after.findings({ ...rules, earlier })
      after.store.save()
      const findings = onlyNew(all, now, earlier)
      const linking = before && !narrow ? await filesLinkingToLosses(before, after) : []
      return {
        site: now,
        findings,
        totals,
        known: all.length - findings.length,
        linking,
        losesAny: !before || lossesBetween(before, after).length > 0,
      }
    })

  // A site's own rules may relate any page to any other.
  const edited = site.config.customRules?.length ? undefined : editedReleases(site, changes)
  const part = edited && (await compare(site, selection, (whole) => withReleases(edited, whole)))
  // A finding that stands for several places may be an old one in a release that was left out.
  if (part && !part.losesAny && part.findings.every(({ identity }) => identity === undefined)) return part

  const own = await compare(site, selection)
  const only = linkRules.filter(
    (id) => !selection.only || selection.only.includes(id) || selection.only.includes('links'),
  )
  if (own.linking.length === 0 || only.length === 0) return own
  const holders = own.linking.flatMap((file) => site.monorepo?.releaseHolding(file) ?? [])
  const { site: wider } = await project.load({ also: [...also, ...holders] })
  const elsewhere = await compare(wider, { only }, (whole) => narrowedTo(own.linking, whole))
  const isListed = (finding: RawFinding): boolean =>
    own.findings.some((other) => other.rule === finding.rule && compareLocations(other, finding) === 0)
  return {
    ...own,
    findings: sortFindings([...own.findings, ...elsewhere.findings.filter((finding) => !isListed(finding))]),
  }
}

function withReleases(ids: Set<string>, site: Site): Site {
  const releases = site.releases.filter(({ id }) => ids.has(id))
  return { ...site, releases, pages: releases.flatMap(({ pages }) => pages) }
}

/** The site with only the pages that are among these files, or that may include one of them. */
function narrowedTo(files: string[], site: Site): Site {
  const named = new Set(files)
  const withPartial = new Set(
    site.releases.filter(({ partials }) => partials.some((file) => named.has(file))).map(({ id }) => id),
  )
  return {
    ...site,
    locales: [],
    pages: site.pages.filter(({ file, release }) => named.has(file) || withPartial.has(release)),
  }
}
