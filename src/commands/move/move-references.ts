import type { Edit } from '../../base/finding.ts'
import { LineIndex } from '../../base/text/location.ts'
import type { Relocation } from '../../site/contract/move.ts'
import { releaseOf } from '../../site/model/lookup.ts'

/** The edits to imports, sidebar ids and whatever else the layout names its files by. */
export function referenceEdits({ before, after, release, fileAfter }: Relocation, notes: string[]): Edit[] {
  const [pagesBefore, pagesAfter] = [release, releaseOf(after, release.id)].map(
    ({ pages }) => new Map(pages.map((page) => [page.file, page])),
  )
  return (release.conventions.references?.() ?? []).flatMap(({ at, written, file, rewrite }): Edit[] => {
    const was = rewrite(file, at.file, pagesBefore?.get(file))
    const now = rewrite(fileAfter(file), fileAfter(at.file), pagesAfter?.get(fileAfter(file)))
    if (was === now) return []
    const text = before.sources.text(at.file) ?? ''
    if (now !== undefined && !/['"`\\]/.test(now) && text.startsWith(written, new LineIndex(text).offset(at)))
      return [{ at, from: written, to: now }]
    notes.push(`${at.file}:${at.line}: update ${written} by hand`)
    return []
  })
}
