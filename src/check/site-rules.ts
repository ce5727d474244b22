import { startProgress } from '../base/terminal.ts'
import type { Page, Release, Site } from '../site/model/model.ts'
import type { PageRuleResults } from './page-rules.ts'
import type { LoadedSite } from './reading/site-reader.ts'
import { type Inspection, RuleRun, type SiteRuleOptions } from './rule-run.ts'
import type { Rule } from './rules/rule.ts'

/** Runs the rules that see more than one page, and gathers every finding. */
export async function runSiteRules(
  loaded: LoadedSite<PageRuleResults>,
  rules: Rule[],
  options: SiteRuleOptions,
): Promise<Inspection> {
  const run = new RuleRun(loaded, rules, options)
  const batches = batchesOf(loaded.site, run.pages, options.pagesAtOnce)
  const progress = startProgress('Reading pages', [...run.pages.values()].flat().length)
  const pagesOf = (releases: Release[] = []): Page[] =>
    releases.flatMap((release) => run.pages.get(release) ?? [])
  try {
    for (const [index, releases] of batches.entries()) {
      // While other threads parse one batch, this one judges the last and reads the files of the next.
      const meanwhile = async (): Promise<void> => {
        if (index > 0) await run.checkBatch(batches[index - 1] ?? [], index > 1)
        else if (rules.some(isAboutRedirects)) options.redirectGraph()
        for (const page of pagesOf(batches[index + 1])) loaded.store.look(page)
      }
      await loaded.loadPages(pagesOf(releases), { meanwhile, progress })
    }
  } finally {
    progress.finish()
  }
  await run.checkBatch(batches.at(-1) ?? [], batches.length > 1)
  return run.finish()
}

export const isAboutRedirects = ({ family, checkSite }: Rule): boolean =>
  family === 'redirects' && !!checkSite

/** The latest releases come first and stay in memory, as all the others link to them. */
function batchesOf(site: Site, pages: Map<Release, Page[]>, atOnce = 4000): Release[][] {
  // A site's own rules are promised every page and link together.
  if (site.config.customRules || [...pages.values()].flat().length <= atOnce) return [site.releases]
  const batches = [site.releases.filter(({ version }) => version === '')]
  let size = atOnce
  for (const release of site.releases.filter(({ version }) => version !== '')) {
    const count = pages.get(release)?.length ?? 0
    if (size + count > atOnce || batches.length === 1) {
      batches.push([])
      size = 0
    }
    batches.at(-1)?.push(release)
    size += count
  }
  return batches
}
