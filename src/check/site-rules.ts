import type { RawFinding, Summary } from '../base/finding.ts'
import type { CheckedLink, Resolver } from '../page/links/resolution.ts'
import { isInOwnLanguage } from '../site/model/languages.ts'
import type { Page, Site } from '../site/model/model.ts'
import type { Selection } from './active-rules.ts'
import { allRules } from './active-rules.ts'
import { toFindings } from './findings.ts'
import type { CheckedPages } from './page-rules.ts'
import { withReleasedNames } from './released-names.ts'
import { type RuleOutput, runHook } from './rule-output.ts'
import type { EarlierPages, Rule, SiteContext } from './rules/rule.ts'
import { resolveLinks, resolveThemeLinks } from './site-links.ts'
import { Silencer } from './suppressions.ts'

export interface Inspection {
  findings: RawFinding[]
  totals: Omit<Summary, 'errors' | 'warnings'>
}

/** A site in one language, with what the rules ask of its pages. */
export interface LoadedSite {
  site: Site
  store: CheckedPages
  resolver: Resolver
  loadPages(pages: Page[]): Promise<void>
}

/** The files whose findings are wanted, where that is not all of them. */
export interface Focus {
  has(file: string): boolean
  /** None of them holds navigation or redirects. */
  isOnlyPages: boolean
  /** How many they are, where the other pages may not have been parsed yet. */
  count?: number
  /** Pages that have not been read since a partial of theirs changed. */
  outdated?: ReadonlySet<Page>
}

export interface SiteRuleOptions extends Selection, Pick<SiteContext, 'redirectGraph'> {
  focus?: Focus | undefined
  earlier?: EarlierPages | undefined
  wantsSuggestions?: boolean | undefined
}

/** Thrown in a run over some pages, when a rule's answer depends on the others. */
export class NeedsAllPages extends Error {}

/** Runs the site rules over pages that the store has loaded, and gathers every finding. */
export async function runSiteRules(
  loaded: LoadedSite,
  rules: Rule[],
  options: SiteRuleOptions,
  pages = loaded.site.pages,
): Promise<Inspection> {
  const { site, store, resolver } = loaded
  const { focus } = options
  const isCurrent = ({ page }: { page?: Page }): boolean => !page || !focus?.outdated?.has(page)
  const requireAll = (): void => {
    if (pages !== site.pages) throw new NeedsAllPages()
  }
  const records = pages.map((page) => ({ page, ...store.recordOf(page) })).filter(isCurrent)
  // Other sites have been asked about the main tree's links already.
  const isAsked = (link: CheckedLink): boolean =>
    site.translation !== undefined &&
    link.resolution.destination.kind === 'external' &&
    !isInOwnLanguage(site, link.at.file)
  const links = resolveLinks(site, pages, store, resolver)
    .concat(await resolveThemeLinks(site, resolver))
    .filter((link) => isCurrent(link) && !isAsked(link))
  const shownLinks = focus ? links.filter((link) => !link.page || focus.has(link.at.file)) : links
  const loadFacts = (pages: Page[]): Promise<void> => loaded.loadPages(pages)
  // A page outside the site, such as another product's, is read only for the anchors that links ask of it.
  await loadFacts(
    (site.config.customRules ? links : shownLinks).flatMap(({ resolution: { destination, fragment } }) =>
      destination.kind === 'page' && fragment ? destination.page : [],
    ),
  )
  if (site.config.customRules)
    [site, resolver, ...site.releases, ...records.map(({ facts }) => facts)].forEach(withReleasedNames)

  const output: RuleOutput = { findings: site.releases.flatMap(({ findings }) => findings), counts: {} }
  for (const { facts, ruleResults } of records) {
    for (const finding of [...facts.findings, ...ruleResults.findings]) output.findings.push(finding)
    for (const [name, amount] of Object.entries(ruleResults.counts))
      output.counts[name] = (output.counts[name] ?? 0) + amount
  }

  const context = {
    site,
    resolver,
    shownLinks,
    isShown: (file: string) => focus?.has(file) ?? true,
    factsOf(page: Page) {
      if (!store.has(page)) requireAll()
      return store.recordOf(page).facts
    },
    loadFacts,
    redirectGraph: options.redirectGraph,
    earlier: options.earlier,
    wantsSuggestions: options.wantsSuggestions ?? true,
    runner: options.runner,
    network: { cache: store.cache, allowPrivate: options.allowPrivate === true },
  }
  for (const rule of rules.filter(({ checkSite }) => checkSite)) {
    const notes = records.flatMap(({ page, ruleResults: { notes: byRule } }) =>
      rule.id in byRule ? [{ page, note: byRule[rule.id] }] : [],
    )
    if (notes.some(({ note }) => rule.needsOtherNotes?.(note) ?? true)) requireAll()
    await runHook(rule, site.root, output, (reporting) =>
      rule.checkSite?.({
        ...context,
        notes,
        ...reporting,
        get links(): CheckedLink[] {
          requireAll()
          return links
        },
      }),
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
      silencer.unsilenced(output.findings).filter(({ at }) => focus?.has(at.file) ?? true),
      rules,
      site,
    ),
    totals: {
      pages: site.pages.filter(({ file }) => focus?.has(file) ?? true).length,
      links: focus ? links.filter(({ page, at }) => focus.has((page ?? at).file)).length : links.length,
      ...counts,
      layout: site.layout,
    },
  }
}
