import { applyEdits } from '../../base/files/edits.ts'
import type { Report } from '../../base/finding.ts'
import { toReport } from '../../base/finding.ts'
import type { Selection } from '../../check/active-rules.ts'
import { onlyNew } from '../../check/known-findings.ts'
import type { SiteOptions } from '../../platforms/load.ts'
import { Project } from '../../project/project.ts'
import type { Comparison } from '../../project/since/since.ts'
import type { Site } from '../../site/model/model.ts'

export interface CheckPlan {
  site: SiteOptions
  selection: Selection
  /** What to leave out as already known: at most one of them. */
  comparison: { since: string | undefined; baseline: string | undefined }
  runExamples: boolean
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
  const project = new Project(plan.site)
  const runner = plan.runExamples
    ? new (await import('../../check/examples/commands/runner.ts')).ExampleRunner(project.root, project.cache)
    : undefined
  const selection = { ...plan.selection, runner }
  let fixed = 0
  for (let round = 1; ; round++) {
    const { site, findings, totals, known } = await checkOnce({ ...plan, selection }, project)
    const edits = plan.fix && round <= fixRounds ? findings.flatMap(({ fix }) => fix ?? []) : []
    const applied = applyEdits(edits, site.sources.pathOf.bind(site.sources)).length
    fixed += applied
    if (applied > 0) continue
    if (plan.writeBaseline === undefined) return { site, report: toReport(findings, totals), fixed, known }
    ;(await import('../../check/baseline.ts')).writeBaseline(plan.writeBaseline, findings, site)
    return { site, report: toReport([], totals), fixed, known: findings.length }
  }
}

async function checkOnce(
  { selection, comparison: { since, baseline } }: CheckPlan,
  project: Project,
): Promise<Comparison> {
  if (since !== undefined)
    return (await import('../../project/since/since.ts')).checkSince(since, project, selection)
  const state = await project.load()
  const { site } = state
  const earlier =
    baseline === undefined ? undefined : (await import('../../check/baseline.ts')).readBaseline(baseline)
  const { findings: all, totals } = await state.findings({ ...selection, earlier })
  state.store.save()
  const findings = earlier ? onlyNew(all, site, earlier) : all
  return { site, findings, totals, known: all.length - findings.length }
}
