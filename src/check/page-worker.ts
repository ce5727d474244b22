// A thread that reads pages for `loadPages`, each one that no other thread has claimed.

import { workerData } from 'node:worker_threads'
import { Cache } from '../base/cache.ts'
import { messageOf } from '../base/errors.ts'
import { loadSite } from '../site/load.ts'
import type { Delivery, WorkerInput } from './load-pages.ts'
import { checkedPages } from './page-rules.ts'

async function work({
  root,
  layout,
  config,
  olderReleases,
  files,
  claims,
  port,
}: WorkerInput): Promise<void> {
  const site = await loadSite({ dir: root, layout }, { config, olderReleases, pagesOnly: true })
  const store = checkedPages(site, new Cache(root, { cache: false }))
  const pages = new Map(site.pages.map((page) => [page.file, page]))
  // From the end, so that the threads meet different parts of the site and load different libraries.
  for (let index = files.length - 1; index >= 0; index--) {
    const page = pages.get(files[index] ?? '')
    if (!page || Atomics.exchange(claims, index, 1) !== 0) continue
    port.postMessage({ index, record: JSON.stringify((await store.load(page)).record) } satisfies Delivery)
  }
}

const input = workerData as WorkerInput
work(input).catch((error) => input.port.postMessage({ failure: messageOf(error) } satisfies Delivery))
