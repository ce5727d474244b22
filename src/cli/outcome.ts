import type { Report } from '../check/finding.ts'
import type { Site } from '../site/model.ts'
import { note, plural } from '../terminal.ts'

export function noteInferredBase(site: Site): void {
  if (site.basePathInferred)
    note(
      `Using the base path ${site.basePath}, inferred from the links. Set basePath or --base-path to change it.`,
    )
}

export function exitStatusOf({ summary }: Report, maxWarnings = Number.POSITIVE_INFINITY): number {
  const tooManyWarnings = summary.warnings > maxWarnings
  if (tooManyWarnings)
    note(`${plural(summary.warnings, 'warning')}, where --max-warnings allows ${maxWarnings}.`)
  return summary.errors > 0 || tooManyWarnings ? 1 : 0
}
