import type { Parameter } from '../../formats/openapi/model.ts'
import type { ApiNode } from '../../formats/openapi/node.ts'
import type { Choice, Schema } from '../../formats/openapi/schema.ts'
import type { PageWriter } from './page-text.ts'

/** A parameter, a property, one option of a choice, or a whole body. */
export interface Field {
  name: string
  id: string
  schema: Schema
  description: ApiNode | undefined
  isRequired: boolean
  parameter?: Parameter
  /** What the ids of its own fields start with. */
  prefix: string
  /** How many levels of fields may be listed inside it. */
  levels: number
  fields: Field[]
  choices: Array<Omit<Choice, 'options'> & { options: Field[] }>
  /** Its fields are listed there instead. */
  sameAs?: Field
  /** Its fields are left out, to keep the page usable. */
  isCut?: true
}

/** Where a body's fields go on the page. `id` is that of the heading above it. */
export type BodyPlace = Pick<Field, 'name' | 'id' | 'prefix'> & Partial<Pick<Field, 'levels'>>

/** For a request, and again for the responses. The fields at the top of each are always listed. */
const mostFields = 500
const deepest = 8

/** The objects that a schema holds, directly or in lists and maps. */
export function objectOf(schema: Schema): Schema {
  let inner = schema
  for (let depth = 0; depth < deepest && !inner.get('properties'); depth++) {
    const next = inner.items ?? inner.values
    if (!next) break
    inner = next
  }
  return inner
}

/** Chooses which fields one part of a page lists. Each object is listed once, at its shallowest, which also ends circles. */
export class FieldLister {
  private readonly roots: Field[] = []
  private readonly listed = new Map<string, Field>()
  private readonly numbers = new Map<unknown, number>()

  constructor(private readonly page: PageWriter) {}

  body(place: BodyPlace, schema: Schema): Field {
    return this.add({ ...unexpanded(schema), ...place })
  }

  parameter(parameter: Parameter, prefix = ''): Field {
    const { name, place, schema, node, isRequired } = parameter
    const id = this.page.reserve(`${prefix} ${name}`, `${prefix} ${place} ${name}`)
    const description = node.get('description').text ? node.get('description') : schema.get('description')
    return this.add({ ...unexpanded(schema), name, id, prefix: id, description, isRequired, parameter })
  }

  /** Fills in the fields of all that was added, level by level. */
  expand(): void {
    let left = mostFields
    for (let level = this.roots.splice(0), depth = 0; level.length > 0; depth++) {
      level = level.flatMap((field) => {
        const inner = this.expandOne(field, depth === 0 || (left > 0 && field.levels > 0))
        left -= inner.length
        return inner
      })
    }
  }

  private add(field: Field): Field {
    this.roots.push(field)
    return field
  }

  private expandOne(field: Field, hasRoom: boolean): Field[] {
    const object = objectOf(field.schema)
    const choices = object.choices.filter(({ options }) => !options.every(isBareType))
    if (choices.length === 0 && !object.hasProperties) return []
    const key = object.identity
      .map((part) => this.numbers.get(part) ?? this.numbers.set(part, this.numbers.size).size - 1)
      .join()
    field.sameAs = this.listed.get(key)
    if (field.sameAs) return []
    if (!hasRoom) {
      field.isCut = true
      return []
    }
    this.listed.set(key, field)
    const child = (name: string, schema: Schema, isRequired = false): Field => {
      const id = this.page.reserve(`${field.prefix} ${name}`, `${field.prefix || 'body'} ${name}`)
      return { ...unexpanded(schema), name, id, prefix: id, isRequired, levels: field.levels - 1 }
    }
    field.fields = object.properties.map(({ name, schema, isRequired }) => child(name, schema, isRequired))
    field.choices = choices.map((choice) => ({
      ...choice,
      options: choice.options.map((option, index) => child(option.name ?? `Option ${index + 1}`, option)),
    }))
    return [...field.fields, ...field.choices.flatMap(({ options }) => options)]
  }
}

function unexpanded(schema: Schema): Omit<Field, 'name' | 'id' | 'prefix'> {
  const description = schema.get('description') ?? schema.items?.get('description')
  return { schema, description, isRequired: false, levels: deepest, fields: [], choices: [] }
}

/** The name of its type says all that there is to say of it. */
function isBareType(schema: Schema): boolean {
  const inner = objectOf(schema)
  return !['properties', 'oneOf', 'anyOf', 'enum', 'const', 'required', 'description', 'pattern'].some(
    (key) => inner.get(key) ?? schema.get(key),
  )
}
