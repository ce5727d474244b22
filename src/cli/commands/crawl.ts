import { Cache } from '../../cache/cache.ts'
import { loadConfig } from '../../config/load.ts'
import { crawl } from '../../crawl/index.ts'
import { UserError } from '../../errors.ts'
import { formats, printReport } from '../../report/index.ts'
import type { Arguments } from '../arguments.ts'
import { exitStatusOf } from '../outcome.ts'

export async function run(args: Arguments): Promise<number> {
  const format = args.choice('format', formats) ?? 'pretty'
  const maxWarnings = args.integer('max-warnings')
  const cache = new Cache(process.cwd(), args.cacheOptions)
  const report = await crawl({
    url: args.operands[0] ?? '',
    external: args.has('external'),
    allowPrivate: args.has('allow-private'),
    ignoreRobots: args.has('ignore-robots'),
    maxPages: positive(args, 'max-pages'),
    maxDepth: args.integer('max-depth'),
    concurrency: positive(args, 'concurrency', 256),
    config: (await loadConfig(process.cwd())).config,
    cacheFolder: cache.folder,
    readCache: cache.readable,
  })
  printReport(report, format)
  return exitStatusOf(report, maxWarnings)
}

function positive(args: Arguments, flag: string, most?: number): number | undefined {
  const value = args.integer(flag, most)
  if (value === 0) throw new UserError(`--${flag} must be at least 1`)
  return value
}
