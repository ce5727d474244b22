import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads'
import { distFolder } from '../base/package-paths.ts'
import { note, startProgress } from '../base/terminal.ts'
import { recordFrom } from '../page/page-store.ts'
import type { LoadedConfig } from '../site/config/load.ts'
import type { Page, Site } from '../site/model/model.ts'
import type { ReleaseSource } from '../site/trees/tree.ts'
import type { CheckedPages } from './page-rules.ts'

export interface WorkerInput {
  root: string
  layout: string
  config: LoadedConfig
  olderReleases: ReleaseSource[]
  files: string[]
  /** Shared: a thread sets a file's entry to take that file. */
  claims: Int8Array
  port: MessagePort
}

export type Delivery = { index: number; record: string } | { failure: string }

/** A thread takes about as long to start as this many pages take to read. */
const pagesPerThread = 150
const mostThreads = 3

/**
 * Gets every page's record into the store, on several threads when many must be parsed.
 * `meanwhile` is work for the main thread that does not depend on the others'.
 */
export async function loadPages(site: Site, store: CheckedPages, meanwhile: () => void): Promise<void> {
  const pending = site.pages.filter((page) => !store.peek(page))
  const claims = new Int8Array(new SharedArrayBuffer(pending.length))
  const collect = startThreads(site, pending, claims)
  const progress = startProgress('Reading pages', pending.length)
  try {
    meanwhile()
    for (const [index, page] of pending.entries()) {
      if (Atomics.exchange(claims, index, 1) === 0) await store.load(page)
      else collect(store)
      progress.advance()
    }
    // A page still in another thread's hands is quicker to read again than to wait for.
    for (const page of pending) {
      collect(store)
      await store.load(page)
    }
  } finally {
    progress.finish()
    // With nothing left to claim, the threads end by themselves.
    claims.fill(1)
  }
}

/** Returns the function that moves what the threads have finished into a store. */
function startThreads(site: Site, pending: Page[], claims: Int8Array): (store: CheckedPages) => void {
  const { rules, mdx3, examples, components = {}, customRules = [], remarkPlugins = [] } = site.config
  // A site's own functions cannot cross to another thread.
  const spareCores = customRules.length + remarkPlugins.length > 0 ? 0 : availableParallelism() - 1
  const count = Math.min(spareCores, mostThreads, Math.floor(pending.length / pagesPerThread))
  const componentNames = Object.fromEntries(Object.keys(components).map((name) => [name, name]))
  const shared = {
    root: site.root,
    layout: site.layout,
    config: {
      config: { rules, mdx3, examples, components: componentNames },
      hash: site.configHash,
      inputs: [],
    },
    olderReleases: site.releases
      .slice(1)
      .map(({ root, filePrefix, version, label }) => ({ root, filePrefix, version, label })),
    files: pending.map(({ file }) => file),
    claims,
  }
  const inboxes = Array.from({ length: count }, () => {
    const { port1: inbox, port2: port } = new MessageChannel()
    const workerData: WorkerInput = { ...shared, port }
    const worker = new Worker(join(distFolder, 'check-worker.cjs'), {
      workerData,
      transferList: [port],
      execArgv: [],
    })
    worker.on('error', (error) => noteFailure(error.message))
    return inbox
  })
  return (store) => {
    for (const inbox of inboxes) {
      for (let next = receiveMessageOnPort(inbox); next; next = receiveMessageOnPort(inbox)) {
        const delivery = next.message as Delivery
        if ('failure' in delivery) noteFailure(delivery.failure)
        else store.adopt(pending[delivery.index] as Page, recordFrom(Buffer.from(delivery.record)))
      }
    }
  }
}

/** The main thread reads whatever a thread left, so the findings are whole, and only time is lost. */
function noteFailure(reason: string): void {
  note(`A thread that reads pages failed, so this run is slower: ${reason}`)
}
