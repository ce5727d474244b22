import type { Finding, Summary } from '../../base/finding.ts'
import { plural } from '../../base/terminal.ts'
import type { Location } from '../../base/text/location.ts'

/** What reporters know beyond the report itself. */
export interface ReportContext {
  /** The lines of a file that findings name, for code frames. */
  linesOf?(file: string): readonly string[]
  /** A finding's file as a path from the working folder, which is what editors and CI systems open. */
  pathOf?(file: string): string
  color?: boolean
  /** False to show every finding of a long report in the terminal. */
  folds?: boolean
  page?: PageSetting
}

/** What the findings page has of the site, and of the preview that serves it. */
export interface PageSetting {
  siteTitle?: string
  accentCss?: string
  /** HTML to add to the head. */
  head?: string
  home?: string
  hrefOfFinding?(finding: Finding): string | undefined
  editorHref?(at: Location): string
}

export function withHelp({ message, suggestion }: Finding): string {
  return suggestion ? `${message}\nhelp: ${suggestion}` : message
}

export function summaryLine({ errors, warnings, pages, links }: Summary): string {
  const found =
    errors + warnings === 0 ? 'No findings' : `${plural(errors, 'error')} and ${plural(warnings, 'warning')}`
  return `${found} in ${plural(pages, 'page')} and ${plural(links, 'link')}.`
}

export function fixableLine(findings: Finding[]): string {
  const count = findings.filter(({ fixable }) => fixable).length
  return count > 0 ? `--fix can correct ${plural(count, 'finding')}.` : ''
}

/** `JSON.stringify` escapes the first block of control characters, but not the second, which terminals obey too. */
export function jsonText(value: unknown): string {
  const json = JSON.stringify(value, null, 2)
  return `${json.replace(/[\u007f-\u009f]/g, (mark) => `\\u00${mark.charCodeAt(0).toString(16)}`)}\n`
}
