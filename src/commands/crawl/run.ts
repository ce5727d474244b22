import { UserError } from '../../base/errors.ts'
import { formats, printReport } from '../../check/report/index.ts'
import type { Arguments } from '../shell/arguments.ts'
import { exitStatusOf } from '../shell/outcome.ts'
import { crawl } from './api.ts'

export async function run(args: Arguments): Promise<number> {
  const format = args.choice('format', formats) ?? 'pretty'
  const maxWarnings = args.integer('max-warnings')
  const report = await crawl({
    url: args.operands[0] ?? '',
    external: args.has('external'),
    allowPrivate: args.has('allow-private'),
    ignoreRobots: args.has('ignore-robots'),
    maxPages: positive(args, 'max-pages'),
    maxDepth: args.integer('max-depth'),
    concurrency: positive(args, 'concurrency', 256),
    ...args.cacheOptions,
  })
  printReport(report, format, { folds: !args.has('no-fold') })
  return exitStatusOf(report, maxWarnings)
}

function positive(args: Arguments, flag: string, most?: number): number | undefined {
  const value = args.integer(flag, most)
  if (value === 0) throw new UserError(`--${flag} must be at least 1`)
  return value
}
