import type { Finding, Summary } from '../check/finding.ts'
import { plural } from '../terminal.ts'

/** What reporters know beyond the report itself. */
export interface ReportContext {
  /** The text of a file that findings name, for code frames. */
  textOf?(file: string): string | undefined
  /** A finding's file as a path from the working folder, which is what editors and CI systems open. */
  pathOf?(file: string): string
  color?: boolean
}

/** Shows control characters as symbols, so that a writer's text can drive no terminal and break no XML. */
export function printable(text: string): string {
  return text.toWellFormed().replace(/[\p{Cc}\u202A-\u202E\u2066-\u2069\uFFFE\uFFFF]/gu, (character) => {
    const code = character.charCodeAt(0)
    return character === '\t' ? ' ' : code < 0x20 ? String.fromCharCode(0x2400 + code) : '\uFFFD'
  })
}

export function withHelp({ message, suggestion }: Finding): string {
  return suggestion ? `${message}\nhelp: ${suggestion}` : message
}

export function summaryLine({ errors, warnings, pages, links }: Summary): string {
  const found =
    errors + warnings === 0 ? 'No findings' : `${plural(errors, 'error')} and ${plural(warnings, 'warning')}`
  return `${found} in ${plural(pages, 'page')} and ${plural(links, 'link')}.`
}
