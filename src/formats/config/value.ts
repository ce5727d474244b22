import type { Location } from '../../base/text/location.ts'
import { maxDataDepth } from '../data/literal.ts'
import type { DataPath } from '../data/reading.ts'
/** Stands, in plain data, for a value that only running the file could give. */
export const unknown = Symbol('unknown')

/** What can be known of a value by reading alone, and where it was written. */
export interface Value {
  at(): Location
  /** For a string, number, boolean, null or undefined; `unknown` where nothing is known. */
  plain?: unknown
  items?: Value[]
  fields?: Map<string, Value>
  /** Where the name of each field stands. */
  keys?: Map<string, () => Location>
  /** Its YAML tag, such as `!ENV`. */
  tag?: string
  /** Something unknown was spread into it, so it may have more fields. */
  isOpen?: boolean
  call?(args: Value[]): Value
  /** For an unknown value: the package that it comes from, and the arguments of the call that gave it. */
  module?: string | undefined
  args?: Value[]
  /** For an unknown value: what it may be, such as each side of a condition. */
  candidates?: Value[]
}

export const isUnknown = ({ plain }: Value): boolean => plain === unknown

/** One of several values. It is unknown, unless they are all the same. */
export function oneOf(candidates: Value[], at: Value['at']): Value {
  const [first] = candidates
  const isSame = (other: Value): boolean =>
    other === first ||
    ('plain' in other && !isUnknown(other) && 'plain' in (first ?? {}) && other.plain === first?.plain)
  return first && candidates.every(isSame) ? first : { at, plain: unknown, candidates }
}

export function memberOf(value: Value, key: string, at = value.at): Value {
  const member = value.fields?.get(key) ?? (/^\d+$/.test(key) ? value.items?.[Number(key)] : undefined)
  if (member) return member
  if (value.candidates)
    return oneOf(
      value.candidates.map((each) => memberOf(each, key, at)),
      at,
    )
  const isMissing = value.fields ? !value.isOpen : value.plain === undefined && !value.items && !value.call
  return isMissing ? { at, plain: undefined } : { at, plain: unknown, module: value.module }
}

/** Data that was read from a file of any format, given where each part of it stands. */
export function valueOfData(data: unknown, locate: (path: DataPath) => Location, path: DataPath = []): Value {
  const at = (): Location => locate(path)
  if (Array.isArray(data))
    return { at, items: data.map((item, index) => valueOfData(item, locate, [...path, index])) }
  if (typeof data !== 'object' || data === null) return { at, plain: data }
  const fields = Object.entries(data).map(
    ([key, field]) => [key, valueOfData(field, locate, [...path, key])] as const,
  )
  return { at, fields: new Map(fields) }
}

/** Variables can hold themselves, or name one another many times over. This gives a tree of bounded size. */
export function bounded(start: Value): Value {
  let left = 200_000
  const copy = (value: Value, depth: number): Value => {
    if (depth > maxDataDepth || left-- < 0) return { at: value.at, plain: unknown }
    const all = (values?: Value[]): Value[] | undefined => values?.map((each) => copy(each, depth + 1))
    const fields =
      value.fields && new Map([...value.fields].map(([key, each]) => [key, copy(each, depth + 1)]))
    return {
      ...value,
      fields,
      items: all(value.items),
      args: all(value.args),
      candidates: all(value.candidates),
    }
  }
  return copy(start, 0)
}
