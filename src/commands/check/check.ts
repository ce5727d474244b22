import { relative, resolve } from 'node:path'
import { applyEdits } from '../../base/files/edits.ts'
import { isInside, relativeFile } from '../../base/files/paths.ts'
import type { Report, Summary } from '../../base/finding.ts'
import { sortFindings, toReport } from '../../base/finding.ts'
import type { Selection } from '../../check/active-rules.ts'
import type { SiteOptions } from '../../platforms/load.ts'
import type { Comparison, FindingOptions } from '../../project/state.ts'
import { findTargets, type Target, type Targets } from '../../project/targets.ts'
import { loadConfig } from '../../site/config/load.ts'
import { markdownFile } from '../../site/contract/tree.ts'
import type { Site } from '../../site/model/model.ts'

export interface CheckPlan {
  /** Sites, folders and files. */
  paths: string[]
  site: SiteOptions
  selection: Selection
  /** What to leave out as already known: at most one of them. */
  comparison: { since: string | undefined; baseline: string | undefined }
  runExamples: boolean
  fix: boolean
  writeBaseline: string | undefined
}

export interface CheckRun extends Omit<Targets, 'targets'> {
  sites: Site[]
  report: Report
  /** How many fixes were made. */
  fixed: number
  /** How many findings were left out as already known. */
  known: number
  /** For each baseline, how many of its entries match no finding. */
  stale: Map<string, number>
}

type SiteResult = Comparison & { fixed: number }

/** One fix can uncover another: `//docs/old` becomes `/docs/old`, which redirects. */
const fixRounds = 5

export async function runCheck(plan: CheckPlan): Promise<CheckRun> {
  const { targets, ...found } = await findTargets(plan.paths, plan.site)
  const { base } = found
  const results: SiteResult[] = []
  for (const target of targets) results.push(await checkTarget(target, plan, base))
  const sum = (amount: (result: SiteResult) => number): number =>
    results.reduce((total, result) => total + amount(result), 0)

  const findings = sortFindings(
    results.flatMap(({ site, findings: own }) =>
      own.map((each) => ({ ...each, file: nameFrom(base, site, each.file) })),
    ),
  )
  const run = { ...found, sites: results.map(({ site }) => site), fixed: sum(({ fixed }) => fixed) }
  const totals = totalsOf(results, found)
  if (plan.writeBaseline === undefined)
    return {
      ...run,
      report: toReport(findings, totals),
      known: sum(({ known }) => known),
      stale: staleIn(results),
    }
  if (results.length > 0)
    (await import('../../check/baseline.ts')).writeBaseline(plan.writeBaseline, results, (site, file) =>
      nameFrom(base, site, file),
    )
  return { ...run, report: toReport([], totals), known: findings.length, stale: new Map() }
}

/** A site's file, as a path from `base`. */
const nameFrom = (base: string, { root }: Site, file: string): string =>
  base === root ? file : relativeFile(base, resolve(root, file))

async function checkTarget(target: Target, plan: CheckPlan, base: string): Promise<SiteResult> {
  const { project } = target
  const { since } = plan.comparison
  // A config at the top of a repository also says what to leave out in the sites below it.
  const isBelow = target.root !== base && isInside(base, target.root) && plan.site.config === undefined
  const { config: outer } = isBelow ? await loadConfig(base) : { config: undefined }
  const inherited = target.state.site.config.baseline === undefined ? outer?.baseline : undefined
  const baseline = plan.comparison.baseline ?? (inherited && relative('.', resolve(base, inherited)))
  const runner = plan.runExamples
    ? new (await import('../../check/examples/commands/runner.ts')).ExampleRunner(project.root, project.cache)
    : undefined
  const selection = { ...plan.selection, runner, ...focusOf(target), base, exclude: outer?.exclude }
  let { state } = target
  let fixed = 0
  for (let round = 1; ; round++) {
    const result =
      since === undefined
        ? await state.newFindings({
            ...selection,
            ...(plan.writeBaseline === undefined
              ? { baseline }
              : { baseline: null, wantsSuggestions: plan.fix }),
          })
        : await (await import('../../project/since/since.ts')).checkSince(since, project, state, selection)
    if (since === undefined) state.store.save()
    const { sources } = result.site
    const edits = plan.fix && round <= fixRounds ? result.findings.flatMap(({ fix }) => fix ?? []) : []
    const applied = applyEdits(edits, sources.pathOf.bind(sources)).length
    if (applied === 0) return { ...result, fixed }
    fixed += applied
    state = await project.load()
  }
}

function focusOf({ root, within, state }: Target): Pick<FindingOptions, 'focus' | 'documents'> {
  if (!within) return {}
  const names = new Set(within.map((path) => relativeFile(root, path)))
  const isOnlyPages = within.every((path) => markdownFile.test(path))
  const has = (file: string): boolean =>
    isOnlyPages ? names.has(file) : within.some((path) => isInside(path, resolve(root, file)))
  return { focus: { has, isOnlyPages }, documents: isOnlyPages ? state.withIncluders(names) : undefined }
}

function totalsOf(
  results: SiteResult[],
  { base, unread }: Omit<Targets, 'targets'>,
): Omit<Summary, 'errors' | 'warnings'> {
  const totals: Omit<Summary, 'errors' | 'warnings'> = { pages: 0, links: 0 }
  for (const { pages, links, counts = {} } of results.map((result) => result.totals)) {
    totals.pages += pages
    totals.links += links
    for (const [name, amount] of Object.entries(counts))
      totals.counts = { ...totals.counts, [name]: (totals.counts?.[name] ?? 0) + amount }
  }
  const dirOf = (root: string): string => relativeFile(base, root) || '.'
  return {
    ...totals,
    ...(results[0] && { layout: results[0].site.layout }),
    sites: results.map(({ site, totals: { pages } }) => ({
      dir: dirOf(site.root),
      layout: site.layout,
      pages,
    })),
    unread: unread.map(({ root, reason }) => ({ dir: dirOf(root), reason })),
  }
}

/** Sites may share a baseline, and then an entry is stale only if none of them has its finding. */
function staleIn(results: SiteResult[]): Map<string, number> {
  const uses = results.flatMap(({ baseline }) => baseline ?? [])
  return new Map(
    uses.map(({ path }) => {
      const shared = uses.filter((use) => use.path === path)
      const stale = new Set(shared.flatMap((use) => use.stale))
      for (const entry of shared.flatMap((use) => use.matched)) stale.delete(entry)
      return [path, stale.size]
    }),
  )
}
