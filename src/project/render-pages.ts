import type { RawFinding } from '../base/finding.ts'
import { startProgress } from '../base/terminal.ts'
import { findingsOfLocale } from '../check/locale-findings.ts'
import { createResolver } from '../page/resolver.ts'
import { recordFrom } from '../page/store/record.ts'
import type { SiteOptions } from '../platforms/load.ts'
import { loadComponents } from '../render/article/components.ts'
import { ArticleMaker, RenderFailure } from '../render/article-maker.ts'
import { ImageCopies } from '../render/image-copies.ts'
import { messagesOf } from '../render/languages.ts'
import type { SiteRenderer } from '../render/site-renderer.ts'
import { mainSiteOf } from '../site/model/languages.ts'
import type { Site } from '../site/model/model.ts'
import type { SearchStore } from './search-store.ts'
import type { PageJob, PageResult } from './workers.ts'
import { sharePages } from './workers.ts'

interface Job extends PageJob {
  renderer: SiteRenderer
}

/** For another thread, which has no renderer. */
export async function articleMakerOf(site: Site): Promise<ArticleMaker> {
  const components = await loadComponents(mainSiteOf(site))
  return new ArticleMaker({
    site,
    resolver: createResolver(site),
    components,
    imageCopies: new ImageCopies(site),
    messages: messagesOf(site),
  })
}

/** Makes every page's article, on several threads when many are not cached, and gives each to the search. */
export async function renderPages(
  languages: SiteRenderer[],
  search: SearchStore,
  options: SiteOptions,
): Promise<RawFinding[]> {
  const all = languages.flatMap((renderer, language) =>
    renderer.from.site.pages.map((page) => ({ page, language, renderer })),
  )
  const pending = new Set(all.filter(({ page, renderer }) => !renderer.articles.peek(page)))
  if (pending.size > 0) search.start()
  const { site } = (languages[0] as SiteRenderer).from
  const work = sharePages(site, [...pending], options)

  for (const renderer of languages) search.expect(renderer)
  const failures = new Map<Job, RawFinding>()
  const progress = startProgress('Rendering pages', all.length)
  const finish = async (job: Job, rendered?: PageResult): Promise<void> => {
    const { page, renderer } = job
    if (rendered?.article) {
      renderer.from.pages.adopt(page, recordFrom(Buffer.from(rendered.record)))
      renderer.articles.adopt(page, rendered.article)
    }
    try {
      await renderer.articles.prepare(page)
      await search.add(page, renderer)
    } catch (error) {
      if (!(error instanceof RenderFailure)) throw error
      failures.set(job, error.finding)
    }
    progress.advance()
  }
  await work.run(finish)
  for (const job of all) if (!pending.has(job)) await finish(job)
  progress.finish()

  const findings: RawFinding[] = []
  for (const renderer of languages) {
    const own = all.flatMap((job) => (job.renderer === renderer && failures.get(job)) || [])
    const { site: language } = renderer.from
    findings.push(...(language === site ? own : findingsOfLocale(language, own, findings)))
  }
  return findings
}
