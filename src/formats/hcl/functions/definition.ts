import type { Budget } from '../values/budget.ts'
import type { Value } from '../values/value.ts'

export interface Definition {
  least: number
  most: number
  /** A function whose result can be far larger than its arguments pays for it before building it. */
  run(args: Value[], budget: Budget): Value
}

export type Library = Record<string, Definition>

type Reader<Argument> = (value: Value) => Argument

export const asIs: Reader<Value> = (value) => value

/** A function with one reader for each argument. The budget is passed after them. */
export function fixed<A>(readers: [Reader<A>], run: (a: A, budget: Budget) => Value): Definition
export function fixed<A, B>(
  readers: [Reader<A>, Reader<B>],
  run: (a: A, b: B, budget: Budget) => Value,
): Definition
export function fixed<A, B, C>(
  readers: [Reader<A>, Reader<B>, Reader<C>],
  run: (a: A, b: B, c: C, budget: Budget) => Value,
): Definition
export function fixed(readers: Reader<unknown>[], run: (...args: never[]) => Value): Definition {
  return {
    least: readers.length,
    most: readers.length,
    run: (args, budget) =>
      run(...([...readers.map((read, index) => read(args[index] ?? null)), budget] as never[])),
  }
}

export function variadic<Argument>(
  read: Reader<Argument>,
  run: (args: Argument[], budget: Budget) => Value,
  { least = 1, most = Infinity } = {},
): Definition {
  return { least, most, run: (args, budget) => run(args.map(read), budget) }
}
