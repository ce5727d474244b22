// A thread that reads pages for `loadPages`, each one that no other thread has claimed.
import { workerData } from 'node:worker_threads'
import { Cache } from '../cache/cache.ts'
import { loadSite } from '../site/load.ts'
import type { Delivery, WorkerInput } from './load-pages.ts'
import { PageStore } from './page-store.ts'

async function work({ root, config, olderReleases, files, claims, port }: WorkerInput): Promise<void> {
  const site = await loadSite({ dir: root }, { config, olderReleases, pagesOnly: true })
  const store = new PageStore(site, new Cache(root, { cache: false }))
  const pages = new Map(site.pages.map((page) => [page.file, page]))
  // From the end, so that the threads meet different parts of the site and load different libraries.
  for (let index = files.length - 1; index >= 0; index--) {
    const page = pages.get(files[index] ?? '')
    if (!page || Atomics.exchange(claims, index, 1) !== 0) continue
    port.postMessage([index, JSON.stringify((await store.load(page)).record)] satisfies Delivery)
  }
}

// Whatever fails here is tried again on the main thread, which reports it.
work(workerData).catch(() => undefined)
