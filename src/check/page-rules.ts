import type { Cache } from '../base/files/cache.ts'
import type { PageRuleRunner } from '../page/page-store.ts'
import { PageStore } from '../page/page-store.ts'
import type { ParsedPage } from '../page/tree/facts.ts'
import { releaseOf } from '../site/model/lookup.ts'
import type { Page, Site } from '../site/model/model.ts'
import { activeRules, requireKnownRules } from './active-rules.ts'
import { withReleasedNames } from './released-names.ts'
import type { RuleOutput } from './rule-output.ts'
import { runHook } from './rule-output.ts'

/** What the page rules made of one page. */
export interface PageRuleResults extends RuleOutput {
  notes: Record<string, unknown>
}

export type CheckedPages = PageStore<PageRuleResults>

/** A page store that runs the page rules on each page that it parses. */
export function checkedPages(site: Site, cache: Cache, previous?: CheckedPages): CheckedPages {
  requireKnownRules({ config: site.config, inputs: site.configInputs })
  return new PageStore(site, cache, pageRuleRunner(site), previous)
}

export function pageRuleRunner(site: Site): PageRuleRunner<PageRuleResults> {
  const { config } = site
  const rules = activeRules(config).filter((rule) => rule.checkPage)
  return async (page: Page, parsed: ParsedPage): Promise<PageRuleResults> => {
    const output: PageRuleResults = { findings: [], counts: {}, notes: {} }
    // A generated page has no writer to tell. Its links are still checked, by the site rules.
    if (page.isGenerated) return output
    const { expectsFrontMatter, conventions } = releaseOf(site, page.release)
    if (config.customRules) withReleasedNames(parsed.facts)
    const shared = Object.assign({ page, config, expectsFrontMatter, conventions }, parsed)
    for (const rule of rules) {
      const result = runHook(rule, page.file, output, ({ report, count }) =>
        rule.checkPage?.({ ...shared, report, count }),
      )
      const note = result instanceof Promise ? await result : result
      if (note !== undefined) output.notes[rule.id] = note
    }
    return output
  }
}
