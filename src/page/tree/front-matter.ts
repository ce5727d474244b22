import type { SourceFile } from '../../base/files/sources.ts'
import type { PendingFinding } from '../../base/finding.ts'
import type { Location } from '../../base/text/location.ts'
import { findFrontMatter } from '../../formats/front-matter/block.ts'
import type { Fields } from '../../formats/front-matter/fields.ts'
import { FieldsError, parseFields } from '../../formats/front-matter/fields.ts'
import { parseFilled, type Variables } from './variables.ts'

export interface FrontMatter {
  bodyStart: number
  /** Absent when there is no front matter, or it cannot be parsed. */
  fields?: Fields
  /** Where a key stands, or else the front matter's start. */
  locate(key?: string): Location
  title?: string | undefined
  sidebarTitle?: string | undefined
  description?: string | undefined
  /** Why it cannot be parsed. */
  findings: PendingFinding[]
}

/** The keys that may hold each field, best first. */
export const fieldKeys = {
  title: ['page_title', 'title'],
  description: ['description'],
  sidebarTitle: ['sidebar_title'],
}

export function readFrontMatter(source: SourceFile, variables?: Variables): FrontMatter {
  const block = findFrontMatter(source.text)
  if (block === undefined) return { bodyStart: 0, locate: () => source.locate(0), findings: [] }
  const { opening, yamlStart, yaml, bodyStart } = block
  const locate = (key?: string): Location =>
    source.locate(
      key === undefined ? opening : yamlStart + Math.max(0, yaml.search(new RegExp(`^["']?${key}\\b`, 'm'))),
    )
  const unparsed = (offset: number, message: string, suggestion: string): FrontMatter => ({
    bodyStart,
    locate,
    findings: [{ rule: 'frontmatter', at: source.locate(offset), message, suggestion, fatal: true }],
  })
  if (bodyStart === 0)
    return unparsed(opening, 'the front matter is never closed', 'add a line of three dashes after it')
  try {
    const fields = variables ? parseFilled(yaml, variables, parseFields) : parseFields(yaml)
    const text = (keys: string[]): string | undefined => fieldText(fields[keyAmong(fields, keys) ?? ''])
    return {
      bodyStart,
      fields,
      locate,
      title: text(fieldKeys.title),
      description: text(fieldKeys.description),
      sidebarTitle: text(fieldKeys.sidebarTitle),
      findings: [],
    }
  } catch (error) {
    if (!(error instanceof FieldsError)) throw error
    return unparsed(
      yamlStart + Math.min(error.offset, yaml.trimEnd().length),
      `the front matter is not valid YAML: ${error.message}`,
      'write one "key: value" a line, and quote a value that holds ": "',
    )
  }
}

export function keyAmong(fields: Fields, keys: string[]): string | undefined {
  return keys.find((name) => fields[name]) ?? keys.find((name) => name in fields)
}

/** A field's value on one line, unless it is empty or is not text. */
export function fieldText(value: unknown): string | undefined {
  if (typeof value !== 'string' || value === '~' || value === 'null') return undefined
  return value.trim().replace(/\s+/g, ' ') || undefined
}
