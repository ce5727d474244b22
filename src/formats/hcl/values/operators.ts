import type { Decimal } from 'decimal.js'
import { asBool, asEntries, asInteger, asNumber, asString } from './convert.ts'
import { equal, fail, isSequence, keptDigits, unknowable, type Value } from './value.ts'

const divisor = (number: Decimal): Decimal => (number.isZero() ? unknowable('division by zero') : number)

const numeric: Record<string, (a: Decimal, b: Decimal) => Value> = {
  '+': (a, b) => a.plus(b).toSignificantDigits(keptDigits),
  '-': (a, b) => a.minus(b).toSignificantDigits(keptDigits),
  '*': (a, b) => a.times(b).toSignificantDigits(keptDigits),
  '/': (a, b) => a.div(divisor(b)),
  '%': (a, b) => a.mod(divisor(b)),
  '<': (a, b) => a.lt(b),
  '>': (a, b) => a.gt(b),
  '<=': (a, b) => a.lte(b),
  '>=': (a, b) => a.gte(b),
}

export function applyOperator(operator: string, left: Value, right: Value): Value {
  const apply = numeric[operator]
  if (apply) return apply(asNumber(left), asNumber(right))
  if (operator === '==' || operator === '!=') return equal(left, right) === (operator === '==')
  const [a, b] = [asBool(left), asBool(right)]
  return operator === '&&' ? a && b : a || b
}

export function indexInto(collection: Value, key: Value): Value {
  if (isSequence(collection) && collection.kind === 'set') fail('a set has no indexes')
  const found = isSequence(collection)
    ? collection.items[asInteger(key)]
    : asEntries(collection).get(asString(key))
  return found === undefined ? fail(`there is no element ${asString(key)}`) : found
}
