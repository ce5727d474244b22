import { Cache } from '../cache/cache.ts'
import { UserError } from '../errors.ts'
import type { CheckedLink } from '../links/resolution.ts'
import { createResolver } from '../links/resolver.ts'
import { redirectGraph } from '../redirects/graph.ts'
import { families, type Rule } from '../rules/rule.ts'
import { loadSite, type SiteOptions } from '../site/load.ts'
import type { Site } from '../site/model.ts'
import { nearest } from '../source/nearest.ts'
import { activeRules, allRules } from './active-rules.ts'
import { applyEdits } from './apply-edits.ts'
import type { Fault, Report } from './finding.ts'
import { toReport } from './findings.ts'
import { type Inspection, inspect } from './inspect.ts'
import { type EarlierState, onlyNew } from './known-findings.ts'
import { loadPages } from './load-pages.ts'
import { PageStore } from './page-store.ts'
import { findRemovedUrls } from './removed-urls.ts'

export interface CheckOptions extends SiteOptions {
  /** Rule ids or families to report, instead of all. */
  only?: string[] | undefined
  /** Mend what has one safe reading, and report what is left. */
  fix?: boolean | undefined
  /** Report only what is new since this git revision. */
  since?: string | undefined
  /** Report only what this baseline file does not hold. */
  baseline?: string | undefined
  /** Record every finding in this file, and report none. */
  writeBaseline?: string | undefined
  /** Request external links too. */
  external?: boolean | undefined
  allowPrivate?: boolean | undefined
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

/** Checks a site without building it. */
export async function check(options: CheckOptions = {}): Promise<Report> {
  return (await runCheck(options)).report
}

export async function runCheck(options: CheckOptions): Promise<CheckRun> {
  if (
    [options.since, options.baseline, options.writeBaseline].filter((given) => given !== undefined).length > 1
  ) {
    throw new UserError('use only one of --since, --baseline and --write-baseline')
  }
  let site = await loadSite(options)
  const cache = new Cache(site.root, options)
  const earlier = await earlierState(site, cache, options)
  let fixed = 0
  for (let round = 1; ; round++) {
    const { findings: all, totals } = await examine(site, cache, options, earlier)
    let findings = earlier ? onlyNew(all, site, earlier) : all
    const edits = options.fix && round <= fixRounds ? findings.flatMap(({ fix }) => fix ?? []) : []
    const applied = applyEdits(edits, site.sources.pathOf.bind(site.sources)).length
    if (applied > 0) {
      fixed += applied
      site = await loadSite(options)
      continue
    }
    if (options.writeBaseline !== undefined) {
      ;(await import('./baseline.ts')).writeBaseline(options.writeBaseline, all, site)
      findings = []
    }
    return { site, report: toReport(findings, totals), fixed, known: all.length - findings.length }
  }
}

async function earlierState(
  site: Site,
  cache: Cache,
  options: CheckOptions,
): Promise<EarlierState | undefined> {
  if (options.baseline !== undefined) return (await import('./baseline.ts')).readBaseline(options.baseline)
  if (options.since === undefined) return undefined
  const { stateAt } = await import('./since.ts')
  return stateAt(
    options.since,
    site,
    cache,
    async (before) => (await examine(before, cache, options)).findings,
  )
}

async function examine(
  site: Site,
  cache: Cache,
  options: CheckOptions,
  earlier?: EarlierState,
): Promise<Inspection> {
  const selects = ruleSelector(site, options)
  const store = new PageStore(site, cache)
  const resolver = createResolver(site)
  await loadPages(site, store, () => redirectGraph(site.redirects))
  store.save()

  const needsNetwork = activeRules(site.config).some((rule) => rule.family === 'external' && selects(rule))
  const network = { cache, allowPrivate: options.allowPrivate === true }
  const further = async (links: CheckedLink[]): Promise<Fault[]> => [
    ...(earlier ? findRemovedUrls(earlier, site, resolver) : []),
    ...(needsNetwork
      ? await (await import('./external.ts')).findExternalFaults(site, resolver, links, network)
      : []),
  ]
  return inspect(site, store, resolver, { selects, further })
}

function ruleSelector(site: Site, { only, external }: CheckOptions): (rule: Rule) => boolean {
  const names = [...families, ...allRules(site.config).map(({ id }) => id)]
  for (const name of (only ?? []).filter((given) => !names.includes(given))) {
    const near = nearest(name, names)
    throw new UserError(
      `"${name}" is no rule or family; ${near ? `did you mean ${near}?` : `the families are ${families.join(', ')}`}`,
    )
  }
  return ({ id, family }) =>
    (family !== 'external' || external === true) &&
    (!only || only.includes(id) || only.includes(family ?? ''))
}
