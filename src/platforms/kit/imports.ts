import { posix } from 'node:path'
import { CutSource } from '../../base/files/cut-source.ts'
import type { SourceFile } from '../../base/files/sources.ts'
import { matchAt } from '../../base/text/strings.ts'
import type { LiteralSpan } from '../../formats/markdown/spans.ts'
import { literalSpans, withoutCode } from '../../formats/markdown/spans.ts'
import type { Inclusion } from '../../page/mdx1/writer.ts'
import type { Tree } from '../../site/contract/tree.ts'

const statement =
  /(?:^|(?<=['"];?[ \t]{1,9}|['"];))import\s+(?<names>[\w$\s,{}*]+?)\s*from\s*['"](?<module>[^'"\n]+)['"]|^export\s+(?:const|let|function|class)\s+(?<own>[\w$]+)/gm

const known = new WeakMap<SourceFile, Map<string, string>>()

/** Only hides JSX from formatters: what it holds is no code. */
const isMdxBlock = (text: string, { kind, start }: LiteralSpan): boolean =>
  kind === 'fence' && matchAt(/`+mdx-code-block/y, text, start) !== null

/** A file's text without its code and comments. */
export function markupOf({ text }: SourceFile): string {
  return withoutCode(text, (span) => isMdxBlock(text, span))
}

/** Takes out the two fence lines of each `mdx-code-block`. */
export function unwrapMdxBlocks(source: SourceFile): SourceFile {
  const { text } = source
  if (!text.includes('mdx-code-block')) return source
  const lineStart = (offset: number): number => text.lastIndexOf('\n', offset) + 1
  const cuts = [...literalSpans(text)]
    .filter((span) => isMdxBlock(text, span) && /\n[ \t>]*```+[ \t]*$/.test(text.slice(span.start, span.end)))
    .flatMap(
      ({ start, end }): Array<[number, number]> => [
        [lineStart(start), text.indexOf('\n', start)],
        [lineStart(end - 1), end],
      ],
    )
  return new CutSource(source, cuts)
}

/** The module that each of a file's names is imported from. It is empty for a name that the file defines. */
export function importsOf(source: SourceFile): Map<string, string> {
  let imports = known.get(source)
  if (imports) return imports
  imports = new Map()
  for (const { groups: { names = '', module = '', own } = {} } of markupOf(source).matchAll(statement)) {
    for (const clause of (own ?? names).split(/[,{}]/)) {
      const name = /[\w$]+(?=\s*$)/.exec(clause)?.[0]
      // A formatter may write `_` as `\_`, which JavaScript reads the same.
      if (name) imports.set(name, module.replaceAll('\\_', '_'))
    }
  }
  known.set(source, imports)
  return imports
}

/** The path of a file that is imported as text. */
export function rawPathOf(module = ''): string | undefined {
  return /^!*raw-loader[^!]*!(.+)$/.exec(module)?.[1]
}

/** The partial that a line shows, when all that it holds is the tag of an imported page. */
export function importedPartial(line: string, source: SourceFile): Inclusion | undefined {
  const name = /^<([A-Z][\w$]*)(?:\s[^<>]*)?(?:\/>|>\s*<\/\1>)\s*$/.exec(line)?.[1]
  const module = name && importsOf(source).get(name)
  return module && /^(?:\.\.?\/|[@~/]).*\.mdx?$/i.test(module) ? { name: module } : undefined
}

/** The file that an import names: from the file that holds it, or with `@site/` from the site's folder. */
export function importedFile(name: string, fromFile: string, siteFolder: string): string {
  return name.startsWith('@site/')
    ? posix.join(siteFolder, name.slice('@site/'.length))
    : posix.join(posix.dirname(fromFile), name)
}

/** The file that an import names. Nothing where it names a package. */
export function moduleFile(
  name: string,
  fromFile: string,
  aliases: Record<string, string> = {},
): string | undefined {
  if (/^\.\.?\//.test(name)) return posix.join(posix.dirname(fromFile), name)
  const [start, folder] =
    Object.entries(aliases)
      .filter(([each]) => name.startsWith(each))
      .sort(([a], [b]) => b.length - a.length)[0] ?? []
  return start === undefined ? undefined : posix.join(folder || '.', name.slice(start.length))
}

/** The `paths` of a project's tsconfig.json, such as `@/*`. Its comments and trailing commas make it no JSON. */
export function aliasesOf(tree: Tree): Record<string, string> {
  const text =
    tree.sources.text(tree.fileOf('tsconfig.json')) ?? tree.sources.text(tree.fileOf('jsconfig.json')) ?? ''
  const base = /"baseUrl"\s*:\s*"([^"]*)"/.exec(text)?.[1] ?? '.'
  const paths = [...text.matchAll(/"([^"\n]+)\*"\s*:\s*\[\s*"([^"\n]*)\*"/g)]
  const usual = tree.fileOf(tree.has('src') ? 'src' : '.')
  return {
    '@/': usual,
    '~/': usual,
    ...Object.fromEntries(
      paths.map(([, start, folder = '']) => [start, tree.fileOf(posix.join(base, folder))]),
    ),
  }
}
