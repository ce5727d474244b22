import { type RawFinding, type Summary, sortFindings } from '../base/finding.ts'
import type { CheckedLink, Resolver } from '../page/links/resolution.ts'
import { createResolver } from '../page/resolver.ts'
import { isInOwnLanguage } from '../site/model/languages.ts'
import type { Page, Site } from '../site/model/model.ts'
import { activeRules, allRules } from './active-rules.ts'
import type { ExampleRunner } from './examples/commands/runner.ts'
import { toFindings } from './findings.ts'
import { loadPages } from './load-pages.ts'
import { findingsOfLocale } from './locale-findings.ts'
import type { CheckedPages } from './page-rules.ts'
import { withReleasedNames } from './released-names.ts'
import { type RuleOutput, runHook } from './rule-output.ts'
import type { EarlierPages, Rule } from './rules/rule.ts'
import { resolveLinks } from './site-links.ts'
import { Silencer } from './suppressions.ts'

export interface Inspection {
  findings: RawFinding[]
  totals: Omit<Summary, 'errors' | 'warnings'>
}

export interface InspectOptions {
  /** Only the findings in these files are wanted. `outdated` pages have not been read since a partial of theirs changed. */
  focus?: { files: ReadonlySet<string>; outdated: ReadonlySet<Page> }
  /** Which of the active rules to run; by default all that need no network. */
  selects?: (rule: Rule) => boolean
  earlier?: EarlierPages | undefined
  allowPrivate?: boolean | undefined
  wantsSuggestions?: boolean
  /** Without it, no rule starts a program. */
  runner?: ExampleRunner | undefined
}

const needsNoNetwork = ({ family }: Rule): boolean => family !== 'external'

/** Runs the site rules over pages that the store has loaded, and then over each locale, and gathers every finding. */
export async function runSiteRules(
  site: Site,
  store: CheckedPages,
  resolver: Resolver,
  options: InspectOptions = {},
): Promise<Inspection> {
  const main = await inspectLanguage(site, store, resolver, options)
  if (site.locales.length === 0) return main
  const { totals } = main
  // A locale's redirects are the main tree's.
  const selects = (rule: Rule): boolean =>
    rule.family !== 'redirects' && (options.selects ?? needsNoNetwork)(rule)
  let { findings } = main
  for (const locale of site.locales) {
    const pages = store.inLanguage(locale)
    await loadPages(locale, pages, locale.pages)
    const found = await inspectLanguage(locale, pages, createResolver(locale), { ...options, selects })
    findings = findings.concat(findingsOfLocale(locale, found.findings, main.findings))
    for (const page of locale.pages.filter(({ file }) => isInOwnLanguage(locale, file))) {
      totals.pages++
      totals.links += pages.recordOf(page).facts.links.length
    }
  }
  return { findings: sortFindings(findings), totals }
}

async function inspectLanguage(
  site: Site,
  store: CheckedPages,
  resolver: Resolver,
  options: InspectOptions = {},
): Promise<Inspection> {
  const rules = activeRules(site.config)
    .filter(options.selects ?? needsNoNetwork)
    .filter(({ runsPrograms }) => !runsPrograms || options.runner)
  const { focus } = options
  const isCurrent = ({ page }: { page?: Page }): boolean => !page || !focus?.outdated.has(page)
  const records = site.pages.map((page) => ({ page, ...store.recordOf(page) })).filter(isCurrent)
  // Other sites have been asked about the main tree's links already.
  const isAsked = (link: CheckedLink): boolean =>
    site.translation !== undefined &&
    link.resolution.destination.kind === 'external' &&
    !isInOwnLanguage(site, link.at.file)
  const links = resolveLinks(site, store, resolver).filter((link) => isCurrent(link) && !isAsked(link))
  const shownLinks = focus ? links.filter((link) => !link.page || focus.files.has(link.at.file)) : links
  const loadFacts = (pages: Page[]): Promise<void> =>
    loadPages(site, store, [...new Set(pages.filter((page) => !store.has(page)))])
  // A page outside the site, such as another product's, is read only for the anchors that links ask of it.

  await loadFacts(
    (site.config.customRules ? links : shownLinks).flatMap(({ resolution: { destination, fragment } }) =>
      destination.kind === 'page' && fragment ? destination.page : [],
    ),
  )
  if (site.config.customRules)
    [...site.releases, ...records.map(({ facts }) => facts)].forEach(withReleasedNames)

  const output: RuleOutput = { findings: site.releases.flatMap(({ findings }) => findings), counts: {} }
  for (const { facts, review } of records) {
    for (const finding of [...facts.findings, ...review.findings]) output.findings.push(finding)
    for (const [name, amount] of Object.entries(review.counts))
      output.counts[name] = (output.counts[name] ?? 0) + amount
  }

  const context = {
    site,
    resolver,
    links,
    shownLinks,
    factsOf: (page: Page) => store.recordOf(page).facts,
    loadFacts,
    earlier: options.earlier,
    wantsSuggestions: options.wantsSuggestions ?? true,
    runner: options.runner,
    network: { cache: store.cache, allowPrivate: options.allowPrivate === true },
  }
  for (const rule of rules.filter(({ checkSite }) => checkSite)) {
    const notes = records.flatMap(({ page, review: { notes: byRule } }) =>
      rule.id in byRule ? [{ page, note: byRule[rule.id] }] : [],
    )
    await runHook(rule, site.root, output, (reporting) =>
      rule.checkSite?.({ ...context, notes, ...reporting }),
    )
  }

  const suppressions = records.flatMap(({ facts }) => facts.suppressions)
  const silencer = new Silencer(suppressions)
  output.findings = silencer.unsilenced(output.findings)
  const comments = {
    suppressions,
    silenced: silencer.silenced,
    ran: new Set(rules.map(({ id }) => id)),
    known: allRules(site.config).map(({ id }) => id),
  }
  for (const rule of rules.filter(({ checkSuppressions }) => checkSuppressions))
    await runHook(rule, site.root, output, (reporting) =>
      rule.checkSuppressions?.({ ...comments, ...reporting }),
    )

  const counts = Object.keys(output.counts).length > 0 ? { counts: output.counts } : {}
  return {
    findings: toFindings(
      silencer.unsilenced(output.findings).filter(({ at }) => focus?.files.has(at.file) ?? true),
      rules,
      site,
    ),
    totals: { pages: site.pages.length, links: links.length, ...counts, layout: site.layout },
  }
}
