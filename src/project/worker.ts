// A thread that parses and checks pages for `sharePages`, and in a build renders them too.

import { OverlayFs } from '../base/files/overlay-fs.ts'
import { runWorker } from '../base/runtime/shared-work.ts'
import { pageRuleRunner } from '../check/page-rules.ts'
import { createPageParser } from '../page/pipeline.ts'
import { RecordKeys } from '../page/store/keys.ts'
import { loadSite } from '../platforms/load.ts'
import { loadConfig } from '../site/config/load.ts'
import { languagesOf } from '../site/model/languages.ts'
import { releaseOf } from '../site/model/lookup.ts'
import type { Page, Site } from '../site/model/model.ts'
import type { PageResult, WorkerInput } from './workers.ts'

void runWorker(async (input: WorkerInput) => {
  const main = await loadSiteInWorker(input)
  const readers = await Promise.all(languagesOf(main).map((site) => pageReader(site, input.renders)))
  return (index) => {
    const job = input.pages[index] as WorkerInput['pages'][number]
    return (readers[job.language] as PageReader)(job)
  }
})

type PageReader = (name: Pick<Page, 'release' | 'file'>) => Promise<PageResult>

async function loadSiteInWorker({ options, olderReleases, renders, ...given }: WorkerInput): Promise<Site> {
  const config = given.config ?? (await loadConfig(options.dir ?? '.', options.config))
  if (config.hash !== given.configHash) throw new Error('the config gives other values each time it is run')
  const disk = new OverlayFs(
    new Map([...given.changes].map(([path, bytes]) => [path, bytes && Buffer.from(bytes)])),
  )
  return loadSite(options, { config, olderReleases, disk, pagesOnly: !renders })
}

async function pageReader(site: Site, renders: boolean): Promise<PageReader> {
  const runRules = pageRuleRunner(site)
  const keys = new RecordKeys(site)
  const parse = await createPageParser(site)
  const maker = renders ? await (await import('./render-pages.ts')).articleMakerOf(site) : undefined
  const pages = new Map<string, Page>()
  const pageNamed = ({ release, file }: Pick<Page, 'release' | 'file'>): Page => {
    if (!pages.has(`${release} ${file}`))
      for (const page of releaseOf(site, release).pages) pages.set(`${release} ${page.file}`, page)
    const page = pages.get(`${release} ${file}`)
    if (!page) throw new Error(`${file} is no longer a page`)
    return page
  }
  return async (name) => {
    const page = pageNamed(name)
    const parsed = await parse(page)
    const record = keys.recordOf(page, parsed.facts, await runRules(page, parsed))
    const result = {
      record: JSON.stringify(record),
      article: await maker?.make(page, parsed, maker.inputsOf(page, record)),
    }
    site.sources.forget(page.file)
    return result
  }
}
