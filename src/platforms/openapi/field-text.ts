import { plural } from '../../base/terminal.ts'
import { examplesIn } from '../../formats/openapi/messages.ts'
import { dataOf } from '../../formats/openapi/sample-value.ts'
import type { Schema } from '../../formats/openapi/schema.ts'
import { type Field, objectOf } from './fields.ts'
import { code, plain } from './markdown.ts'
import type { PageWriter } from './page-text.ts'

const mostAllowed = 60
const longestValue = 120

/** Each keyword that limits a value, and how it reads. */
const limits: Array<[string, (value: number) => string]> = [
  ['minimum', (value) => `At least ${value}`],
  ['exclusiveMinimum', (value) => `More than ${value}`],
  ['maximum', (value) => `At most ${value}`],
  ['exclusiveMaximum', (value) => `Less than ${value}`],
  ['multipleOf', (value) => `A multiple of ${value}`],
  ['minLength', (value) => `At least ${plural(value, 'character')}`],
  ['maxLength', (value) => `At most ${plural(value, 'character')}`],
  ['minItems', (value) => `At least ${plural(value, 'item')}`],
  ['maxItems', (value) => `At most ${plural(value, 'item')}`],
  ['minProperties', (value) => `At least ${plural(value, 'key')}`],
  ['maxProperties', (value) => `At most ${plural(value, 'key')}`],
]

/** Such as `array of Room` or `string<date>`. */
export function typeOf(schema: Schema, depth = 0): string {
  const inner = (each: Schema | undefined): string => (each && depth < 3 ? typeOf(each, depth + 1) : 'any')
  const format = schema.get('format')?.text
  const own = schema.types.map((type) => {
    if (type === 'array') return schema.items ? `array of ${inner(schema.items)}` : type
    if (type !== 'object') return format ? `${type}<${format}>` : type
    return schema.values && !schema.get('properties')
      ? `map of ${inner(schema.values)}`
      : (schema.name ?? type)
  })
  const options = own.length > 0 ? [] : schema.choices.flatMap((choice) => choice.options.map(inner))
  const names = [...new Set([...own, ...options])]
  return names.length > 4
    ? (schema.name ?? 'one of several')
    : names.join(' or ') || (schema.isNullable ? 'null' : 'any')
}

export function writeField(page: PageWriter, field: Field, moreFacts: string[] = []): void {
  const { name, id, schema, description, isRequired, parameter } = field
  const marks = [
    // An option of a choice is called by its type's name already.
    typeOf(schema) === name ? (schema.types[0] ?? name) : typeOf(schema),
    schema.isNullable && schema.types.length > 0 && 'nullable',
    isRequired && 'required',
    schema.is('readOnly') && 'read-only',
    schema.is('writeOnly') && 'write-only',
    (schema.is('deprecated') || parameter?.node.get('deprecated').value === true) && 'deprecated',
  ]
  page.item(id, `${code(name)} ${code(`(${marks.filter(Boolean).join(', ')})`)}`, description, () => {
    page.block([...moreFacts, ...factsOf(field)].join(' '))
    if (field.fields.length > 0)
      page.fold(plural(field.fields.length, 'field'), () => writeInside(page, field))
    else writeInside(page, field)
  })
}

/** The fields and choices inside a field, or where to find them. */
export function writeInside(page: PageWriter, { schema, fields, choices, sameAs, isCut }: Field): void {
  if (sameAs) page.block(`It has the same fields as [${plain(sameAs.name)}](#${sameAs.id}).`)
  if (isCut) page.block('Its own fields are left out, to keep this page short.')
  for (const field of fields) writeField(page, field)
  for (const { isExclusive, options } of choices) {
    page.block(
      `${fields.length > 0 ? 'It is also' : 'It is'} ${isExclusive ? 'one' : 'one or more'} of these:`,
    )
    for (const option of options) {
      const picked = objectOf(schema).discriminatorFor(option.schema)
      writeField(page, option, picked ? [`Its ${code(picked.name)} is ${code(picked.value)}.`] : [])
    }
  }
}

/** Sentences on the values that a field takes. */
export function factsOf({ schema, parameter }: Pick<Field, 'schema' | 'parameter'>): string[] {
  const { items } = schema
  const [fallback, example] = [
    schema.get('default'),
    (parameter && examplesIn(parameter.node)[0]?.node) ??
      schema.get('example') ??
      schema.get('examples')?.items[0],
  ]
  const shown =
    example && typeof example.value !== 'object' && schema.allowed.length === 0
      ? JSON.stringify(example.value)
      : undefined
  // A schema with no fields of its own may still say which of its neighbours' are needed.
  const needed = schema.hasProperties ? [] : (schema.get('required')?.items.map(({ text }) => text) ?? [])
  return [
    ...allowedIn(schema, 'One of'),
    ...(items ? allowedIn(items, 'Each is one of') : []),
    ...limitsOf(schema),
    ...(items && !items.items
      ? limitsOf(items).map((limit) => `Each: ${limit.charAt(0).toLowerCase()}${limit.slice(1)}`)
      : []),
    ...(schema.is('uniqueItems') ? ['No item may repeat'] : []),
    ...(needed.length > 0 ? [`Needs ${needed.map(code).join(', ')}`] : []),
    ...(fallback?.exists ? [`Default: ${valueText(dataOf(fallback))}`] : []),
    ...(shown && shown.length <= longestValue ? [`Example: ${code(shown)}`] : []),
  ].map((fact) => `${fact}.`)
}

function allowedIn({ allowed }: Schema, lead: string): string[] {
  const shown = allowed
    .slice(0, mostAllowed)
    .map((value) =>
      typeof value === 'string' && value !== ''
        ? code(value)
        : typeof value === 'object' && value
          ? 'an object'
          : valueText(value),
    )
  const more = allowed.length > mostAllowed ? `, and ${allowed.length - mostAllowed} more` : ''
  return shown.length === 0
    ? []
    : [`${shown.length === 1 && lead === 'One of' ? 'Always' : lead} ${shown.join(', ')}${more}`]
}

function limitsOf(schema: Schema): string[] {
  const pattern = schema.get('pattern')?.text
  const numbers = limits.flatMap(([key, words]) => {
    // Before OpenAPI 3.1, a flag beside `minimum` or `maximum` made it exclusive.
    const flagged = schema.is(key) ? key.replace('exclusiveM', 'm') : key
    const value =
      schema.is(key.replace(/^m/, 'exclusiveM')) && flagged === key ? undefined : schema.get(flagged)?.text
    return value && Number.isFinite(Number(value)) && (value !== '0' || !/^min[LIP]/.test(key))
      ? words(Number(value))
      : []
  })
  return pattern ? [...numbers, `Matches ${code(pattern)}`] : numbers
}

function valueText(value: unknown): string {
  const text = JSON.stringify(value ?? null)
  return code(text.length > longestValue ? `${text.slice(0, longestValue)}…` : text)
}
