import type { Edit } from '../../base/finding.ts'
import { LineIndex } from '../../base/text/location.ts'
import type { Relocation } from '../../site/contract/move.ts'

/** The edits to imports, sidebar ids and whatever else the layout names its files by. */
export function referenceEdits({ before, release, fileAfter }: Relocation, notes: string[]): Edit[] {
  return (release.conventions.references?.() ?? []).flatMap(({ at, written, file, rewrite }): Edit[] => {
    const [was, now] = [rewrite(file, at.file), rewrite(fileAfter(file), fileAfter(at.file))]
    if (was === now) return []
    const text = before.sources.text(at.file) ?? ''
    if (now !== undefined && !/['"`\\]/.test(now) && text.startsWith(written, new LineIndex(text).offset(at)))
      return [{ at, from: written, to: now }]
    notes.push(`${at.file}:${at.line}: update ${written} by hand`)
    return []
  })
}
