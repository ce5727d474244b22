import type { RawFinding } from '../../base/finding.ts'
import { sortFindings } from '../../base/finding.ts'
import { type Changes, changesSince } from '../../base/git/changes.ts'
import { mergeBase } from '../../base/runtime/git.ts'
import { compareLocations } from '../../base/text/location.ts'
import { selectedRules } from '../../check/active-rules.ts'
import { withAdvice } from '../../check/findings.ts'
import { describeFindings, onlyNew } from '../../check/known-findings.ts'
import { markdownFile } from '../../site/contract/tree.ts'
import { publishedPages } from '../../site/model/lookup.ts'
import type { Page } from '../../site/model/model.ts'
import type { Project } from '../project.ts'
import type { Comparison, FindingOptions, SiteState } from '../state.ts'
import { ChangedTargets } from './changed-targets.ts'
import { withEarlierSite } from './earlier-site.ts'
import type { BeforeAndNow } from './reach.ts'
import {
  filesToFollow,
  loadPagesAmong,
  pagesJudgedAnew,
  pagesLinkingOutsideAlready,
  partialsGainedOrLost,
  touchedReleases,
} from './reach.ts'
import { findRenames } from './renames.ts'

/** What a change can break in a release that it does not touch. */
const linkRules = ['broken-link', 'broken-anchor', 'redirected-link']

/** What is new in a site since the checked-out branch left `ref`. */
export async function checkSince(
  ref: string,
  project: Project,
  chosen: SiteState,
  { focus, documents: _named, ...selection }: FindingOptions,
): Promise<Comparison> {
  const changes = await changesSince(mergeBase(project.root, ref), project.root)
  const also = await touchedReleases(chosen.site, changes)
  const now = also.length > 0 ? await project.load({ also }) : chosen
  const { site } = now
  const result = await withEarlierSite(site, changes, project, (earlier) => {
    const before = earlier && project.stateOf(earlier)
    return before?.site.monorepo && site.monorepo
      ? compareInMonorepo([before, now], { project, changes, selection })
      : compare(before, now, changes, selection)
  })
  const wanted = result.findings.filter(({ file }) => focus?.has(file) ?? true)
  return { ...result, findings: wanted }
}

async function compare(
  before: SiteState | undefined,
  now: SiteState,
  changes: Changes,
  selection: FindingOptions,
): Promise<Comparison> {
  const options = { ...selection, wantsSuggestions: false }
  const past = await before?.findings({ ...options, isPast: true })
  const earlier = {
    findings: before && past ? describeFindings(past.findings, before.site) : [],
    pages: before ? publishedPages(before.site) : [],
    renames: before ? findRenames(before.site, now.site, changes) : new Map(),
    hasChanged: (path: string) => changes.earlier.has(path),
  }
  if (before) now.store.inherit(before.store)
  const { findings: all, totals } = await now.findings({ ...options, earlier })
  const findings = await withAdvice(onlyNew(all, now.site, earlier))
  now.store.save()
  return { site: now.site, findings, totals, known: all.length - findings.length }
}

interface Run {
  project: Project
  changes: Changes
  selection: FindingOptions
}

/** Checks only the pages that the change can break, and also looks for links to it from releases that the site lacks. */
async function compareInMonorepo(states: BeforeAndNow<SiteState>, run: Run): Promise<Comparison> {
  const { changes, selection } = run
  const [before, now] = states
  const rules = selectedRules(now.site.config, selection)
  const files = filesToFollow([before.site, now.site], changes, rules)
  const documents = files && now.withIncluders(files, true)
  const earlierPages = await loadPagesAmong(before, documents)
  now.store.inherit(before.store)
  const touched: BeforeAndNow<Page[]> = [earlierPages, await loadPagesAmong(now, documents)]
  const targets = new ChangedTargets(states, touched, files)
  const linkingElsewhere = targets.linkingFilesElsewhere()
  linkingElsewhere.catch(() => {})
  if (documents) {
    const reached = [
      targets.linkingFiles(),
      now.withIncluders(partialsGainedOrLost(states, touched)),
      pagesJudgedAnew(states, touched, rules),
    ]
    for (const each of reached) for (const file of each) documents.add(file)
    for (const file of await pagesLinkingOutsideAlready(states, documents)) documents.add(file)
  }
  const judgesRedirect = documents && targets.mayAffect
  const own = await compareIn(documents, states, { ...run, selection: { ...selection, judgesRedirect } })
  const elsewhere = await compareElsewhere(await linkingElsewhere, states, run)
  const isListed = (finding: RawFinding): boolean =>
    own.findings.some((other) => other.rule === finding.rule && compareLocations(other, finding) === 0)
  return {
    ...own,
    findings: sortFindings([...own.findings, ...elsewhere.filter((finding) => !isListed(finding))]),
  }
}

/** What looks new in a partial may have been there for another page, so that page is then checked too. */
async function compareIn(
  documents: Set<string> | undefined,
  states: BeforeAndNow<SiteState>,
  run: Run,
): Promise<Comparison> {
  const result = await compare(...states, run.changes, { ...run.selection, documents })
  const others = result.findings
    .map(({ file }) => file)
    .filter(
      (file) => documents?.has(file) === false && (markdownFile.test(file) || file.includes('partials/')),
    )
  return others.length === 0
    ? result
    : compareIn(new Set([...(documents ?? []), ...states[1].withIncluders(others)]), states, run)
}

async function compareElsewhere(
  files: string[],
  states: BeforeAndNow<SiteState>,
  run: Run,
): Promise<RawFinding[]> {
  const { only: asked } = run.selection
  const only = linkRules.filter((id) => !asked || asked.includes(id) || asked.includes('links'))
  if (files.length === 0 || only.length === 0) return []
  const sides: SiteState[] = []
  for (const { site } of states) {
    const ids = new Set(files.flatMap((file) => site.monorepo?.releaseHolding(file) ?? []))
    const releases = (await site.monorepo?.withNavigation([...ids])) ?? []
    sides.push(
      run.project.stateOf({ ...site, releases, pages: releases.flatMap(({ pages }) => pages), locales: [] }),
    )
  }
  const { findings } = await compareIn(
    (sides[1] as SiteState).withIncluders(files),
    sides as BeforeAndNow<SiteState>,
    {
      ...run,
      selection: { only },
    },
  )
  return findings
}
