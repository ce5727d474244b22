// A thread that reads pages for `loadPages`.
import { runWorker } from '../base/runtime/shared-work.ts'
import { createPageParser } from '../page/pipeline.ts'
import { RecordKeys } from '../page/store/keys.ts'
import { loadSiteInWorker } from '../platforms/handover.ts'
import { pageNamed } from '../site/model/lookup.ts'
import type { ReadingInput } from './load-pages.ts'
import { pageReviewer } from './page-rules.ts'

void runWorker(async ({ handover, pages }: ReadingInput) => {
  const site = await loadSiteInWorker(handover)
  const reviewer = pageReviewer(site)
  const keys = new RecordKeys(site)
  const parse = await createPageParser(site)
  return async (index) => {
    const page = pageNamed(site, pages[index])
    const parsed = await parse(page)
    const record = keys.recordOf(page, parsed.facts, await reviewer.review(page, parsed))
    site.sources.forget(page.file)
    return JSON.stringify(record)
  }
})
