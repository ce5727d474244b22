import { on } from 'node:events'
import { availableParallelism } from 'node:os'
import { messageOf, UserError } from '../../base/errors.ts'
import { startThread } from '../../base/runtime/processes.ts'
import type { SearchPage } from './document.ts'
import { asBuffers, type FolderIndex, type Order, type Request } from './folder-index.ts'

export type { SearchPage } from './document.ts'

/** Its batches are small and the cores are busy, so it runs best on few threads that reuse one pool of memory. */
const pagefindThreads = String(Math.ceil(availableParallelism() / 4))
const pagefindSettings = {
  _RJEM_MALLOC_CONF: 'narenas:1,dirty_decay_ms:-1',
  RAYON_NUM_THREADS: pagefindThreads,
  TOKIO_WORKER_THREADS: pagefindThreads,
}
/** Each message wakes a thread and a process. */
const requestsPerMessage = 16

/** Indexes pages on another thread and in Pagefind's process, while the caller goes on rendering. */
export class Indexer {
  private readonly worker = startThread('search-worker', {
    env: { ...pagefindSettings, ...process.env },
  })
  private readonly unsent: Request[] = []
  private readonly replies = on(this.worker, 'message', { close: ['exit'] })

  constructor() {
    // An index that is never finished must not keep the process alive.
    this.worker.unref()
  }

  /** Pages may come in any order. */
  add(page: SearchPage, key: string): void {
    this.send({ page, key })
  }

  /** The same keys in the same order give the same files. It ends the thread. */
  async finish(orders: Order[]): Promise<FolderIndex[]> {
    this.worker.ref()
    for (const request of [...orders, null]) this.send(request)
    const indexes: FolderIndex[] = []
    try {
      while (indexes.length < orders.length) {
        const { done, value } = await this.replies.next()
        if (done) throw new Error('its thread ended early')
        indexes.push(asBuffers(value[0]))
      }
    } catch (error) {
      throw new UserError(`the search index could not be built: ${messageOf(error)}`)
    }
    return indexes
  }

  /** For a caller that will not finish. */
  abandon(): void {
    this.send(null)
  }

  private send(request: Request): void {
    if (this.unsent.push(request) === requestsPerMessage || request === null)
      this.worker.postMessage(this.unsent.splice(0))
  }
}
