import type { Edit, RawFinding } from '../base/finding.ts'
import { isInOwnLanguage, writtenFileOf } from '../site/model/languages.ts'
import type { Site } from '../site/model/model.ts'

/** What a translation leaves unused is still used by the main tree. */
const aboutUse = new Set(['unused-partial', 'unused-suppression'])

const keyOf = ({ rule, file, line, column }: RawFinding): string => `${rule} ${file}:${line}:${column}`

/** The findings that a locale adds to those made already, in the files that its writers edit. */
export function findingsOfLocale(locale: Site, found: RawFinding[], known: RawFinding[]): RawFinding[] {
  const repeats = new Set(known.map(keyOf))
  return found
    .filter(
      (finding) =>
        isInOwnLanguage(locale, finding.file) || !(repeats.has(keyOf(finding)) || aboutUse.has(finding.rule)),
    )
    .map((finding) => forWriters(locale, finding))
}

function forWriters(locale: Site, finding: RawFinding): RawFinding {
  const { advised } = finding
  const written = asWritten(locale, finding)
  written.advised = advised && (async () => forWriters(locale, await advised()))
  if (isInOwnLanguage(locale, finding.file)) return written
  // The file is right in its own language, so it is the translation that has to change.
  const isAnchor = finding.rule === 'broken-anchor' && finding.target?.includes('#')
  return {
    ...written,
    fix: undefined,
    message: `in the locale ${locale.lang}, ${written.message}`,
    suggestion: isAnchor
      ? `give the translated heading in ${locale.translation?.dir} this anchor too`
      : written.suggestion,
  }
}

/** A locale names its files as the main tree does. A finding must name the translations themselves. */
export function asWritten(site: Site, finding: RawFinding): RawFinding {
  const { file, fix, guess } = finding
  const isOwn = ({ at }: Edit): boolean => isInOwnLanguage(site, at.file)
  const moved = (edit: Edit): Edit => ({
    ...edit,
    at: { ...edit.at, file: writtenFileOf(site, edit.at.file) },
  })
  return {
    ...finding,
    file: writtenFileOf(site, file),
    fix: fix && isOwn(fix) ? moved(fix) : undefined,
    guess: guess && [guess].flat().filter(isOwn).map(moved),
  }
}
