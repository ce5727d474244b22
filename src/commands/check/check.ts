import { Cache } from '../../base/cache.ts'
import { applyEdits } from '../../base/edits.ts'
import type { Report } from '../../base/finding.ts'
import { toReport } from '../../base/finding.ts'
import type { Selection } from '../../check/examine.ts'
import { examine } from '../../check/examine.ts'
import type { EarlierState } from '../../check/known-findings.ts'
import { onlyNew } from '../../check/known-findings.ts'
import type { SiteOptions } from '../../site/load.ts'
import { loadSite } from '../../site/load.ts'
import type { Site } from '../../site/model/model.ts'

export interface CheckPlan {
  site: SiteOptions
  selection: Selection
  /** What to leave out as already known: at most one of them. */
  comparison: { since: string | undefined; baseline: string | undefined }
  fix: boolean
  writeBaseline: string | undefined
}

export interface CheckRun {
  site: Site
  report: Report
  /** How many fixes were made. */
  fixed: number
  /** How many findings were left out as already known. */
  known: number
}

/** One fix can uncover another: `//docs/old` becomes `/docs/old`, which redirects. */
const fixRounds = 5

export async function runCheck(plan: CheckPlan): Promise<CheckRun> {
  let site = await loadSite(plan.site)
  const cache = new Cache(site.root, plan.site)
  const earlier = await earlierState(site, cache, plan)
  let fixed = 0
  for (let round = 1; ; round++) {
    const { findings: all, totals } = await examine(site, cache, plan.selection, earlier)
    let findings = earlier ? onlyNew(all, site, earlier) : all
    const edits = plan.fix && round <= fixRounds ? findings.flatMap(({ fix }) => fix ?? []) : []
    const applied = applyEdits(edits, site.sources.pathOf.bind(site.sources)).length
    if (applied > 0) {
      fixed += applied
      site = await loadSite(plan.site)
      continue
    }
    if (plan.writeBaseline !== undefined) {
      ;(await import('../../check/baseline.ts')).writeBaseline(plan.writeBaseline, all, site)
      findings = []
    }
    return { site, report: toReport(findings, totals), fixed, known: all.length - findings.length }
  }
}

async function earlierState(
  site: Site,
  cache: Cache,
  { comparison: { since, baseline }, selection }: CheckPlan,
): Promise<EarlierState | undefined> {
  if (baseline !== undefined) return (await import('../../check/baseline.ts')).readBaseline(baseline)
  if (since === undefined) return undefined
  const { stateAt } = await import('../../check/since.ts')
  return stateAt(since, site, cache, async (before) => (await examine(before, cache, selection)).findings)
}
