import type { SourceFile } from '../../base/files/sources.ts'
import type { FindingDetails } from '../../base/finding.ts'
import { toml } from '../../base/runtime/late-imports.ts'
import type { Value } from './value.ts'

/** The parser keeps no positions, so each string is looked for in the text, after the one before it. */
export function readToml(source: SourceFile): Value | FindingDetails {
  const { parse, TomlError } = toml()
  const text = source.text.replace(/^[ \t]*#.*/gm, (comment) => ' '.repeat(comment.length))
  let last = 0
  const find = (written: string, forms: string[]): Value['at'] => {
    const [found] = [last, 0].flatMap((from) =>
      forms
        .map((form) => ({ form, index: text.indexOf(form, from) }))
        .filter(({ index }) => index !== -1)
        .sort((a, b) => a.index - b.index),
    )
    const offset = found ? found.index + found.form.indexOf(written) : last
    if (found) last = offset + written.length
    return () => source.locate(offset, written.length)
  }
  const valueFrom = (data: unknown): Value => {
    if (typeof data === 'string') return { at: find(data, [`"${data}"`, `'${data}'`]), plain: data }
    const offset = last
    const at: Value['at'] = () => source.locate(offset)
    if (Array.isArray(data)) return { at, items: data.map(valueFrom) }
    if (typeof data !== 'object' || data === null) return { at, plain: data }
    return { at, fields: new Map(Object.entries(data).map(([key, field]) => [key, valueFrom(field)])) }
  }
  try {
    return valueFrom(parse(source.text))
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    const { line, column, message } = error
    const cause = message.replace(/^Invalid TOML document: |\n.*/gs, '')
    return { at: { file: source.file, line, column }, message: `invalid TOML: ${cause}` }
  }
}
