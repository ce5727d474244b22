import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/**
 * The source of a remark plugin that notes each page that a thread parses, in a hidden file of the site.
 * Where there are other threads, the main one waits at its fifth page until they have done some pages.
 */
export const threadWitness = `() => {
  const { threadId } = require('node:worker_threads')
  const fs = require('node:fs')
  const othersHaveWorked = () =>
    fs.readdirSync(__dirname).some((name) => /^\\.thread-[1-9]/.test(name) && fs.statSync(__dirname + '/' + name).size > 20)
  const waits = threadId === 0 && process.env.PLUMBDOC_THREADS !== '1'
  let parsed = 0
  return () => {
    if (waits && ++parsed === 5)
      while (!othersHaveWorked()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20)
    fs.appendFileSync(__dirname + '/.thread-' + threadId, '.')
  }
}`

/** How many pages the main thread has parsed in all runs so far, and how many threads have parsed any. */
export const witnessed = (dir) => ({
  byMainThread: readFileSync(join(dir, '.thread-0')).length,
  threads: readdirSync(dir).filter((name) => name.startsWith('.thread-')).length,
})
