import type { CheckedLink, Resolver } from '../links/resolution.ts'
import type { Rule } from '../rules/rule.ts'
import type { Page, Site } from '../site/model.ts'
import { navEntries } from '../site/nav/entries.ts'
import { type Location, startOf } from '../source/location.ts'
import { activeRules, allRules } from './active-rules.ts'
import type { Fault, RawFinding, Summary } from './finding.ts'
import { toFindings } from './findings.ts'
import type { PageStore } from './page-store.ts'
import { type RuleOutput, runHook } from './rule-output.ts'
import { applySuppressions } from './suppressions.ts'

export interface Inspection {
  findings: RawFinding[]
  totals: Omit<Summary, 'errors' | 'warnings'>
}

export interface InspectOptions {
  /** Which of the active rules to run; by default all that need no network. */
  selects?: (rule: Rule) => boolean
  /** Finds faults that no rule's hook can, given every link. */
  further?: (links: CheckedLink[]) => Promise<Fault[]>
}

/** Runs the site rules over pages that the store has loaded, and gathers every finding. */
export async function inspect(
  site: Site,
  store: PageStore,
  resolver: Resolver,
  options: InspectOptions = {},
): Promise<Inspection> {
  const rules = activeRules(site.config).filter(options.selects ?? (({ family }) => family !== 'external'))
  const records = site.pages.map((page) => {
    const { facts, faults, counts, notes } = store.recordOf(page)
    return { page, facts, faults, counts, notes }
  })
  const links = resolveLinks(site, store, resolver)
  const output: RuleOutput = { faults: site.releases.flatMap(({ faults }) => faults), counts: {} }
  for (const { facts, faults, counts } of records) {
    for (const fault of [...facts.faults, ...faults]) output.faults.push(fault)
    for (const [name, amount] of Object.entries(counts))
      output.counts[name] = (output.counts[name] ?? 0) + amount
  }

  for (const rule of rules.filter(({ checkSite }) => checkSite)) {
    const notes = records.flatMap(({ page, notes: byRule }) =>
      rule.id in byRule ? [{ page, note: byRule[rule.id] }] : [],
    )
    const context = { site, resolver, links, notes, factsOf: (page: Page) => store.recordOf(page).facts }
    await runHook(rule, site.root, output, (reporting) => rule.checkSite?.({ ...context, ...reporting }))
  }

  const faults = applySuppressions(
    [...output.faults, ...((await options.further?.(links)) ?? [])],
    records.flatMap(({ facts }) => facts.suppressions),
    new Set(rules.map(({ id }) => id)),
    allRules(site.config).map(({ id }) => id),
  )
  const counts = Object.keys(output.counts).length > 0 ? { counts: output.counts } : {}
  return {
    findings: toFindings(faults, rules, site),
    totals: { pages: site.pages.length, links: links.length, ...counts },
  }
}

function resolveLinks(site: Site, store: PageStore, resolver: Resolver): CheckedLink[] {
  const links: CheckedLink[] = []
  for (const page of site.pages) {
    // Spelt out, because spreading objects of several shapes took a fifth of a warm check.
    for (const { kind, target, at, inexact } of store.recordOf(page).facts.links) {
      links.push({
        kind,
        target,
        at,
        inexact,
        page,
        version: page.version,
        resolution: resolver.resolve(target, page),
      })
    }
  }
  for (const { sections, version } of site.releases) {
    for (const { nav, navFile = '', name } of sections) {
      for (const entry of navEntries(nav, 'link')) {
        links.push({
          kind: 'link',
          target: entry.href,
          // Left unread until a finding needs it, as a position in the navigation is slow to find.
          get at(): Location {
            return entry.at ?? startOf(navFile)
          },
          version,
          resolution: resolver.resolveInNavigation(entry.href, name, version),
        })
      }
    }
  }
  return links
}
