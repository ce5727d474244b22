import { note, plural } from '../../base/terminal.ts'
import { contextOf, formats, printReport } from '../../check/report/index.ts'
import type { Arguments } from '../shell/arguments.ts'
import { exitStatusOf, noteHowRead } from '../shell/outcome.ts'
import { siteOptionsOf } from '../shell/site-flags.ts'
import { planCheck } from './api.ts'
import { runCheck } from './check.ts'

export async function run(args: Arguments): Promise<number> {
  const format = args.choice('format', formats) ?? 'pretty'
  const maxWarnings = args.integer('max-warnings')
  const writeBaseline = args.text('write-baseline')
  const { site, report, fixed, known } = await runCheck(
    planCheck({
      ...siteOptionsOf(args),
      only: args.text('only')?.split(','),
      fix: args.has('fix'),
      since: args.text('since'),
      baseline: args.text('baseline'),
      writeBaseline,
      external: args.has('external'),
      allowPrivate: args.has('allow-private'),
    }),
  )
  noteHowRead(site)
  printReport(report, format, contextOf(site))
  if (args.has('fix')) note(`Fixed ${plural(fixed, 'finding')}.`)
  if (writeBaseline !== undefined) note(`Recorded ${plural(known, 'finding')} in ${writeBaseline}.`)
  else if (known > 0) note(`Left out ${plural(known, 'finding')} from before.`)
  return exitStatusOf(report, maxWarnings)
}
