import { runCheck } from '../../check/check.ts'
import { contextOf, formats, printReport } from '../../report/index.ts'
import { note, plural } from '../../terminal.ts'
import type { Arguments } from '../arguments.ts'
import { exitStatusOf, noteInferredBase } from '../outcome.ts'

export async function run(args: Arguments): Promise<number> {
  const format = args.choice('format', formats) ?? 'pretty'
  const maxWarnings = args.integer('max-warnings')
  const writeBaseline = args.text('write-baseline')
  const { site, report, fixed, known } = await runCheck({
    dir: args.operands[0],
    basePath: args.text('base-path'),
    only: args.text('only')?.split(','),
    fix: args.has('fix'),
    since: args.text('since'),
    baseline: args.text('baseline'),
    writeBaseline,
    external: args.has('external'),
    allowPrivate: args.has('allow-private'),
    ...args.cacheOptions,
  })
  noteInferredBase(site)
  printReport(report, format, contextOf(site))
  if (args.has('fix')) note(`Fixed ${plural(fixed, 'finding')}.`)
  if (writeBaseline !== undefined) note(`Recorded ${plural(known, 'finding')} in ${writeBaseline}.`)
  else if (known > 0) note(`Left out ${plural(known, 'finding')} from before.`)
  return exitStatusOf(report, maxWarnings)
}
