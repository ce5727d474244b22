import type { Fault } from '../check/finding.ts'
import type { SourceFile } from '../site/sources.ts'
import { didYouMean, nearest } from '../source/nearest.ts'
import { findFrontMatter } from './front-matter-block.ts'
import { type Fields, FieldsError, parseFields } from './front-matter-fields.ts'

export interface FrontMatter {
  bodyStart: number
  title?: string | undefined
  sidebarTitle?: string | undefined
  description?: string | undefined
  faults: Fault[]
}

export function readFrontMatter(source: SourceFile, required: boolean): FrontMatter {
  const faults: Fault[] = []
  const report = (offset: number, message: string, suggestion: string, fatal?: true): void => {
    faults.push({ rule: 'frontmatter', at: source.locate(offset), message, suggestion, fatal })
  }
  const block = findFrontMatter(source.text)
  if (block === undefined || block.bodyStart === 0) {
    if (block)
      report(block.opening, 'the front matter is never closed', 'add a line of three dashes after it', true)
    else if (required)
      report(
        0,
        'the page has no front matter',
        'start it with page_title and description, between lines of three dashes',
      )
    return { bodyStart: 0, faults }
  }

  const { opening, yamlStart, yaml, bodyStart } = block
  let fields: Fields
  try {
    fields = parseFields(yaml)
  } catch (error) {
    if (!(error instanceof FieldsError)) throw error
    const offset = yamlStart + Math.min(error.offset, yaml.trimEnd().length)
    report(
      offset,
      `the front matter is not valid YAML: ${error.message}`,
      'write one "key: value" a line, and quote a value that holds ": "',
      true,
    )
    return { bodyStart, faults }
  }

  const field = (keys: string[], needed: boolean): string | undefined => {
    const key = keys.find((name) => fields[name]) ?? keys.find((name) => name in fields)
    if (key === undefined) {
      const near = nearest(keys[0] ?? '', Object.keys(fields))
      const help = near ? `${didYouMean(keys[0])} It has "${near}"` : `add "${keys[0]}: …"`
      if (needed) report(opening, `the front matter has no ${keys.join(' or ')}`, help)
      return undefined
    }
    const value = fields[key] ?? ''
    const offset = yamlStart + Math.max(0, yaml.search(new RegExp(`^["']?${key}\\b`, 'm')))
    if (typeof value !== 'string')
      report(offset, `${key} must be text, not a list or a mapping`, 'put the value in quotes')
    else if (value.trim() !== '' && value !== '~' && value !== 'null')
      return value.trim().replace(/\s+/g, ' ')
    else if (needed) report(offset, `${key} is empty`, 'write a few words')
    return undefined
  }
  const title = field(['page_title', 'title'], required)
  return {
    bodyStart,
    title,
    description: field(['description'], required),
    sidebarTitle: field(['sidebar_title'], false),
    faults,
  }
}
