import { CutSource } from '../../base/files/cut-source.ts'
import type { SourceFile } from '../../base/files/sources.ts'

const fenced = /^([ \t]*(`{3,})(mdx-code-block)?[^`\n]*\n)[\s\S]*?^([ \t]*\2`*[ \t]*)$/gm

/** An `mdx-code-block` fence only hides JSX from formatters, so its two fence lines are taken out. */
export function unwrapMdxBlocks(source: SourceFile): SourceFile {
  if (!source.text.includes('mdx-code-block')) return source
  const cuts = [...source.text.matchAll(fenced)].flatMap(
    ({ 0: whole, 1: opener = '', 3: isMdx, 4: closer = '', index }): Array<[number, number]> =>
      isMdx
        ? [
            [index, index + opener.length - 1],
            [index + whole.length - closer.length, index + whole.length],
          ]
        : [],
  )
  return new CutSource(source, cuts)
}
