import { FAILSAFE_SCHEMA, load, YAMLException } from 'js-yaml'
import type { Fault } from '../check/finding.ts'
import { messageOf } from '../errors.ts'
import type { SourceFile } from '../site/sources.ts'
import { didYouMean, nearest } from '../source/nearest.ts'
import { findFrontMatter } from './front-matter-block.ts'

export interface FrontMatter {
  bodyStart: number
  title?: string | undefined
  sidebarTitle?: string | undefined
  description?: string | undefined
  faults: Fault[]
}

type Fields = Record<string, unknown>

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
    const yamlError = error instanceof YAMLException ? error : undefined
    const offset = yamlStart + Math.min(yamlError?.mark?.position ?? 0, yaml.trimEnd().length)
    const reason = yamlError?.reason ?? messageOf(error)
    report(
      offset,
      `the front matter is not valid YAML: ${reason}`,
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

/** Every scalar stays a string, so that a title of `1.10` keeps its zero. */
function parseFields(yaml: string): Fields {
  if (/^(?:[ \t]*(?:#.*)?\n)*$/.test(yaml)) return {}
  let value: unknown
  try {
    value = load(yaml, { schema: FAILSAFE_SCHEMA })
  } catch (error) {
    // Older parsers let a quoted value run on without indentation, and real pages rely on that.
    if (!(error instanceof YAMLException) || !error.reason.includes('deficient indentation')) throw error
    try {
      value = load(yaml.replace(/^(?![\w-]+:(?:\s|$))(?=\S)/gm, ' '), { schema: FAILSAFE_SCHEMA })
    } catch {
      throw error
    }
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw new Error('it is not a set of keys and values')
  return value as Fields
}
