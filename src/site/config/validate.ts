import * as v from 'valibot'
import { nearest } from '../../base/text/nearest.ts'
import type { DataPath } from '../../formats/data/reading.ts'
import type { SiteConfig } from './schema.ts'
import { configSchema } from './schema.ts'

export interface ConfigFinding {
  /** The text to look for, where `path` is absent or is not written out. */
  key: string
  path?: DataPath
  message: string
}

export function judgeConfig(config: unknown): ConfigFinding[] {
  if (Array.isArray(config)) return [{ key: '', message: 'the config must be an object, not a list' }]
  const issues = v.safeParse(configSchema, config, { message: '' }).issues ?? []
  if (issues.length === 0)
    return [...repeatedVersions(config as SiteConfig), ...repeatedLanguages(config as SiteConfig)]
  return issues.flatMap(innermost).map((issue) => {
    const keys = (issue.path ?? []).map((step) => String(step.key))
    const path = (issue.path ?? []).map(({ key }) => (typeof key === 'number' ? key : String(key)))
    return { key: keys.at(-1) ?? '', path, message: describe(issue, keys) }
  })
}

/** Of a value that may have several forms, the issues with the form that it has. */
function innermost(issue: v.BaseIssue<unknown>): v.BaseIssue<unknown>[] {
  const inner = (issue.issues ?? []).filter(({ path }) => path)
  if (inner.length === 0) return [issue]
  return inner.map((each) => ({
    ...each,
    path: [...(issue.path ?? []), ...(each.path ?? [])] as typeof each.path,
  }))
}

function repeatedVersions({ versions = [] }: SiteConfig): ConfigFinding[] {
  return versions.flatMap(({ name }, index) =>
    versions.findIndex((other) => other.name === name) === index
      ? []
      : { key: name, path: ['versions', index, 'name'], message: `two versions have the name "${name}"` },
  )
}

function repeatedLanguages({ lang: main = 'en', locales = [] }: SiteConfig): ConfigFinding[] {
  const tags = [main, ...locales.map(({ lang }) => lang)].map((tag) => tag.toLowerCase())
  return locales
    .filter(({ lang }, index) => tags.indexOf(lang.toLowerCase()) <= index)
    .map(({ lang }) => ({
      key: 'locales',
      message:
        lang.toLowerCase() === tags[0]
          ? `the locale "${lang}" is the main tree's own language; set "lang" to the language of the main tree`
          : `two locales have the language "${lang}"`,
    }))
}

function describe(issue: v.BaseIssue<unknown>, keys: string[]): string {
  const name = keys.length > 0 ? `"${keys.join('.')}"` : 'the config'
  if (issue.expected === 'never') {
    const valid = keysAt(configSchema, keys.slice(0, -1))
    const near = nearest(keys.at(-1) ?? '', valid)
    return `unknown key ${name}; ${near ? `did you mean "${near}"?` : `the keys here are ${valid.join(', ')}`}`
  }
  if (issue.received === 'undefined') return `${name} is missing`
  return `${name} ${issue.message || `must be ${issue.expected}, not ${issue.received}`}`
}

interface SchemaShape {
  entries?: Record<string, SchemaShape>
  wrapped?: SchemaShape
  item?: SchemaShape
  value?: SchemaShape
  options?: SchemaShape[]
  getter?(input: unknown): SchemaShape
}

function keysAt(schema: object | undefined, path: string[]): string[] {
  const shape: SchemaShape = schema ?? {}
  if (shape.wrapped) return keysAt(shape.wrapped, path)
  const form = shape.options?.find((option) => option.entries)
  if (form) return keysAt(form, path)
  if (shape.getter) return keysAt(shape.getter({}), [])
  const [key, ...rest] = path
  if (key === undefined) return Object.keys(shape.entries ?? {}).filter((name) => name !== '$schema')
  return keysAt(shape.entries?.[key] ?? shape.item ?? shape.value, rest)
}
