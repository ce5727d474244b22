import { sortFindings } from '../base/finding.ts'
import { once } from '../base/runtime/once.ts'
import type { Selection } from '../check/active-rules.ts'
import { selectedRules } from '../check/active-rules.ts'
import { findingsOfLocale } from '../check/locale-findings.ts'
import type { CheckedPages } from '../check/page-rules.ts'
import { graphOf } from '../check/rules/redirects/redirect-graph.ts'
import type { Rule } from '../check/rules/rule.ts'
import type { Inspection, SiteRuleOptions } from '../check/site-rules.ts'
import { runSiteRules } from '../check/site-rules.ts'
import type { Resolver } from '../page/links/resolution.ts'
import { createResolver } from '../page/resolver.ts'
import type { SiteOptions } from '../platforms/load.ts'
import { markdownFile } from '../site/contract/tree.ts'
import { isInOwnLanguage } from '../site/model/languages.ts'
import type { Page, Site } from '../site/model/model.ts'
import { loadPages } from './load-pages.ts'
import type { OutputOptions, Outputs } from './outputs.ts'
export interface FindingOptions extends Selection, Pick<SiteRuleOptions, 'earlier' | 'focus'> {
  /** False where findings are only counted or compared, as finding what a broken link meant takes time. */
  wantsSuggestions?: boolean | undefined
  /** Later runs will not meet this state, so nothing of it is cached. */
  isPast?: boolean
}

/** A site as it stood at one moment, in one language. Everything is made when it is first asked for. */
export class SiteState {
  /** The same state in each other language. */
  readonly locales: SiteState[]
  private readonly openStore: () => CheckedPages
  private readonly openResolver = once(() => createResolver(this.site))

  constructor(
    readonly site: Site,
    readonly options: SiteOptions,
    openStore: () => CheckedPages,
  ) {
    this.openStore = once(openStore)
    this.locales = site.locales.map(
      (locale) => new SiteState(locale, options, () => this.store.inLanguage(locale)),
    )
  }

  get store(): CheckedPages {
    return this.openStore()
  }

  get resolver(): Resolver {
    return this.openResolver()
  }

  get languages(): SiteState[] {
    return [this, ...this.locales]
  }

  /** `meanwhile` is work for this thread while others parse. */
  loadPages(pages: Page[] = this.site.pages, meanwhile?: () => void): Promise<void> {
    const unread = new Set(pages.filter((page) => !this.store.has(page)))
    return loadPages(this.site, this.store, [...unread], meanwhile)
  }

  /** Runs the selected rules on every language. */
  async findings(options: FindingOptions = {}): Promise<Inspection> {
    const { site, store } = this
    const { focus } = options
    // The redirect rules are the slowest, and their findings are never in a page.
    const hasOnlyPages = focus && [...focus.files].every((file) => markdownFile.test(file))
    const isAboutRedirects = ({ family, checkSite }: Rule): boolean => family === 'redirects' && !!checkSite
    const rules = selectedRules(site.config, options).filter(
      (rule) => !(hasOnlyPages && isAboutRedirects(rule)),
    )
    const redirectGraph = once(() => graphOf(site, options.isPast ? undefined : store.cache))
    await this.loadPages(site.pages, rules.some(isAboutRedirects) ? redirectGraph : undefined)
    const main = await runSiteRules(this, rules, { ...options, redirectGraph })
    let { findings } = main
    for (const locale of this.locales) {
      await locale.loadPages()
      // A locale's redirects are the main tree's.
      const own = rules.filter(({ family }) => family !== 'redirects')
      const found = await runSiteRules(locale, own, { ...options, redirectGraph })
      findings = sortFindings(findings.concat(findingsOfLocale(locale.site, found.findings, main.findings)))
      for (const page of locale.site.pages.filter(({ file }) => isInOwnLanguage(locale.site, file))) {
        main.totals.pages++
        main.totals.links += locale.store.recordOf(page).facts.links.length
      }
    }
    return { findings, totals: main.totals }
  }

  /** The files of its export. `previous` are those of an earlier state, whose articles may still hold. */
  async outputs(options: OutputOptions = {}, previous?: Outputs): Promise<Outputs> {
    const { Outputs } = await import('./outputs.ts')
    return Outputs.create(this, options, previous)
  }
}
