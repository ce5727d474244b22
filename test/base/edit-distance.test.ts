import fc from 'fast-check'
import { expect, test } from 'vitest'
import { editDistance, mayBeWithin, parityOf } from '../../src/base/text/nearest.ts'

/** The definition, with no shortcut. */
function distance(a, b) {
  if (a === '' || b === '') return a.length + b.length
  const isSwap = a.length > 1 && b.length > 1 && a[0] === b[1] && a[1] === b[0]
  return Math.min(
    distance(a.slice(1), b) + 1,
    distance(a, b.slice(1)) + 1,
    distance(a.slice(1), b.slice(1)) + Number(a[0] !== b[0]),
    isSwap ? distance(a.slice(2), b.slice(2)) + 1 : Number.POSITIVE_INFINITY,
  )
}

test('the distance is exact up to its limit, and the quick test rules out nothing within it', () => {
  const word = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), maxLength: 6 })
  fc.assert(
    fc.property(word, word, fc.integer({ min: 0, max: 3 }), (a, b, limit) => {
      const expected = distance(a, b)
      expect(Math.min(editDistance(a, b, limit), limit + 1)).toBe(Math.min(expected, limit + 1))
      if (expected <= limit) expect(mayBeWithin(limit, parityOf(a), parityOf(b))).toBe(true)
    }),
    { seed: 3, numRuns: 2000 },
  )
})
