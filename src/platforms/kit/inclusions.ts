import { posix } from 'node:path'
import type { Root } from 'mdast'
import { SourceFile, type Sources } from '../../base/files/sources.ts'
import type { FindingText } from '../../base/finding.ts'
import { escapeRegExp } from '../../base/text/strings.ts'
import { codeFromFile } from '../../page/mdx1/code.ts'
import { excerptOf } from '../../page/tree/excerpts.ts'
import { openImported } from '../../page/tree/includes.ts'
import { eachNode } from '../../page/tree/nodes.ts'
import type { ParseContext } from '../../page/tree/parse-context.ts'
import type { FileReference, Release } from '../../site/model/model.ts'
import type { Flavour } from './flavour.ts'
import { markupOf } from './imports.ts'

/** No longer line is an include or opens a block, and their patterns would be slow on one. */
export const longestLine = 500

/** Lines are counted from 1, and both ends are kept. A range may run past the end of the file. */
export function linesOf(source: SourceFile, first = 1, last = Number.POSITIVE_INFINITY): SourceFile {
  const count = source.text.split(/(?<=\n)/).length
  const lines = excerptOf(source, `L${Math.max(first, 1)}-L${Math.min(last, count)}`)
  return lines instanceof SourceFile ? lines : new SourceFile(source.file, '')
}

/** The lines between the first that matches `opener` and the next that matches `closer`. */
export function linesBetween(source: SourceFile, opener: RegExp, closer: RegExp): SourceFile | undefined {
  const lines = source.text.split('\n')
  const first = lines.findIndex((line) => opener.test(line))
  const last = lines.findIndex((line, index) => index > first && closer.test(line))
  return first === -1 ? undefined : linesOf(source, first + 2, last === -1 ? undefined : last)
}

/** What `#name` selects: a region, a `<section>`, or a heading with what stands under it. */
export function namedPartOf(
  source: SourceFile,
  name: string,
  slugOf: (text: string) => string,
): SourceFile | FindingText {
  const region = excerptOf(source, name)
  if (region instanceof SourceFile) return region
  const word = `${escapeRegExp(name)}(?![\\w-])`
  const marked =
    linesBetween(source, new RegExp(`\\bregion\\s+${word}`, 'i'), /end ?region/i) ??
    linesBetween(source, new RegExp(`<section id=["']${word}|:::section\\{#${word}`), /<\/section>|^:::\s*$/)
  if (marked) return marked
  const lines = source.text.split('\n')
  const depths = markupOf(source)
    .split('\n')
    .map((line) => /^#{1,6}(?= )/.exec(line)?.[0].length ?? 0)
  const idOf = (line: string): string =>
    /[[{]#(\S+)[\]}]\s*$/.exec(line)?.[1] ?? slugOf(line.replace(/^#+|`/g, '').trim())
  const first = lines.findIndex((line, index) => depths[index] && idOf(line) === name)
  const next = depths.findIndex((depth, index) => index > first && depth > 0 && depth <= (depths[first] ?? 0))
  return first === -1 ? region : linesOf(source, first + 1, next === -1 ? undefined : next)
}

/** For platforms that put a file's text in place of an include before they read any Markdown, so in code too. */
export function includeInCode(
  tree: Root,
  context: ParseContext,
  inclusionAt: NonNullable<Flavour['inclusionAt']>,
): void {
  eachNode(tree, (node) => {
    const holder = node.type === 'code' ? context.sources.read(context.locate(node).file) : undefined
    if (node.type !== 'code' || !(holder instanceof SourceFile)) return
    const lines = node.value.split('\n')
    const parts = lines.map((line) => {
      const inclusion = inclusionAt(line.trim(), holder)
      if (!inclusion || inclusion.code) return undefined
      const { name, excerpt } = inclusion
      return (
        openImported(context, excerpt ? `${name}#${excerpt}` : name, holder) ??
        new SourceFile(holder.file, '')
      )
    })
    if (!parts.some(Boolean)) return
    const [only] = lines.length === 1 ? parts : []
    node.value = lines
      .map((line, index) => parts[index]?.text.trimEnd().replace(/^/gm, /^\s*/.exec(line)?.[0] ?? '') ?? line)
      .join('\n')
    node.data = { ...node.data, locate: only && codeFromFile(only, '').data?.locate }
  })
}

const importedName = /^import\s+(?:[\w$\s,{}*]+?\s*from\s*)?['"](?<name>[^'"\n?]+)/gm

/** The files that pages and partials import or include, so that a move keeps those names true. */
export function includeReferences(
  release: Release,
  { inclusionAt }: Pick<Flavour, 'inclusionAt'>,
  sources: Sources,
): FileReference[] {
  const { pages, partials, includes } = release
  return [...pages.map(({ file }) => file), ...partials].flatMap((holder) => {
    const source = sources.read(holder)
    if (!(source instanceof SourceFile)) return []
    const imported = [...markupOf(source).matchAll(importedName)].map(({ 0: text, index, groups }) => ({
      text,
      index,
      name: groups?.name,
    }))
    const included = [...source.text.matchAll(/\S.*/g)].map(({ 0: text, index }) => ({
      text,
      index,
      name: inclusionAt?.(text, source)?.name,
    }))
    return [...imported, ...included].flatMap(({ text, index, name: written }): FileReference[] => {
      const file =
        written && includes.candidates(written, holder).find((each) => sources.disk.has(sources.pathOf(each)))
      if (!written || !file) return []
      const isRelative = posix.join(posix.dirname(holder), written) === file && !written.startsWith('/')
      const rewrite = (now: string, from: string): string | undefined => {
        if (isRelative)
          return posix
            .relative(posix.dirname(from), now)
            .replace(/^(?!\.\.\/)/, written.startsWith('.') ? './' : '')
        return withSameStart(written, file, now)
      }
      return [{ at: source.locate(index + text.lastIndexOf(written)), written, file, rewrite }]
    })
  })
}

/** A name such as `@/a/b.md` is some start and the end of its file's path. This gives another file the same start. */
function withSameStart(written: string, file: string, now: string): string | undefined {
  const [names, folders] = [written.split('/'), file.split('/')]
  while (names.length > 0 && names.at(-1) === folders.at(-1)) {
    names.pop()
    folders.pop()
  }
  const path = posix.relative(posix.join('.', ...folders), now)
  return path.startsWith('../') ? undefined : [...names, path].join('/')
}
