import { availableParallelism } from 'node:os'
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads'
import type { Progress } from '../base/terminal.ts'
import { note, startProgress } from '../base/terminal.ts'
import { startThread } from '../base/threads.ts'
import { recordFrom } from '../page/store/record.ts'
import type { LoadedConfig } from '../site/config/load.ts'
import { configuredReleases } from '../site/model/lookup.ts'
import type { Page, Site } from '../site/model/model.ts'
import type { ReleaseSource } from '../site/trees/tree.ts'
import type { CheckedPages } from './page-rules.ts'

export interface WorkerInput {
  root: string
  layout: string
  config: LoadedConfig
  olderReleases: ReleaseSource[]
  changes: ReadonlyMap<string, Uint8Array | null>
  pages: Array<Pick<Page, 'release' | 'file'>>
  /** Shared: a thread sets a file's entry to take that file. */
  claims: Int8Array
  port: MessagePort
}

export type Delivery = { index: number; record: string } | { failure: string }

/** A thread takes about as long to start as this many pages take to read. */
const pagesPerThread = 150
const mostThreads = 3
const mostRounds = 3

/**
 * Gets these pages' records into the store, on several threads when many must be parsed.
 * `meanwhile` is work for the main thread that does not depend on the others'.
 */
export async function loadPages(
  site: Site,
  store: CheckedPages,
  pages: Page[],
  meanwhile?: () => void,
): Promise<void> {
  const progress = startProgress('Reading pages', pages.length)
  const unread = (list: Page[]): Page[] =>
    list.filter((page) => {
      if (store.peek(page)) progress.advance()
      return !store.has(page)
    })
  try {
    let pending = unread(pages)
    // Of pages that are alike only one is parsed, and the others then borrow its record.
    for (let round = 0; pending.length > 0; round++) {
      const firsts = new Map(
        pending.toReversed().map((page) => [round < mostRounds ? store.likenessOf(page) : page.file, page]),
      )
      const chosen = new Set(firsts.values())
      await parseAll(
        site,
        store,
        pending.filter((page) => chosen.has(page)),
        progress,
        round === 0 ? meanwhile : undefined,
      )
      pending = unread(pending.filter((page) => !chosen.has(page)))
    }
  } finally {
    progress.finish()
  }
}

async function parseAll(
  site: Site,
  store: CheckedPages,
  pending: Page[],
  progress: Progress,
  meanwhile: (() => void) | undefined,
): Promise<void> {
  const claims = new Int8Array(new SharedArrayBuffer(pending.length))
  const collect = startThreads(site, pending, claims)
  try {
    meanwhile?.()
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
    olderReleases: configuredReleases(site),
    changes: site.sources.disk.changes,
    pages: pending.map(({ release, file }) => ({ release, file })),
    claims,
  }
  const inboxes = Array.from({ length: count }, () => {
    const { port1: inbox, port2: port } = new MessageChannel()
    const workerData: WorkerInput = { ...shared, port }
    const worker = startThread('check-worker', { workerData, transferList: [port] })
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
