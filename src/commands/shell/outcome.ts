import type { Report } from '../../base/finding.ts'
import { note, plural, printable } from '../../base/terminal.ts'
import { unsupportedReason } from '../../project/site-finder.ts'
import type { Site } from '../../site/model/model.ts'

export function exitStatusOf({ summary }: Report, maxWarnings = Number.POSITIVE_INFINITY): number {
  const tooManyWarnings = summary.warnings > maxWarnings
  if (tooManyWarnings)
    note(`${plural(summary.warnings, 'warning')}, where --max-warnings allows ${maxWarnings}.`)
  return summary.errors > 0 || tooManyWarnings ? 1 : 0
}

/** Says what was guessed about the site, so that a wrong guess is seen at once. */
export function noteHowRead(
  { layout, unsupported, basePath, basePathInferred, notes }: Site,
  dir = '',
): void {
  note(printable(`Reading ${dir === '' ? 'the folder' : `the site in ${dir}`} in the layout ${layout}.`))
  if (unsupported) note(`That is a guess, as ${unsupportedReason(unsupported)}.`)
  if (basePathInferred)
    note(
      `Using the base path ${basePath}, inferred from the links. Set basePath or --base-path to change it.`,
    )
  for (const line of notes) note(printable(line))
}
