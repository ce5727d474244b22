import type { Decimal } from 'decimal.js'
import {
  asBool,
  asEntries,
  asInteger,
  asItems,
  asNumber,
  asOrdered,
  asString,
  unify,
} from '../values/convert.ts'
import {
  compareText,
  distinct,
  equal,
  fail,
  isMapping,
  isSequence,
  list,
  mapping,
  Num,
  tuple,
  typeName,
  unknowable,
  type Value,
} from '../values/value.ts'
import { asIs, fixed, type Library, variadic } from './definition.ts'

const longestRange = 1024

const asList = (value: Value): Value[] => unify(asOrdered(value))
const asStrings = (value: Value): string[] => asOrdered(value).map(asString)

export const collectionFunctions: Library = {
  alltrue: fixed([asItems], (items) => items.every((item) => item !== null && asBool(item))),
  anytrue: fixed([asItems], (items) => items.some((item) => item !== null && asBool(item))),
  chunklist: fixed([asList, asInteger], chunklist),
  coalesce: variadic(
    asIs,
    (args) => unify(args).find((arg) => arg !== null && arg !== '') ?? fail('every argument is empty'),
  ),
  coalescelist: variadic(
    asIs,
    (args) => args.find((arg) => arg !== null && asItems(arg).length > 0) ?? fail('every list is empty'),
  ),
  compact: fixed([asOrdered], (items) =>
    list(items.filter((item) => item !== null && item !== '').map(asString)),
  ),
  concat: variadic(asIs, (args) => {
    const items = args.flatMap(asOrdered)
    return args.every((arg) => typeName(arg) === 'list') ? list(unify(items)) : tuple(items)
  }),
  contains: fixed([asItems, asIs], (items, wanted, budget) =>
    items.some((item) => equal(item, budget.hold(wanted))),
  ),
  distinct: fixed([asList], (items) => list(distinct(items))),
  element: fixed([asOrdered, asInteger], (items, index) => {
    if (items.length === 0) fail('the list is empty')
    return index < 0
      ? unknowable('only some products count from the end')
      : (items[index % items.length] ?? null)
  }),
  flatten: fixed([asOrdered], (items) => tuple(flatten(items))),
  keys: fixed([asEntries], (entries) => tuple([...entries.keys()])),
  length: fixed([asIs], (value) => {
    if (typeof value === 'string') unknowable('only some products measure a string with length')
    return new Num(isMapping(value) ? value.entries.size : asItems(value).length)
  }),
  lookup: variadic(asIs, lookup, { least: 2, most: 3 }),
  merge: variadic(asIs, (args) => mapping(args.flatMap((arg) => (arg === null ? [] : [...asEntries(arg)]))), {
    least: 0,
  }),
  one: fixed([asItems], (items) =>
    items.length > 1 ? fail('there is more than one item') : (items[0] ?? null),
  ),
  range: variadic(asNumber, range, { most: 3 }),
  reverse: fixed([asIs], (value) =>
    typeof value === 'string'
      ? unknowable('only some products reverse a string')
      : tuple(asOrdered(value).toReversed()),
  ),
  slice: fixed([asOrdered, asInteger, asInteger], (items, start, end) =>
    start < 0 || start > end || end > items.length
      ? fail('the indexes are out of range')
      : tuple(items.slice(start, end)),
  ),
  sort: fixed([asItems], (items) => list(items.map(asString).sort(compareText))),
  values: fixed([asEntries], (entries) => tuple([...entries.values()])),
  zipmap: fixed([asStrings, asOrdered], (keys, values) => {
    if (keys.length !== values.length) fail('the keys and the values differ in number')
    return mapping(keys.map((key, index) => [key, values[index] ?? null]))
  }),
}

function chunklist(items: Value[], size: number): Value {
  if (size < 0) fail('the size is negative')
  const step = size || items.length
  const count = items.length > 0 ? Math.ceil(items.length / step) : 0
  return list(
    Array.from({ length: count }, (_, index) => list(items.slice(index * step, (index + 1) * step))),
  )
}

function flatten(items: Value[]): Value[] {
  return items.flatMap((item) => (isSequence(item) ? flatten(asOrdered(item)) : [item]))
}

function lookup([source = null, key = null, fallback]: Value[]): Value {
  if (fallback === undefined) unknowable('only some products let lookup go without a default')
  const entries = asEntries(source)
  const found = entries.get(asString(key))
  if (found !== undefined) return found
  const [sample = null] = entries.values()
  const converts = typeName(source) === 'map' && typeName(sample) !== typeName(fallback)
  return converts ? unknowable('a default of another type') : fallback
}

function range(args: Decimal[]): Value {
  const zero = new Num(0)
  const [start = zero, limit = zero, given] = args.length === 1 ? [zero, ...args] : args
  const step = given ?? new Num(limit.lt(start) ? -1 : 1)
  if (step.isZero() || limit.cmp(start) * step.s < 0) fail('the step never reaches the limit')
  const items: Value[] = []
  for (let next = start; limit.cmp(next) * step.s > 0; next = next.plus(step)) {
    if (items.push(next) > longestRange) fail(`a range holds at most ${longestRange} numbers`)
  }
  return list(items)
}
