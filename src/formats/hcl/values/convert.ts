import type { Decimal } from 'decimal.js'
import type { Expression } from '../syntax/ast.ts'
import { excerpt } from '../syntax/failure.ts'
import {
  childrenOf,
  fail,
  isMapping,
  isNumber,
  isSequence,
  list,
  mapping,
  Num,
  set,
  show,
  tuple,
  typeName,
  unknowable,
  type Value,
} from './value.ts'

function refuse(value: Value, wanted: string): never {
  fail(`${excerpt(show(value))} is not ${wanted}`)
}

export function asString(value: Value): string {
  if (typeof value === 'string') return value
  return typeof value === 'boolean' || isNumber(value) ? show(value) : refuse(value, 'a string')
}

export function asNumber(value: Value): Decimal {
  if (isNumber(value)) return value
  if (typeof value !== 'string') refuse(value, 'a number')
  if (/^[+-]?inf$|[ep][+-]?\d{4,}$|^.{1000}/i.test(value)) unknowable('a number out of range')
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(value)
    ? new Num(value)
    : refuse(value, 'a number')
}

export function asBigInteger(value: Value): bigint {
  const number = asNumber(value)
  return number.isInteger() ? BigInt(number.toFixed()) : refuse(value, 'a whole number')
}

export function asInteger(value: Value): number {
  const number = Number(asBigInteger(value))
  return Number.isSafeInteger(number) ? number : unknowable('a number out of range')
}

export function asBool(value: Value): boolean {
  if (value === true || value === 'true' || value === '1') return true
  return value === false || value === 'false' || value === '0' ? false : refuse(value, 'true or false')
}

export function asItems(value: Value): Value[] {
  return isSequence(value) ? value.items : refuse(value, 'a list')
}

/** The items where their order shows in the result. */
export function asOrdered(value: Value): Value[] {
  const items = asItems(value)
  if (typeName(value) === 'set' && items.length > 1 && items.some((item) => typeof item !== 'string')) {
    unknowable('the order of a set')
  }
  return items
}

export function asEntries(value: Value): Map<string, Value> {
  return isMapping(value) ? value.entries : refuse(value, 'a map')
}

/** Converts values to the one type that they can all take. */
export function unify(values: Value[]): Value[] {
  const types = new Set(values.filter((value) => value !== null).map(typeName))
  const primitives = ['string', 'number', 'bool'].filter((type) => types.has(type))
  if (primitives.length > 0) {
    if (primitives.length < types.size || (types.size > 1 && !types.has('string'))) {
      fail(`the values have no type in common: ${[...types].join(', ')}`)
    }
    return types.size === 1 ? values : values.map((value) => (value === null ? null : asString(value)))
  }
  if (new Set(values.map(shapeOf)).size <= 1) return values
  const leaves = new Set(values.flatMap(childrenOf).map(shapeOf))
  if (types.size > 1 || leaves.size > 1) unknowable('collections of mixed types')
  return values.map((value) => {
    if (isMapping(value)) return mapping(value.entries, 'map')
    return isSequence(value) && value.kind === 'tuple' ? list(value.items) : value
  })
}

function shapeOf(value: Value): string {
  const shapes = childrenOf(value).map(shapeOf)
  if (isMapping(value) && value.kind === 'object') return `{${[...value.entries.keys()]}:${shapes}}`
  return `${typeName(value)}(${typeName(value) === 'tuple' ? shapes : (shapes[0] ?? '')})`
}

export function toMap(entries: Map<string, Value>): Value {
  const values = unify([...entries.values()])
  return mapping(
    [...entries.keys()].map((key, index) => [key, values[index] ?? null]),
    'map',
  )
}

/** Converts a value to a type written as an expression, such as `list(string)`. */
export function convertTo(value: Value, type: Expression): Value {
  const name = type.kind === 'variable' || type.kind === 'call' ? type.name : ''
  const inner = type.kind === 'call' ? type.args[0] : undefined
  if (value === null || name === 'any') return value
  if (name === 'string') return asString(value)
  if (name === 'number') return asNumber(value)
  if (name === 'bool') return asBool(value)
  if (inner && name === 'list') return list(unify(asOrdered(value).map((item) => convertTo(item, inner))))
  if (inner && name === 'set') return set(unify(asItems(value).map((item) => convertTo(item, inner))))
  if (inner && name === 'map') {
    return toMap(new Map([...asEntries(value)].map(([key, item]) => [key, convertTo(item, inner)])))
  }
  if (name === 'tuple' && inner?.kind === 'tuple' && typeName(value) === 'tuple') {
    const items = asItems(value)
    if (items.length !== inner.items.length) refuse(value, `a tuple of ${inner.items.length}`)
    return tuple(inner.items.map((itemType, index) => convertTo(items[index] ?? null, itemType)))
  }
  if (name !== 'object' || inner?.kind !== 'object') unknowable('a type that is not supported')
  return mapping(
    inner.items.map(({ key, value: itemType }) => {
      if (key.kind !== 'variable' || ('name' in itemType && itemType.name === 'optional')) {
        unknowable('a type that is not supported')
      }
      const item = asEntries(value).get(key.name)
      return [key.name, item === undefined ? fail(`${key.name} is required`) : convertTo(item, itemType)]
    }),
  )
}
