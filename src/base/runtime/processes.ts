import { join } from 'node:path'
import { Worker, type WorkerOptions } from 'node:worker_threads'
import { codeOf } from '../errors.ts'
import { packageRoot } from './package-paths.ts'

/** Node 24 would give each thread 128 MB for its short-lived objects, and be no faster for it. */
const resourceLimits = { maxYoungGenerationSizeMb: 48 }

/** Runs one of the bundles that scripts/command-bundles.mjs makes. */
export function startThread(bundle: string, options: WorkerOptions): Worker {
  // The caller's own flags, such as `--input-type`, may be ones that a thread refuses.
  return new Worker(join(packageRoot, 'bin/thread.cjs'), {
    ...options,
    argv: [bundle],
    execArgv: [],
    resourceLimits,
  })
}

/** After this long, a process with the same id is taken for another one. */
const longestJobMs = 10 * 60_000

/** Whether another process, which was at work at `since`, still is. */
export function isRunning(pid: number, since: number): boolean {
  if (!(pid > 0) || pid === process.pid || Date.now() - since > longestJobMs) return false
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}

export function sleepSync(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)
}
