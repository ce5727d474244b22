// A thread that parses, checks and renders pages for `renderPages`.
import { runWorker } from '../../base/runtime/shared-work.ts'
import { pageReviewer } from '../../check/page-rules.ts'
import { createPageParser } from '../../page/pipeline.ts'
import { createResolver } from '../../page/resolver.ts'
import { RecordKeys } from '../../page/store/keys.ts'
import { loadSiteInWorker } from '../../platforms/handover.ts'
import { loadComponents } from '../../render/article/components.ts'
import { ArticleMaker } from '../../render/article-maker.ts'
import { messagesOf } from '../../render/languages.ts'
import { languagesOf } from '../../site/model/languages.ts'
import { pageNamed } from '../../site/model/lookup.ts'
import type { Site } from '../../site/model/model.ts'
import type { Rendered, RenderingInput } from './render-pages.ts'

void runWorker(async ({ handover, pages }: RenderingInput) => {
  const main = await loadSiteInWorker(handover)
  const components = await loadComponents(main)
  const toolsOf = async (site: Site) => ({
    site,
    reviewer: pageReviewer(site),
    keys: new RecordKeys(site),
    parse: await createPageParser(site),
    maker: new ArticleMaker({ site, resolver: createResolver(site), components, messages: messagesOf(site) }),
  })
  const languages = await Promise.all(languagesOf(main).map(toolsOf))
  return async (index): Promise<Rendered> => {
    const { site, reviewer, keys, parse, maker } = languages[
      pages[index]?.language ?? 0
    ] as (typeof languages)[0]
    const page = pageNamed(site, pages[index])
    const parsed = await parse(page)
    const record = keys.recordOf(page, parsed.facts, await reviewer.review(page, parsed))
    const json = JSON.stringify(record)
    const article = await maker.make(page, parsed, maker.inputsOf(page, record))
    site.sources.forget(page.file)
    return { record: json, article }
  }
})
