import type { PendingFinding, RawFinding, Summary } from '../base/finding.ts'
import type { CheckedLink } from '../page/links/resolution.ts'
import type { Suppression } from '../page/tree/facts.ts'
import { isInOwnLanguage } from '../site/model/languages.ts'
import type { Page, Release } from '../site/model/model.ts'
import type { Selection } from './active-rules.ts'
import { allRules } from './active-rules.ts'
import { takeAdvice, toFindings } from './findings.ts'
import type { PageRuleResults } from './page-rules.ts'
import type { Focus } from './reading/focus.ts'
import { pagesAmong } from './reading/focus.ts'
import { linksOfNavigation, linksOfTheme } from './reading/site-links.ts'
import { type LoadedSite, SiteReader } from './reading/site-reader.ts'
import { withReleasedNames } from './released-names.ts'
import { type RuleOutput, runHook } from './rule-output.ts'
import type { EarlierPages, PageNote, Rule, RunContext, SiteContext } from './rules/rule.ts'
import { Silencer } from './suppressions.ts'

export interface Inspection {
  findings: RawFinding[]
  totals: Omit<Summary, 'errors' | 'warnings'>
}

export interface SiteRuleOptions extends Selection, Pick<SiteContext, 'redirectGraph'> {
  focus?: Focus | undefined
  /** Of the pages and partials, only these are checked. They must come with the pages that include them. */
  documents?: ReadonlySet<string> | undefined
  earlier?: EarlierPages | undefined
  /** False leaves out the search for what a broken link meant, which `withAdvice` can add later. */
  wantsSuggestions?: boolean | undefined
  /** How many pages of older releases are in memory together. */
  pagesAtOnce?: number | undefined
}

/** One run of the rules over a site in one language: release by release, and then over the whole. */
export class RuleRun {
  /** Those that are checked. */
  readonly pages: Map<Release, Page[]>
  private readonly reader: SiteReader
  private readonly context: Omit<RunContext, 'report' | 'count'>
  private readonly output: RuleOutput
  private readonly suppressions: Suppression[] = []
  /** What is kept of each release for the rules that see the whole site. */
  private readonly kept = new Map<Rule, { links: CheckedLink[]; notes: PageNote[] }>()
  private linkCount = 0

  constructor(
    private readonly loaded: LoadedSite<PageRuleResults>,
    private readonly rules: Rule[],
    private readonly options: SiteRuleOptions,
  ) {
    const { site, resolver } = loaded
    const reader = new SiteReader(loaded)
    const { factsOf, loadFacts } = reader
    const isShown = (file: string): boolean => options.focus?.has(file) ?? true
    this.reader = reader
    this.context = { site, resolver, reader, factsOf, loadFacts, isShown }
    this.pages = pagesAmong(options.documents, site)
    const { outdated } = options.focus ?? {}
    for (const [release, pages] of outdated?.size ? this.pages : [])
      this.pages.set(
        release,
        pages.filter((page) => !outdated?.has(page)),
      )
    this.output = { findings: site.releases.flatMap(({ findings }) => findings), counts: {} }
    for (const rule of rules) if (rule.checkSite) this.kept.set(rule, { links: [], notes: [] })
  }

  async checkBatch(releases: Release[], letsGo: boolean): Promise<void> {
    for (const release of releases) {
      const [findings, suppressions] = [this.output.findings.length, this.suppressions.length]
      await this.checkRelease(release)
      // Advice reads the release's pages, so it is taken while they are at hand.
      await this.advise(
        new Silencer(this.suppressions.slice(suppressions)).unsilenced(this.output.findings.slice(findings)),
      )
    }
    if (letsGo) this.reader.letGo(releases)
  }

  private async advise(findings: PendingFinding[]): Promise<void> {
    for (const finding of this.options.wantsSuggestions === false ? [] : findings)
      if (finding.advise && this.context.isShown(finding.at.file)) await takeAdvice(finding)
  }

