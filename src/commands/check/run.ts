import { relativeFile } from '../../base/files/paths.ts'
import type { Report } from '../../base/finding.ts'
import { note, plural, printable } from '../../base/terminal.ts'
import { contextOf, formats, printReport } from '../../check/report/index.ts'
import type { Site } from '../../site/model/model.ts'
import type { Arguments } from '../shell/arguments.ts'
import { exitStatusOf, noteHowRead } from '../shell/outcome.ts'
import { pageSettingOf } from '../shell/page-setting.ts'
import { siteOptionsOf } from '../shell/site-flags.ts'
import { planCheck, requireSomethingRead, unreadNote } from './api.ts'
import { runCheck } from './check.ts'

export async function run(args: Arguments): Promise<number> {
  const format = args.choice('format', formats) ?? 'pretty'
  const maxWarnings = args.integer('max-warnings')
  const writeBaseline = args.text('write-baseline')
  const only = args.text('only')?.split(',')
  const runExamples = args.has('run-examples')
  const checked = await runCheck(
    planCheck({
      ...siteOptionsOf(args),
      paths: args.operands,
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
  const { base, sites, report, fixed, known, passedOver, stale } = checked
  const [site] = sites
  if (!site) {
    // Programs that read the report still get one, which says what was not read.
    if (format === 'json') printReport(report, format)
    requireSomethingRead(checked)
  }
  for (const each of sites) noteHowRead(each, relativeFile(base, each.root))
  for (const unread of report.summary.unread ?? []) note(printable(unreadNote(unread)))
  if (passedOver.length > 0)
    note(
      `Passed over ${plural(passedOver.length, 'file')} that ${passedOver.length === 1 ? 'is' : 'are'} no part of the docs.`,
    )
  const context = {
    ...contextOf(sites, base),
    folds: !args.has('no-fold'),
    ...(site && { page: pageSettingOf(site) }),
  }
  const isSilent = format === 'json' ? !site : format === 'pretty' && (writeBaseline !== undefined || !site)
  if (!isSilent) printReport(report, format, context)
  if (runExamples) note(examplesNote(report, sites))
  else if (only?.includes('example-command')) note('example-command runs only with --run-examples.')
  if (args.has('fix')) note(`Fixed ${plural(fixed, 'finding')}.`)
  if (writeBaseline !== undefined) note(`Recorded ${plural(known, 'finding')} in ${writeBaseline}.`)
  else if (known > 0) note(`Left out ${plural(known, 'finding')} from before.`)
  for (const [path, count] of stale)
    if (count > 0)
      note(
        `${count === 1 ? '1 entry' : `${count} entries`} of the baseline ${path} no longer ${count === 1 ? 'applies' : 'apply'}. To bring it up to date, run plumbdoc check --write-baseline ${path}`,
      )
  return exitStatusOf(report, maxWarnings)
}

/** Also says why nothing ran, so that a run which proved nothing is not taken for a pass. */
function examplesNote({ summary: { counts = {} } }: Report, sites: Site[]): string {
  if (!sites.some(({ config }) => config.examples?.commands?.length))
    return 'No example was run: the config has no examples.commands.'
  if (!('examples skipped' in counts))
    return 'No example was run: example-command is off, or left out by --only.'
  const [passed = 0, failed = 0, skipped = 0] = ['passed', 'failed', 'skipped'].map(
    (end) => counts[`examples ${end}`],
  )
  if (passed + failed + skipped === 0)
    return 'No example was run: none has the language and files of a command.'
  return `Examples: ${passed} passed, ${failed} failed, ${skipped} skipped as incomplete.`
}
