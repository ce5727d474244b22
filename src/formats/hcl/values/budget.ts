import { limits } from '../../../base/limits.ts'
import { childrenOf, isMapping, isNumber, unknowable, type Value } from './value.ts'

/** A step costs as much as this many characters. */
const stepCost = 10
const allowance = 100_000 * stepCost
const largestExponent = 1000

/** Bounds one evaluation in steps, size and depth. Running out makes the result unknowable. */
export class Budget {
  private left = allowance
  private depth = 0

  spend(characters: number): void {
    this.left -= characters
    if (!(this.left >= 0)) unknowable('too large to evaluate')
  }

  steps(count: number): void {
    this.spend(count * stepCost)
  }

  descend<Result>(work: () => Result): Result {
    this.steps(1)
    if (this.depth >= limits.nestingDepth * 4) unknowable('too deep to evaluate')
    this.depth++
    try {
      return work()
    } finally {
      this.depth--
    }
  }

  /** Pays for a value as if written out, since a small one that shares its parts can be vast. */
  hold(value: Value): Value {
    if (typeof value === 'string') this.spend(value.length)
    else if (isNumber(value)) {
      if (!value.isFinite() || Math.abs(value.e) > largestExponent) unknowable('a number out of range')
      this.spend(Math.abs(value.e) + value.sd())
    } else if (isMapping(value)) for (const key of value.entries.keys()) this.spend(key.length)
    for (const child of childrenOf(value)) this.descend(() => this.hold(child))
    return value
  }
}
