import type { Report } from '../../base/finding.ts'
import { note, plural } from '../../base/terminal.ts'
import { contextOf, formats, printReport } from '../../check/report/index.ts'
import type { Site } from '../../site/model/model.ts'
import type { Arguments } from '../shell/arguments.ts'
import { exitStatusOf, noteHowRead } from '../shell/outcome.ts'
import { pageSettingOf } from '../shell/page-setting.ts'
import { siteOptionsOf } from '../shell/site-flags.ts'
import { planCheck } from './api.ts'
import { runCheck } from './check.ts'

export async function run(args: Arguments): Promise<number> {
  const format = args.choice('format', formats) ?? 'pretty'
  const maxWarnings = args.integer('max-warnings')
  const writeBaseline = args.text('write-baseline')
  const only = args.text('only')?.split(',')
  const runExamples = args.has('run-examples')
  const { site, report, fixed, known } = await runCheck(
    planCheck({
      ...siteOptionsOf(args),
      only,
      runExamples,
      fix: args.has('fix'),
      since: args.text('since'),
      baseline: args.text('baseline'),
      writeBaseline,
      external: args.has('external'),
      allowPrivate: args.has('allow-private'),
    }),
  )
  noteHowRead(site)
  printReport(report, format, { ...contextOf(site), folds: !args.has('no-fold'), page: pageSettingOf(site) })
  if (runExamples) note(examplesNote(report, site))
  else if (only?.includes('example-command')) note('example-command runs only with --run-examples.')
  if (args.has('fix')) note(`Fixed ${plural(fixed, 'finding')}.`)
  if (writeBaseline !== undefined) note(`Recorded ${plural(known, 'finding')} in ${writeBaseline}.`)
  else if (known > 0) note(`Left out ${plural(known, 'finding')} from before.`)
  return exitStatusOf(report, maxWarnings)
}

/** Also says why nothing ran, so that a run which proved nothing is not taken for a pass. */
function examplesNote({ summary: { counts = {} } }: Report, { config }: Site): string {
  if (!config.examples?.commands?.length) return 'No example was run: the config has no examples.commands.'
  if (!('examples skipped' in counts))
    return 'No example was run: example-command is off, or left out by --only.'
  const [passed = 0, failed = 0, skipped = 0] = ['passed', 'failed', 'skipped'].map(
    (end) => counts[`examples ${end}`],
  )
  if (passed + failed + skipped === 0)
    return 'No example was run: none has the language and files of a command.'
  return `Examples: ${passed} passed, ${failed} failed, ${skipped} skipped as incomplete.`
}
