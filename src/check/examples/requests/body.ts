import type { FindingDetails } from '../../../base/finding.ts'
import type { Location } from '../../../base/text/location.ts'
import { editDistance, misspelt } from '../../../base/text/nearest.ts'
import type { Schema } from '../../../formats/openapi/schema.ts'
import type { CodeBlock } from '../../../page/tree/facts.ts'
import { placeIn } from '../finding.ts'

/** A key of a JSON body, with the objects in its value. */
export interface SentField {
  name: string
  at: Location
  objects: SentField[][]
}

const deepest = 12

/** The objects at the top of a body, which stands in a code block from `start` on. None if it is not JSON. */
export function sentObjects(json: string, block: CodeBlock, start: number): SentField[][] {
  let cursor = start
  const objectsIn = (value: unknown, depth: number): SentField[][] => {
    if (typeof value !== 'object' || value === null || depth > deepest) return []
    if (Array.isArray(value)) return value.flatMap((item) => objectsIn(item, depth + 1))
    const fields = Object.entries(value).map(([name, inner]) => {
      // In a shell's double quotes, each quote of the JSON has a backslash before it.
      const found = ['"', '\\"']
        .map((quote) => block.value.indexOf(`"${name}${quote}`, cursor))
        .filter((at) => at !== -1)
      if (found.length > 0) cursor = Math.min(...found) + 1
      return { name, at: placeIn(block, cursor, cursor + name.length), objects: objectsIn(inner, depth + 1) }
    })
    return [fields]
  }
  try {
    return objectsIn(JSON.parse(json), 0)
  } catch {
    return []
  }
}

/** The fields that a schema forbids, and those that it allows but which misspell one that it has. */
export function* findingsInBody(
  objects: SentField[][],
  schemas: Schema[],
  called: string,
): Generator<FindingDetails> {
  const shapes = schemas.flatMap((schema) => shapesOf(schema, 0))
  const properties = shapes.flatMap((shape) => shape.properties)
  const values = shapes.flatMap((shape) => shape.values ?? [])
  const leaves = shapes.filter(({ choices }) => choices.length === 0)
  const isClosed =
    (shapes.length > 0 && schemas.every((schema) => schema.forbidsOthers)) ||
    (leaves.length > 0 && leaves.every((shape) => shape.forbidsOthers))
  for (const fields of objects) {
    const unused = properties
      .map(({ name }) => name)
      .filter((name) => !fields.some((field) => field.name === name))
    for (const { name, at, objects: inner } of fields) {
      const own = properties.filter((property) => property.name === name).map(({ schema }) => schema)
      if (own.length + values.length > 0) {
        if (inner.length > 0) yield* findingsInBody(inner, own.length > 0 ? own : values, called)
        continue
      }
      const near = unused.find((other) => isNearMiss(name, other))
      if (!near && (!isClosed || !/^[\w-]+$/.test(name))) continue
      yield {
        at,
        message: `the example sends the field ${name}, which the description of ${called} does not have`,
        target: name,
        ...misspelt(name, near, 'remove it, or add it to the description'),
      }
    }
  }
}

/** The schemas that an object here may have to fit: through lists, and through every option of a choice. */
function shapesOf(schema: Schema, depth: number): Schema[] {
  if (depth > 3) return [schema]
  if (schema.items) return shapesOf(schema.items, depth + 1)
  return [
    schema,
    ...schema.choices.flatMap(({ options }) => options.flatMap((option) => shapesOf(option, depth + 1))),
  ]
}

/** Stricter than a suggestion, since the schema allows the field and the description may merely lack it. */
function isNearMiss(written: string, name: string): boolean {
  const bare = (text: string): string => text.toLowerCase().replace(/[_-]/g, '')
  const limit = Math.min(2, Math.floor((written.length + 1) / 5))
  return editDistance(bare(written), bare(name), limit) <= limit
}
