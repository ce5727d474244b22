import type { Decimal } from 'decimal.js'
import type { Budget } from '../values/budget.ts'
import { asBigInteger, asBool, asNumber, asOrdered, asString } from '../values/convert.ts'
import { fail, isNumber, isSequence, list, unknowable, type Value } from '../values/value.ts'
import { asIs, type Library, variadic } from './definition.ts'
import { toJson } from './encoding.ts'
import { graphemes } from './string.ts'

interface Verb {
  flags: string
  precision: number | undefined
  letter: string
}

const verbPattern = /%([-+ #0]*)([1-9]\d*)?(?:\.(\d*))?(?:\[(\d+)\])?(.?)/gs
const bases: Record<string, number> = { b: 2, o: 8, d: 10, x: 16, X: 16 }

export const formatFunctions: Library = {
  format: variadic(asIs, ([spec = null, ...values], budget) => format(asString(spec), values, budget)),
  formatlist: variadic(asIs, ([spec = null, ...values], budget) => {
    const columns = values.map((value) => (isSequence(value) ? asOrdered(value) : undefined))
    const [length = 1, other] = new Set(columns.flatMap((column) => (column ? [column.length] : [])))
    if (other !== undefined) fail('the lists differ in length')
    budget.steps(length * values.length)
    const row = (index: number): Value[] =>
      values.map((value, at) => (columns[at] ? (columns[at][index] ?? null) : value))
    return list(Array.from({ length }, (_, index) => format(asString(spec), row(index), budget)))
  }),
}

function format(spec: string, values: Value[], budget: Budget): string {
  budget.spend(spec.length)
  let next = 0
  let used = 0
  const fill = (whole: string, ...groups: Array<string | undefined>): string => {
    if (whole === '%%') return '%'
    const [flags = '', width = '0', digits, position, letter = ''] = groups
    const index = position === undefined ? next : Number(position) - 1
    const value = values[index]
    if (value === undefined) fail(`there is no argument for ${whole}`)
    next = index + 1
    used = Math.max(used, next)
    const precision = digits === undefined ? undefined : Number(digits)
    if ((precision ?? 0) > 100) unknowable('more digits than are exact')
    budget.spend(Number(width))
    return pad(formatValue(budget.hold(value), { flags, precision, letter }), Number(width), flags)
  }
  const text = spec.replace(verbPattern, fill)
  return used < values.length ? fail('there are more arguments than verbs') : text
}

function formatValue(value: Value, verb: Verb): string {
  const { flags, precision, letter } = verb
  if (letter === 'v') {
    if (flags.includes('#') || !(isNumber(value) || typeof value === 'string')) return toJson(value)
    if (precision !== undefined || /[+ ]/.test(flags)) unknowable('flags on %v')
    return isNumber(value) ? general(value, undefined) : value
  }
  if (letter === 't') return String(asBool(value))
  if (letter === 's' || letter === 'q') {
    const text = precision ? graphemes(asString(value)).slice(0, precision).join('') : asString(value)
    return letter === 'q' ? toJson(text) : text
  }
  if (!/^[bodxXeEfgG]$/.test(letter)) fail(`%${letter} is not a format verb`)
  if (flags.includes('#')) unknowable('the # flag on a number')
  const number = asNumber(value)
  const sign = number.lt(0) ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : ''
  const digits = unsigned(number.abs(), verb)
  return sign + (/[A-Z]/.test(letter) ? digits.toUpperCase() : digits)
}

function unsigned(number: Decimal, { letter, precision }: Verb): string {
  const base = bases[letter]
  if (base)
    return asBigInteger(number)
      .toString(base)
      .padStart(precision ?? 0, '0')
  if (/g/i.test(letter)) return general(number, precision)
  const places = precision ?? 6
  // Products hold binary fractions, so a decimal tie such as 2.675 may fall either way.
  const isTie = number.decimalPlaces() === places + 1 && number.toFixed().endsWith('5')
  if (letter === 'f' && isTie && !number.times(2 ** 30).isInteger()) unknowable('a rounding tie')
  return letter === 'f' ? number.toFixed(places) : scientific(number, places)
}

const scientific = (number: Decimal, places?: number): string =>
  number
    .toExponential(places)
    .replace(/e([+-])(\d)$/, (_, sign: string, digit: string) => `e${sign}0${digit}`)

function general(number: Decimal, precision: number | undefined): string {
  const rounded = precision === undefined ? number : number.toSignificantDigits(precision || 1)
  if (precision === undefined && rounded.e >= 6 && rounded.e < 21) unknowable('when %g turns scientific')
  return rounded.e < -4 || rounded.e >= (precision ?? 21) ? scientific(rounded) : rounded.toFixed()
}

function pad(text: string, width: number, flags: string): string {
  const missing = width === 0 ? 0 : width - graphemes(text).length
  if (missing <= 0) return text
  if (flags.includes('-'))
    return flags.includes('0') ? unknowable('zeros on the right') : text + ' '.repeat(missing)
  if (!flags.includes('0')) return ' '.repeat(missing) + text
  return text.replace(/^(?:[-+ ](?=\d))?/, (sign) => sign + '0'.repeat(missing))
}
