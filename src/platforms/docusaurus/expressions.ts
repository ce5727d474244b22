// No expression is run, but one that only names a string can be filled in.

import type { Cut } from '../../base/files/cut-source.ts'
import { CutSource } from '../../base/files/cut-source.ts'
import type { SourceFile } from '../../base/files/sources.ts'
import { findFrontMatter } from '../../formats/front-matter/block.ts'
import { withoutCode } from '../../formats/markdown/spans.ts'

const reference = /(?<![\\={$])\{\s*([\w$.]+)\s*\}/g
const constant = /^export\s+const\s+([\w$]+)\s*=\s*(['"])([^'"\\\n]*)\2;?[ \t]*$/gm
const field = /^([\w$]+):[ \t]+(['"]?)([^'"\\\n[{|>&*#]+)\2[ \t]*$/gm
const prop = /\s([\w$]+)=\{?(['"])(.*?)\2/g

/** Fills in a file's own constants and front matter. */
export function withOwnValues(source: SourceFile): SourceFile {
  const { text } = source
  if (!/^export const |\{\s*frontMatter\./m.test(text)) return source
  const yaml = findFrontMatter(text)?.yaml ?? ''
  return filled(source, [
    ...valuesIn(withoutCode(text), constant, ''),
    ...valuesIn(yaml, field, 'frontMatter.'),
  ])
}

/** Fills in the props that a partial's tag gives it. */
export function withProps(partial: SourceFile, tag: string): SourceFile {
  return filled(partial, valuesIn(tag, prop, 'props.'))
}

function valuesIn(text: string, pattern: RegExp, prefix: string): Array<[string, string]> {
  return [...text.matchAll(pattern)].map(([, name, , value = '']) => [prefix + name, value])
}

function filled(source: SourceFile, entries: Array<[string, string]>): SourceFile {
  if (entries.length === 0) return source
  const values = new Map(entries)
  // A heading's anchor is made from the expression, and not from its value.
  const prose = withoutCode(source.text).replace(/^(?:[ \t]*#{1,6}|import|export) .*/gm, (line) =>
    ' '.repeat(line.length),
  )
  const cuts = [...prose.matchAll(reference)].flatMap(({ 0: whole, 1: name = '', index }): Cut[] => {
    const value = values.get(name)?.replace(/[\\`*_[\]<>{}|&~$#!]/g, '\\$&')
    return value === undefined ? [] : [[index, index + whole.length, value]]
  })
  return cuts.length > 0 ? new CutSource(source, cuts) : source
}
