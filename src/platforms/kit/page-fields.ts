import type { Sources } from '../../base/files/sources.ts'
import { findFrontMatter } from '../../formats/front-matter/block.ts'
import { FieldsError, parseFields } from '../../formats/front-matter/fields.ts'

/** A page's front matter, for a layout that places pages by it. Where its YAML is invalid, one-line fields still count. */
export function fieldsOf(sources: Sources, file: string): Record<string, string | undefined> {
  const yaml = findFrontMatter(sources.text(file) ?? '')?.yaml ?? ''
  let entries: Array<[string, unknown]>
  try {
    entries = Object.entries(parseFields(yaml))
  } catch (error) {
    if (!(error instanceof FieldsError)) throw error
    entries = [...yaml.matchAll(/^(\w+): *(["']?)(.*?)\2 *$/gm)].map(([, key = '', , value]) => [key, value])
  }
  return Object.fromEntries(
    entries.flatMap(([key, value]) =>
      typeof value === 'string' && value.trim() ? [[key, value.trim()]] : [],
    ),
  )
}
