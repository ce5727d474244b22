import { Decimal } from 'decimal.js'

/** HCL products keep 512 bits, about 154 digits. The spare ones absorb rounding, so that 1/3*3 is 1. */
export const Num = Decimal.clone({ precision: 160, rounding: Decimal.ROUND_HALF_EVEN })
export const keptDigits = 154

export interface Sequence {
  /** The items of a list or a set all have one type. */
  kind: 'tuple' | 'list' | 'set'
  items: Value[]
}

export interface Mapping {
  kind: 'object' | 'map'
  entries: Map<string, Value>
}

export type Value = null | boolean | string | Decimal | Sequence | Mapping

/** The expression fails in every HCL product. */
export class EvaluationError extends Error {}

/** The result cannot be known here: it needs outside state, differs between products, or costs too much. */
export class Unknowable extends Error {}

export function fail(reason: string): never {
  throw new EvaluationError(reason)
}

export function unknowable(reason: string): never {
  throw new Unknowable(reason)
}

export const isNumber = (value: Value): value is Decimal => value instanceof Num

export const isSequence = (value: Value): value is Sequence =>
  typeof value === 'object' && value !== null && 'items' in value

export const isMapping = (value: Value): value is Mapping =>
  typeof value === 'object' && value !== null && 'entries' in value

export const tuple = (items: Value[]): Sequence => ({ kind: 'tuple', items })

export const list = (items: Value[]): Sequence => ({ kind: 'list', items })

export function set(items: Value[]): Sequence {
  const order = (a: Value, b: Value): number =>
    isNumber(a) && isNumber(b) ? a.cmp(b) : compareText(sortText(a), sortText(b))
  return { kind: 'set', items: distinct(items).sort(order) }
}

const sortText = (value: Value): string => (typeof value === 'string' ? value : show(value))

export function distinct(items: Value[]): Value[] {
  return [...new Map(items.map((item) => [show(item), item])).values()]
}

/** Keys are always kept, and visited, in order. */
export function mapping(entries: Iterable<[string, Value]>, kind: Mapping['kind'] = 'object'): Mapping {
  return { kind, entries: new Map([...new Map(entries)].sort(([a], [b]) => compareText(a, b))) }
}

/** By code point, which is the order of UTF-8 bytes. */
export function compareText(a: string, b: string): number {
  let at = 0
  while (at < a.length && a[at] === b[at]) at++
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1)
}

export function childrenOf(value: Value): Value[] {
  return isSequence(value) ? value.items : isMapping(value) ? [...value.entries.values()] : []
}

export function typeName(value: Value): string {
  if (value === null) return 'null'
  if (isNumber(value)) return 'number'
  return typeof value === 'object' ? value.kind : typeof value === 'string' ? 'string' : 'bool'
}

/** One line of HCL. Equal values give equal text. */
export function show(value: Value): string {
  if (isNumber(value)) return value.toFixed()
  if (isSequence(value)) return `[${value.items.map(show).join(', ')}]`
  if (!isMapping(value)) return JSON.stringify(value)
  const entries = [...value.entries].map(([key, item]) => `${JSON.stringify(key)} = ${show(item)}`)
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}'
}

export function equal(a: Value, b: Value): boolean {
  const kinds = (value: Value): string => `${typeName(value)}(${childrenOf(value).map(kinds)})`
  if (show(a) !== show(b)) return false
  if (kinds(a) !== kinds(b) || /list\(\)|set\(\)|map\(\)/.test(kinds(a))) {
    unknowable('equality that depends on exact types')
  }
  return true
}
