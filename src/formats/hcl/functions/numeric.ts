import { asInteger, asItems, asNumber } from '../values/convert.ts'
import { fail, Num, unknowable, type Value } from '../values/value.ts'
import { asIs, fixed, type Library, variadic } from './definition.ts'

const digits = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'

const asFloat = (value: Value): number => asNumber(value).toNumber()

export const numericFunctions: Library = {
  abs: fixed([asNumber], (number) => number.abs()),
  ceil: fixed([asNumber], (number) => number.ceil()),
  floor: fixed([asNumber], (number) => number.floor()),
  log: fixed([asFloat, asFloat], (number, base) => fromFloat(Math.log(number) / Math.log(base))),
  max: variadic(asNumber, (numbers) => numbers.reduce((a, b) => (b.gt(a) ? b : a))),
  min: variadic(asNumber, (numbers) => numbers.reduce((a, b) => (b.lt(a) ? b : a))),
  parseint: fixed([asIs, asInteger], parseint),
  pow: fixed([asFloat, asFloat], (base, power) => fromFloat(base ** power)),
  signum: fixed([asNumber], (number) =>
    number.isInteger() ? new Num(number.cmp(0)) : unknowable('the sign of a fraction'),
  ),
  sum: fixed([asItems], (items) =>
    items.length > 0 ? items.map(asNumber).reduce((a, b) => a.plus(b)) : fail('the list is empty'),
  ),
}

/** `log` and `pow` work in 64-bit floats, and products print a large one differently. */
function fromFloat(number: number): Value {
  return Math.abs(number) <= 2 ** 53 ? new Num(number) : unknowable('a float out of range')
}

function parseint(text: Value, base: number): Value {
  if (typeof text !== 'string') fail('the first argument is not a string')
  if (base < 2 || base > digits.length) fail(`the base is not between 2 and ${digits.length}`)
  if (text.length > 1000) unknowable('a number out of range')
  const unsigned = text.replace(/^[+-]/, '')
  const values = [...(base <= 36 ? unsigned.toLowerCase() : unsigned)].map((digit) => digits.indexOf(digit))
  if (values.length === 0 || values.some((value) => value === -1 || value >= base)) {
    fail(`"${text}" is not a whole number in base ${base}`)
  }
  const number = values.reduce((total, value) => total * BigInt(base) + BigInt(value), 0n)
  return new Num(String(text.startsWith('-') ? -number : number))
}
