import { yaml as yamlParser } from '../../base/runtime/late-imports.ts'

export type Fields = Record<string, unknown>

export class FieldsError extends Error {
  constructor(
    message: string,
    readonly offset = 0,
  ) {
    super(message)
  }
}

/** One key with plain text, a timestamp, text in simple quotes, or an indented block of it. Comments may follow. */
const simpleField =
  /([a-z_]+): +(?:([A-Za-z](?:[^\n:#]|\n {2}(?=[A-Za-z]))*|\d[\w:.+-]*\w)|'([^\n']*)'|"([^\n"\\]*)"|[|>]-?(\n( +)\S.*(?:\n\6 *\S.*)*))\n(?:#.*\n|\n)*/y

/** Reads front matter. Every scalar stays a string, so that a title of `1.10` keeps its zero. */
export function parseFields(yaml: string): Fields {
  return simpleFields(yaml) ?? yamlFields(yaml)
}

/** Nearly all front matter is this simple, and the YAML parser would take a tenth of a check. White space may differ. */
export function simpleFields(yaml: string): Fields | undefined {
  const fields: Fields = {}
  for (simpleField.lastIndex = 0; simpleField.lastIndex < yaml.length; ) {
    const [, key, plain, single, double, block] = simpleField.exec(yaml) ?? []
    if (key === undefined || key in fields) return undefined
    fields[key] = plain ?? single ?? double ?? block
  }
  return fields
}

export function yamlFields(yaml: string): Fields {
  if (yaml.replace(/^[ \t]*#.*/gm, '').trim() === '') return {}
  const { load, FAILSAFE_SCHEMA: schema, YAMLException } = yamlParser()
  // Older parsers let a quoted value run on without indentation, and real pages rely on that.
  const indented = yaml.replace(/^(?![\w-]+:(?:\s|$))(?=\S)/gm, ' ')
  let failure: FieldsError | undefined
  for (const text of [yaml, indented]) {
    try {
      const value = load(text, { schema })
      if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Fields
      break
    } catch (error) {
      if (!(error instanceof YAMLException)) throw error
      failure ??= new FieldsError(error.reason, error.mark?.position)
      if (!error.reason.includes('deficient indentation')) break
    }
  }
  throw failure ?? new FieldsError('it is not a set of keys and values')
}
