import type { SourceFile } from '../../base/files/sources.ts'

const statementOrFence =
  /^[ \t]*(`{3,}|~{3,})(?!mdx-code-block)[^\n]+\n[\s\S]*?^[ \t]*\1|^import\s+(?<names>[\w$\s,{}*]+?)\s*from\s*['"](?<module>[^'"\n]+)['"]|^export\s+(?:const|let|function|class)\s+(?<own>[\w$]+)/gm

const known = new WeakMap<SourceFile, Map<string, string>>()

/** The module that each of a file's names is imported from. It is empty for a name that the file defines. */
export function importsOf(source: SourceFile): Map<string, string> {
  let imports = known.get(source)
  if (imports) return imports
  imports = new Map()
  for (const { groups: { names = '', module = '', own } = {} } of source.text.matchAll(statementOrFence)) {
    for (const clause of (own ?? names).split(/[,{}]/)) {
      const name = /[\w$]+(?=\s*$)/.exec(clause)?.[0]
      if (name) imports.set(name, module)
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
export function importedPartial(line: string, source: SourceFile): string | undefined {
  const name = /^<([A-Z][\w$]*)(?:\s[^<>]*)?(?:\/>|>\s*<\/\1>)\s*$/.exec(line)?.[1]
  const module = name && importsOf(source).get(name)
  return module && /^(?:\.\.?|@site)\/.*\.mdx?$/i.test(module) ? module : undefined
}
