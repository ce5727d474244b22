import { posix } from 'node:path'
import { SourceFile } from '../../base/files/sources.ts'
import { partialBodyStart } from '../../formats/front-matter/block.ts'
import type { IncludeSite } from './facts.ts'
import { MappedText } from './mapped-text.ts'
import type { ParseContext } from './parse-context.ts'

/** The language of a partial that is shown as code, or nothing for one that is Markdown. */
export function codeLanguageOf(file: string): string | undefined {
  if (/\.(?:mdx?|markdown)$|\.erb$|\/_[^/]*\.html$/i.test(file)) return undefined
  return posix.extname(file).slice(1)
}

/** A page's source from `bodyStart`, with each include replaced by its partial, as written. */
export function expandIncludes(
  page: SourceFile,
  bodyStart: number,
  sites: IncludeSite[],
  context: Pick<ParseContext, 'readIncluded'>,
): MappedText {
  const expanded = new MappedText()
  // Sites are in reading order, so those inside a partial follow the include that opened it.
  let next = 0

  function copy(source: SourceFile, start: number, end: number, prefix: string): void {
    let from = start
    for (
      let at = source.text.indexOf('\n', from);
      prefix && at !== -1 && at < end;
      at = source.text.indexOf('\n', from)
    ) {
      expanded.copy(source, from, at + 1)
      expanded.pad(prefix)
      from = at + 1
    }
    expanded.copy(source, from, end)
  }

  function expand(source: SourceFile, start: number, prefix: string): void {
    let from = start
    for (let site = sites[next]; site?.file === source.file && site.start >= from; site = sites[next]) {
      next++
      copy(source, from, site.start, prefix)
      const lead = source.text.slice(source.text.lastIndexOf('\n', site.start) + 1, site.start)
      const partial = context.readIncluded(site)
      if (partial instanceof SourceFile) insert(partial, prefix + lead.replace(/[^>\t]/g, ' '))
      from = site.end
    }
    copy(source, from, Math.max(from, source.text.trimEnd().length), prefix)
  }

  function insert(partial: SourceFile, prefix: string): void {
    const language = codeLanguageOf(partial.file)
    if (language === undefined) {
      expand(partial, partialBodyStart(partial.text), prefix)
      return
    }
    const longestRun = (partial.text.match(/`+/g) ?? []).reduce(
      (longest, run) => Math.max(longest, run.length),
      2,
    )
    const fence = '`'.repeat(longestRun + 1)
    expanded.stand(`${fence}${language}\n${prefix}`, partial, 0, 0)
    copy(partial, 0, partial.text.trimEnd().length, prefix)
    expanded.pad(`\n${prefix}${fence}`)
  }

  expand(page, bodyStart, '')
  expanded.pad('\n')
  return expanded
}