  private async checkRelease(release: Release): Promise<void> {
    const { context, output, reader } = this
    const { site, isShown } = context
    const pages = this.pages.get(release) ?? []
    for (const page of pages) {
      const { facts, ruleResults } = this.loaded.store.recordOf(page)
      for (const finding of [...facts.findings, ...ruleResults.findings]) output.findings.push(finding)
      for (const suppression of facts.suppressions) this.suppressions.push(suppression)
      for (const [name, amount] of Object.entries(ruleResults.counts))
        output.counts[name] = (output.counts[name] ?? 0) + amount
    }

    const all = await this.linksIn(release, pages)
    const links = this.options.focus ? all.filter(({ page, at }) => !page || isShown(at.file)) : all
    // A page that is not being checked, such as another product's, is read only for the anchors that links ask of it.
    const anchored = new Set<Page>()
    for (const { resolution } of site.config.customRules ? all : links)
      if (resolution.fragment && resolution.destination.kind === 'page')
        anchored.add(resolution.destination.page)
    await reader.loadFacts([...anchored])

    for (const [rule, kept] of this.kept) {
      const keeps = site.config.customRules?.some(({ id }) => id === rule.id) ? () => true : rule.keepsLink
      for (const link of keeps ? all.filter(keeps) : []) kept.links.push(link)
      for (const note of this.notesOf(rule, pages)) kept.notes.push(note)
    }
    const { documents } = this.options
    const isChecked = (file: string): boolean =>
      isShown(file) && (pages === release.pages || documents?.has(file) === true)
    const partials = (): string[] => (this.pages.has(release) ? release.partials.filter(isChecked) : [])
    for (const rule of this.rules.filter(({ checkRelease }) => checkRelease)) {
      const notes = await this.withRelatedNotes(rule, release, pages)
      await runHook(rule, site.root, output, (reporting) =>
        rule.checkRelease?.({ ...context, ...reporting, release, pages, partials, links, notes }),
      )
    }
  }

  private async linksIn(release: Release, pages: Page[]): Promise<CheckedLink[]> {
    const { site, resolver, isShown } = this.context
    const links = (await this.reader.linksOf(pages)).concat(
      linksOfNavigation(release, resolver),
      release === site.latest ? await linksOfTheme(site, resolver) : [],
    )
    // Other sites have been asked about the main tree's links already.
    const own = site.translation
      ? links.filter(
          (link) => link.resolution.destination.kind !== 'external' || isInOwnLanguage(site, link.at.file),
        )
      : links
    const { focus } = this.options
    const counts = (link: CheckedLink): boolean =>
      link.page ? isShown(link.page.file) : !focus?.isOnlyPages && isShown(link.at.file)
    this.linkCount += focus ? own.filter(counts).length : own.length
    return own
  }

  private notesOf({ id, checkPage }: Rule, pages: Page[]): PageNote[] {
    return (checkPage ? pages : []).flatMap((page) => {
      const { notes } = this.loaded.store.recordOf(page).ruleResults
      return id in notes ? { page, note: notes[id] } : []
    })
  }

  /** The notes of these pages, and of the release's others that they may be judged by. */
  private async withRelatedNotes(rule: Rule, release: Release, pages: Page[]): Promise<PageNote[]> {
    const own = this.notesOf(rule, pages)
    const { related } = rule
    if (pages === release.pages || !related || !own.some(({ note }) => related.areNeededBy(note))) return own
    const wanted = new Set([...pages, ...related.pagesOf(release, this.reader)])
    const all = release.pages.filter((page) => wanted.has(page))
    await this.reader.loadFacts(all)
    return this.notesOf(rule, all)
  }

  async finish(): Promise<Inspection> {
    const { context, output, rules, suppressions, options } = this
    const { site, resolver, isShown, factsOf } = context
    const checked = [...this.pages.values()].flat()
    if (site.config.customRules)
      [site, resolver, ...site.releases, ...checked.map(factsOf)].forEach(withReleasedNames)
    const { redirectGraph, earlier, runner } = options
    const isWhole = !options.focus || checked.length === site.pages.length
    const network = { cache: this.reader.cache, allowPrivate: options.allowPrivate === true }
    for (const [rule, kept] of this.kept)
      await runHook(rule, site.root, output, (reporting) =>
        rule.checkSite?.({
          ...context,
          ...reporting,
          ...kept,
          isWhole,
          redirectGraph,
          earlier,
          runner,
          network,
        }),
      )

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

    const shown = silencer.unsilenced(output.findings).filter(({ at }) => isShown(at.file))
    await this.advise(shown)
    return {
      findings: toFindings(shown, rules, site),
      totals: {
        pages: checked.filter(({ file }) => isShown(file)).length,
        links: this.linkCount,
        ...(Object.keys(output.counts).length > 0 && { counts: output.counts }),
        layout: site.layout,
      },
    }
  }
}
