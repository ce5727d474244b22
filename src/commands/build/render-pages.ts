import type { RawFinding } from '../../base/finding.ts'
import { SharedWork } from '../../base/runtime/shared-work.ts'
import { startProgress } from '../../base/terminal.ts'
import { findingsOfLocale } from '../../check/locale-findings.ts'
import { recordFrom } from '../../page/store/record.ts'
import { type SerializedSite, serializeSite } from '../../platforms/handover.ts'
import type { SiteOptions } from '../../platforms/load.ts'
import { type MadeArticle, RenderFailure } from '../../render/article-maker.ts'
import type { SiteRenderer } from '../../render/site-renderer.ts'
import type { Page, Site } from '../../site/model/model.ts'
import type { SearchStore } from './search-store.ts'

export interface RenderingInput {
  handover: SerializedSite
  pages: Array<Pick<Page, 'release' | 'file'> & { language: number }>
}

export interface Rendered {
  /** As JSON. */
  record: string
  article: MadeArticle
}

interface Job {
  page: Page
  renderer: SiteRenderer
}

/** Makes every page's article, on several threads when many are not cached, and gives each to the search. */
export async function renderPages(
  site: Site,
  languages: SiteRenderer[],
  search: SearchStore,
  options: SiteOptions,
): Promise<RawFinding[]> {
  const all = languages.flatMap((renderer) => renderer.from.site.pages.map((page) => ({ page, renderer })))
  const pending = new Set(all.filter(({ page, renderer }) => !renderer.articles.peek(page)))
  if (pending.size > 0) search.start()
  const work = new SharedWork<Job, Rendered, RenderingInput>([...pending], {
    bundle: 'render-worker',
    input: () => ({
      handover: serializeSite(site, options),
      pages: [...pending].map(({ page: { release, file }, renderer }) => ({
        release,
        file,
        language: languages.indexOf(renderer),
      })),
    }),
    jobsEach: 300,
    most: 7,
  })

  for (const renderer of languages) search.expect(renderer)
  const failures = new Map<Job, RawFinding>()
  const progress = startProgress('Rendering pages', all.length)
  const finish = async (job: Job, rendered?: Rendered): Promise<void> => {
    const { page, renderer } = job
    if (rendered) {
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
