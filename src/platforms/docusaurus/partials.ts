import type { Cut } from '../../base/files/cut-source.ts'
import { CutSource } from '../../base/files/cut-source.ts'
import type { SourceFile } from '../../base/files/sources.ts'
import { matchAt } from '../../base/text/strings.ts'
import { withoutCode } from '../../formats/markdown/spans.ts'
import { excerptOf } from '../../page/tree/excerpts.ts'
import type { Flavour } from '../kit/flavour.ts'
import { importedPartial, importsOf } from '../kit/imports.ts'
import { withProps } from './expressions.ts'

/** A partial reads differently for each set of props, so its tag stands where an include names an excerpt, with any `#` hidden. */
export const partialsWithProps: Pick<Flavour, 'inclusionAt' | 'excerptOf'> = {
  inclusionAt(line, source) {
    const partial = importedPartial(line, source)
    return partial && line.includes('=') ? { ...partial, excerpt: line.replaceAll('#', '\0') } : partial
  },
  excerptOf: (source, excerpt) =>
    excerpt.startsWith('<') ? withProps(source, excerpt.replaceAll('\0', '#')) : excerptOf(source, excerpt),
}

const tagsOnly = /^(?:\s*<[^<>]*>)*\s*$/

/** Gives the tag of a partial one line of its own, where it has several or shares one with other tags. */
export function withPartialsOnOwnLines(source: SourceFile): SourceFile {
  if (!/\.mdx?['"]/.test(source.text)) return source
  const imports = importsOf(source)
  const text = withoutCode(source.text, () => false)
  const cuts = [...text.matchAll(/<([A-Z][\w$]*)(?:\s[^<>]*)?\/>/g)].flatMap(
    ({ 0: tag, 1: name = '', index }): Cut[] => {
      if (!/^(?!!).*\.mdx?$/.test(imports.get(name) ?? '')) return []
      const end = index + tag.length
      const before = text.slice(text.lastIndexOf('\n', index) + 1, index)
      const after = matchAt(/.*/y, text, end)?.[0] ?? ''
      if (!tagsOnly.test(before) || !tagsOnly.test(after) || !/\n|</.test(before + tag.slice(1) + after))
        return []
      const lineBreak = (beside: string): string => (beside.trim() ? `\n${/^\s*/.exec(before)?.[0]}` : '')
      const line = source.text.slice(index, end).replaceAll('\n', ' ')
      return [[index, end, lineBreak(before) + line + lineBreak(after)]]
    },
  )
  return cuts.length > 0 ? new CutSource(source, cuts) : source
}
