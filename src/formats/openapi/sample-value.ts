import { type ApiNode, isRecord } from './node.ts'
import type { Schema } from './schema.ts'

/** A request leaves out what is read-only, and a response what is write-only. */
export type Direction = 'request' | 'response'

const mostValues = 2000
/** A made sample shows fewer levels until it has at most this many values. */
const readableValues = 80
const deepest = 6

const byFormat: Record<string, string> = {
  'date-time': '2025-01-01T00:00:00Z',
  date: '2025-01-01',
  time: '12:00:00Z',
  duration: 'PT1H',
  email: 'user@example.com',
  hostname: 'example.com',
  uri: 'https://example.com',
  url: 'https://example.com',
  uuid: '00000000-0000-4000-8000-000000000000',
  ipv4: '192.0.2.1',
  ipv6: '2001:db8::1',
  byte: 'c3RyaW5n',
  int64: '0',
  uint64: '0',
}

/** An example as plain data. It is cut short if it is huge, as YAML's aliases can make it, or circular. */
export function dataOf(example: ApiNode): unknown {
  let left = mostValues
  const copy = (node: ApiNode, depth: number): unknown => {
    // In an example, a `$ref` that leads nowhere is data.
    const value = node.exists ? node.value : node.raw
    if (typeof value !== 'object' || value === null)
      return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value
    if (left < 0 || depth > 30) return '…'
    const keys = Object.keys(value).slice(0, left + 1)
    left -= keys.length
    const holder = node.exists ? node.target : node
    const entries = keys.map((key) => [key, copy(holder.own(key), depth + 1)] as const)
    return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries)
  }
  return copy(example, 0)
}

/** The example, the default or the first allowed value that a schema gives. */
export function statedValueOf(schema: Schema): unknown {
  const node = schema.get('example') ?? schema.get('examples')?.items[0] ?? schema.get('default')
  return (node && dataOf(node)) ?? schema.allowed.find((value) => typeof value !== 'object')
}

/** A value that fits a schema: its own example, or one made from those of its fields. */
export function sampleOf(schema: Schema, direction: Direction): unknown {
  let sample = new Sampler(direction, 1, Number.POSITIVE_INFINITY).of(schema, [])
  for (let depth = 2; depth <= deepest; depth++) {
    const sampler = new Sampler(direction, depth, readableValues)
    const deeper = sampler.of(schema, [])
    if (sampler.left < 0) break
    sample = deeper
    if (!sampler.wasCut) break
  }
  return sample
}

class Sampler {
  wasCut = false

  constructor(
    private readonly direction: Direction,
    private readonly depth: number,
    public left: number,
  ) {}

  /** `around` holds the identities of the objects that it lies in, and `steps` counts the lists and choices since the last. */
  of(schema: Schema, around: unknown[][], steps = 0): unknown {
    if (this.left-- < 0 || steps > deepest) return null
    const stated = statedValueOf(schema)
    if (stated !== undefined) return stated
    const {
      types: [type],
      items,
    } = schema
    if (type === 'array') return items && !isAmong(items, around) ? [this.of(items, around, steps + 1)] : []
    const chosen = schema.choices.flatMap(({ options: [first] }) =>
      first ? [this.optionOf(schema, first, around, steps + 1)] : [],
    )
    const scalar = chosen.find((value) => !isRecord(value))
    if (type === 'object' || (chosen.length > 0 && scalar === undefined))
      return Object.assign(this.objectOf(schema, around), ...chosen.filter(isRecord))
    if (scalar !== undefined && type === undefined) return scalar
    if (type === 'boolean') return true
    if (type === 'integer' || type === 'number') return numberFor(schema)
    const format = schema.get('format')?.text ?? ''
    return type === undefined ? null : Object.hasOwn(byFormat, format) ? byFormat[format] : 'string'
  }

  private optionOf(schema: Schema, option: Schema, around: unknown[][], steps: number): unknown {
    const value = this.of(option, around, steps)
    const picked = schema.discriminatorFor(option)
    // A value that the option gives itself is better than one from its name.
    const isOpen = picked && isRecord(value) && value[picked.name] === 'string'
    return isOpen ? { ...value, [picked.name]: picked.value } : value
  }

  private objectOf(schema: Schema, around: unknown[][]): Record<string, unknown> {
    if (isAmong(schema, around)) return {}
    this.wasCut ||= around.length >= this.depth
    if (around.length >= this.depth) return {}
    const hidden = this.direction === 'request' ? 'readOnly' : 'writeOnly'
    const shown = schema.properties.filter(
      (each) => !each.schema.is(hidden) && (each.isRequired || !each.schema.is('deprecated')),
    )
    const { values } = schema
    const fields = shown.length === 0 && values ? [{ name: 'key', schema: values }] : shown
    const inside = [...around, schema.identity]
    return Object.fromEntries(fields.map((field) => [field.name, this.of(field.schema, inside)]))
  }
}

function isAmong({ identity }: Schema, around: unknown[][]): boolean {
  return identity.length > 0 && around.some((other) => identity.every((part) => other.includes(part)))
}

function numberFor(schema: Schema): number {
  const [minimum, above, maximum] = ['minimum', 'exclusiveMinimum', 'maximum'].map(
    (key) => schema.get(key)?.value,
  )
  if (typeof above === 'number') return above + 1
  if (typeof minimum === 'number') return minimum + Number(above === true)
  return typeof maximum === 'number' ? Math.min(0, maximum) : 0
}
