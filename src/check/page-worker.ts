// A thread that reads pages for `loadPages`, each one that no other thread has claimed.

import { workerData } from 'node:worker_threads'
import { Disk } from '../base/disk.ts'
import { messageOf } from '../base/errors.ts'
import { createPageParser } from '../page/pipeline.ts'
import { RecordKeys } from '../page/store/keys.ts'
import { loadSite } from '../site/load.ts'
import { releaseOf } from '../site/model/lookup.ts'
import type { Page } from '../site/model/model.ts'
import type { Delivery, WorkerInput } from './load-pages.ts'
import { pageReviewer } from './page-rules.ts'

async function work({
  root,
  layout,
  config,
  olderReleases,
  changes,
  pages,
  claims,
  port,
}: WorkerInput): Promise<void> {
  const disk = new Disk(new Map([...changes].map(([path, bytes]) => [path, bytes && Buffer.from(bytes)])))
  const site = await loadSite({ dir: root, layout }, { config, olderReleases, disk, pagesOnly: true })
  const reviewer = pageReviewer(site)
  const keys = new RecordKeys(site)
  const parse = await createPageParser(site)
  // From the end, so that the threads meet different parts of the site and load different libraries.
  for (let index = pages.length - 1; index >= 0; index--) {
    if (Atomics.exchange(claims, index, 1) !== 0) continue
    const { release, file } = pages[index] as Pick<Page, 'release' | 'file'>
    const page = releaseOf(site, release).pages.find((each) => each.file === file)
    if (!page) continue
    const parsed = await parse(page)
    const record = keys.recordOf(page, parsed.facts, await reviewer.review(page, parsed))
    site.sources.forget(file)
    port.postMessage({ index, record: JSON.stringify(record) } satisfies Delivery)
  }
}

const input = workerData as WorkerInput
work(input).catch((error) => input.port.postMessage({ failure: messageOf(error) } satisfies Delivery))
