import type { Edit } from '../../base/finding.ts'
import type { Relocation } from '../../site/contract/move.ts'

/** In a layout whose partials lie among the pages, a move can part a page from its partial. */
export function includeEdits({ before, release, fileAfter }: Relocation): Edit[] {
  const { includes, partials, pages } = release
  const [was, now] = [new Set(partials), new Set(partials.map(fileAfter))]
  return [...pages.map(({ file }) => file), ...partials].flatMap((file) =>
    (before.sources.text(file) ?? '').split('\n').flatMap((line, index): Edit[] => {
      const written = includes.match(line.trim()) ?? ''
      // The part after `#` may name a region.
      const name = [written, written.replace(/#[^#]*$/, '')].find((each) =>
        includes.candidates(each, file).some((path) => was.has(path)),
      )
      const partial = name && includes.candidates(name, file).find((each) => was.has(each))
      if (!name || !partial) return []
      const moved = fileAfter(partial)
      if (includes.candidates(name, fileAfter(file)).find((each) => now.has(each)) === moved) return []
      return [
        {
          at: { file, line: index + 1, column: line.lastIndexOf(name) + 1 },
          from: name,
          to: includes.nameOf(moved),
        },
      ]
    }),
  )
}
