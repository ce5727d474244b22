import { join } from 'node:path'
import { Worker, type WorkerOptions } from 'node:worker_threads'
import { packageRoot } from './package-paths.ts'

/** Runs one of the bundles that scripts/command-bundles.mjs makes. */
export function startThread(bundle: string, options: WorkerOptions): Worker {
  // The caller's own flags, such as `--input-type`, may be ones that a thread refuses.
  return new Worker(join(packageRoot, 'bin/thread.cjs'), { ...options, argv: [bundle], execArgv: [] })
}
