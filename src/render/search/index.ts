import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { messageOf, UserError } from '../../base/errors.ts'
import { distFolder } from '../../base/package-paths.ts'
import type { SearchPage } from './document.ts'

export type { SearchPage } from './document.ts'

export interface SearchIndex {
  /** The same pages in the same order give the same files. */
  add(page: SearchPage): void
  /** The index's files, by path from the export's root. */
  finish(): Promise<Map<string, Buffer>>
}

/** Pagefind indexes in a process of its own, while the caller goes on rendering. */
export function startSearchIndex(): SearchIndex {
  // The caller's own flags, such as `--input-type`, may be ones that a thread refuses.
  const worker = new Worker(join(distFolder, 'search-worker.js'), {
    execArgv: [],
    // Pagefind's allocator keeps freed memory for each thread; one pool for all lowers the peak.
    env: { _RJEM_MALLOC_CONF: 'narenas:1', ...process.env },
    resourceLimits: { maxYoungGenerationSizeMb: 8 },
  })
  const reply = new Promise<Map<string, Uint8Array>>((resolve, reject) => {
    worker.on('message', resolve).on('error', reject)
    worker.on('exit', (status) => reject(new Error(`its thread ended early, with status ${status}`)))
  })
  // `finish` reports a failure, and an index that is never finished must not keep the process alive.
  reply.catch(() => {})
  worker.unref()
  return {
    add: (page) => worker.postMessage(page),
    async finish() {
      worker.ref()
      worker.postMessage(null)
      const files = await reply.catch((error) => {
        throw new UserError(`the search index could not be built: ${messageOf(error)}`)
      })
      return new Map([...files].map(([path, content]) => [path, Buffer.from(content)]))
    },
  }
}
