import { existsSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import { pathMatcher } from '../base/files/path-matcher.ts'
import { relativeFile } from '../base/files/paths.ts'
import { sortFindings } from '../base/finding.ts'
import { once } from '../base/runtime/once.ts'
import { activeRules, selectedRules } from '../check/active-rules.ts'
import type { BaselineUse } from '../check/baseline-match.ts'
import { withAdvice } from '../check/findings.ts'
import { onlyNew } from '../check/known-findings.ts'
import { findingsOfLocale } from '../check/locale-findings.ts'
import type { CheckedPages } from '../check/page-rules.ts'
import { canCheckInPart, withIncluders } from '../check/reading/focus.ts'
import type { LoadOptions } from '../check/reading/site-reader.ts'
import { SiteReader } from '../check/reading/site-reader.ts'
import type { Inspection, SiteRuleOptions } from '../check/rule-run.ts'
import { graphOf } from '../check/rules/redirects/redirect-graph.ts'
import { isAboutRedirects, runSiteRules } from '../check/site-rules.ts'
import type { RedirectRule } from '../formats/redirects/rule.ts'
import type { Resolver } from '../page/links/resolution.ts'
import { createResolver } from '../page/resolver.ts'
import type { SiteOptions } from '../platforms/load.ts'
import { isInOwnLanguage, writtenFileOf } from '../site/model/languages.ts'
import type { Page, Site } from '../site/model/model.ts'
import { loadPages } from './load-pages.ts'
import type { OutputOptions, Outputs } from './outputs.ts'

export interface FindingOptions extends Omit<SiteRuleOptions, 'redirectGraph'> {
  /** Which redirects are followed to their ends, where that is not all. */
  judgesRedirect?: ((rule: RedirectRule) => boolean) | undefined
  /** Later runs will not meet this state, so nothing of it is cached. */
  isPast?: boolean
  /** A finding that stops a build is wanted even in an excluded file. */
  keepsFatal?: boolean
  /** The folder that the user names files from, if it is not the site's. */
  base?: string
  /** Globs from `base` of more files whose findings are not wanted. */
  exclude?: string[] | undefined
}

/** A check that leaves out what was found before. */
export interface Comparison extends Inspection {
  site: Site
  /** How many findings were left out. */
  known: number
  baseline?: BaselineUse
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

  loadPages(pages: Page[] = this.site.pages, options: LoadOptions = {}): Promise<void> {
    return loadPages(this.site, this.store, [...new Set(pages)], options)
  }

  /** These files and the pages that may include them, to be given as `documents`. */
  withIncluders(files: Iterable<string>, isThorough = false): Set<string> {
    return canCheckInPart(this.site) ? withIncluders(files, new SiteReader(this), isThorough) : new Set(files)
  }

  /** Runs the selected rules on every language. */
  async findings(options: FindingOptions = {}): Promise<Inspection> {
    const { site } = this
    const { focus } = options
    // The redirect rules are the slowest, and their findings are never in a page.
    const rules = selectedRules(site.config, options).filter(
      (rule) => !(focus?.isOnlyPages && isAboutRedirects(rule)),
    )
    const redirectGraph = once(() =>
      graphOf(site, options.isPast ? undefined : this.store.cache, options.judgesRedirect),
    )
    const main = await runSiteRules(this, rules, { ...options, redirectGraph })
    let { findings } = main
    for (const locale of this.locales) {
      // A locale's redirects are the main tree's.
      const own = rules.filter(({ family }) => family !== 'redirects')
      const written = focus && {
        ...focus,
        has: (file: string) => focus.has(writtenFileOf(locale.site, file)),
      }
      const found = await runSiteRules(locale, own, { ...options, focus: written, redirectGraph })
      findings = sortFindings(findings.concat(findingsOfLocale(locale.site, found.findings, main.findings)))
      for (const page of locale.site.pages.filter(
        ({ file }) =>
          isInOwnLanguage(locale.site, file) && (focus?.has(writtenFileOf(locale.site, file)) ?? true),
      )) {
        main.totals.pages++
        main.totals.links += locale.store.recordOf(page).facts.links.length
      }
    }
    return this.withoutExcluded({ findings, totals: main.totals }, options)
  }

  /** The findings that a baseline does not hold: the one given, or else the config's. `null` asks for none. */
  async newFindings(
    options: FindingOptions & { baseline?: string | null | undefined } = {},
  ): Promise<Comparison> {
    const { site } = this
    const path = options.baseline === undefined ? baselinePathOf(site) : options.baseline
    if (!path) return { ...(await this.findings(options)), site, known: 0 }
    const [{ readBaseline }, { seenFrom, useOf }] = await Promise.all([
      import('../check/baseline.ts'),
      import('../check/baseline-match.ts'),
    ])
    const earlier = seenFrom(site, readBaseline(path), [options.base ?? site.root, dirname(resolve(path))])
    const { findings: all, totals } = await this.findings({ ...options, earlier, wantsSuggestions: false })
    const findings = await withAdvice(onlyNew(all, site, earlier))
    const ran = new Set(selectedRules(site.config, options).map(({ id }) => id))
    const skipped = new Set(activeRules(site.config).flatMap(({ id }) => (ran.has(id) ? [] : id)))
    const baseline = useOf(
      path,
      earlier,
      { site, findings: all },
      ({ rule, file }) => !skipped.has(rule) && (!options.focus || (file !== '' && options.focus.has(file))),
    )
    return { site, findings, totals, known: all.length - findings.length, baseline }
  }

  /** The config's globs start from the site's folder. Those of the flag may also start from `base`. */
  private async withoutExcluded(all: Inspection, options: FindingOptions): Promise<Inspection> {
    const { root, config } = this.site
    const { base = root, exclude = [], keepsFatal } = options
    const flagged = this.options.exclude ?? []
    const lists = [config.exclude ?? [], exclude].map((globs) => [...globs, ...flagged])
    if (lists.flat().length === 0) return all
    const [fromSite, fromBase] = await Promise.all(lists.map(pathMatcher))
    const isExcluded = (file: string): boolean | undefined =>
      fromSite?.(file) || fromBase?.(relativeFile(base, resolve(root, file)))
    return {
      ...all,
      findings: all.findings.filter(({ file, fatal }) => (fatal && keepsFatal) || !isExcluded(file)),
    }
  }

  /** The files of its export. `previous` are those of an earlier state, whose articles may still hold. */
  async outputs(options: OutputOptions = {}, previous?: Outputs): Promise<Outputs> {
    const { Outputs } = await import('./outputs.ts')
    return Outputs.create(this, options, previous)
  }
}

/** A config that is kept outside the site may have its baseline beside it. */
export function baselinePathOf({
  root,
  config: { baseline },
  configInputs: [config = root],
}: Site): string | undefined {
  if (baseline === undefined) return undefined
  const beside = resolve(dirname(config), baseline)
  return relative('.', existsSync(beside) ? beside : resolve(root, baseline))
}
