import { UserError } from '../base/errors.ts'
import type { Cache } from '../base/files/cache.ts'
import { families } from '../base/finding.ts'
import { nearest } from '../base/text/nearest.ts'
import { createResolver } from '../page/resolver.ts'
import type { Site } from '../site/model/model.ts'
import { allRules } from './active-rules.ts'
import type { ExampleRunner } from './examples/commands/runner.ts'
import { loadPages } from './load-pages.ts'
import type { CheckedPages } from './page-rules.ts'
import { checkedPages } from './page-rules.ts'
import { graphOf } from './rules/redirects/redirect-graph.ts'
import type { EarlierPages, Rule } from './rules/rule.ts'
import type { Inspection } from './site-rules.ts'
import { runSiteRules } from './site-rules.ts'

/** Which rules a run reports. */
export interface Selection {
  /** Rule ids or families, instead of all. */
  only?: string[] | undefined
  /** Request external links too. */
  external?: boolean | undefined
  allowPrivate?: boolean | undefined
  /** Run the config's commands on examples too, with this. */
  runner?: ExampleRunner | undefined
}

export interface Examined extends Inspection {
  site: Site
  store: CheckedPages
}

export interface CheckContext {
  earlier?: EarlierPages | undefined
  /** The store of another state of the same site. */
  previous?: CheckedPages | undefined
  /** A past state: later runs will not meet it, and its findings are only compared. */
  isPast?: boolean
}

/** Reads a site's pages and runs the selected rules on it. */
export async function checkSite(
  site: Site,
  cache: Cache,
  selection: Selection,
  { earlier, previous, isPast = false }: CheckContext = {},
): Promise<Examined> {
  const selects = ruleSelector(site, selection)
  const store = checkedPages(site, cache, previous)
  const followRedirects = () => graphOf(site, isPast ? undefined : cache)
  await loadPages(site, store, site.pages, followRedirects)
  // With no page to parse that was not called, and the rules would follow them without the cache.
  followRedirects()
  const inspection = await runSiteRules(site, store, createResolver(site), {
    selects,
    earlier,
    allowPrivate: selection.allowPrivate,
    wantsSuggestions: !isPast,
    runner: selection.runner,
  })
  if (!isPast) store.save()
  return { ...inspection, site, store }
}

function ruleSelector(site: Site, { only, external }: Selection): (rule: Rule) => boolean {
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
