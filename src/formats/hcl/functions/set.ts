import type { Budget } from '../values/budget.ts'
import { asItems, unify } from '../values/convert.ts'
import { list, set, show, tuple, typeName, type Value } from '../values/value.ts'
import { asIs, type Library, variadic } from './definition.ts'

export const setFunctions: Library = {
  setunion: variadic(asItems, (sets) => set(unify(sets.flat()))),
  setintersection: variadic(asItems, (sets) => filterFirst(sets, (has) => has.every(Boolean))),
  setsubtract: variadic(asItems, (sets) => filterFirst(sets, ([has]) => !has), { least: 2, most: 2 }),
  setproduct: variadic(asIs, setproduct, { least: 2 }),
}

/** Keeps items of the first set, by which of the other sets have them. */
function filterFirst(sets: Value[][], keep: (has: boolean[]) => boolean): Value {
  const items = unify(sets.flat())
  const [first = [], ...others] = sets.map(({ length }) => items.splice(0, length))
  const keys = others.map((other) => new Set(other.map(show)))
  return set(first.filter((item) => keep(keys.map((known) => known.has(show(item))))))
}

function setproduct(args: Value[], budget: Budget): Value {
  let rows: Value[][] = [[]]
  for (const [index, arg] of args.entries()) {
    const items = unify(asItems(arg))
    budget.steps(rows.length * items.length * (index + 1))
    rows = rows.flatMap((row) => items.map((item) => [...row, item]))
  }
  const tuples = asItems(budget.hold(list(rows.map(tuple))))
  return args.some((arg) => typeName(arg) === 'set') ? set(tuples) : list(tuples)
}
