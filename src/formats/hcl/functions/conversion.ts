import { asBool, asEntries, asItems, asNumber, asOrdered, asString, toMap, unify } from '../values/convert.ts'
import { list, set, unknowable, type Value } from '../values/value.ts'
import { asIs, type Definition, fixed, type Library } from './definition.ts'

const orNull = (convert: (value: Value) => Value): Definition =>
  fixed([asIs], (value) => (value === null ? null : convert(value)))

export const conversionFunctions: Library = {
  tobool: orNull((value) =>
    value === '0' || value === '1' ? unknowable('a digit as a bool') : asBool(value),
  ),
  tolist: orNull((value) => list(unify(asOrdered(value)))),
  tomap: orNull((value) => toMap(asEntries(value))),
  tonumber: orNull(asNumber),
  toset: orNull((value) => set(unify(asItems(value)))),
  tostring: orNull(asString),
}
