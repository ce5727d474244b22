import type { Decimal } from 'decimal.js'
import {
  isMapping,
  isNumber,
  isSequence,
  keptDigits,
  Num,
  set,
  type Value,
} from '../../formats/hcl/values/value.ts'

/** Whether a value is the one shown. A list, a tuple and a set print alike, as do a map and an object. */
export function sameValue(actual: Value, shown: Value): boolean {
  if (isNumber(actual)) return isNumber(shown) && sameNumber(actual, shown)
  if (isSequence(actual)) {
    if (!isSequence(shown) || shown.items.length !== actual.items.length) return false
    const unordered = actual.kind === 'set' || shown.kind === 'set'
    const [ours = [], theirs = []] = [actual, shown].map(({ items }) =>
      unordered ? set(items).items : items,
    )
    return (
      ours.length === theirs.length && ours.every((item, index) => sameValue(item, theirs[index] ?? null))
    )
  }
  if (isMapping(actual)) {
    if (!isMapping(shown) || shown.entries.size !== actual.entries.size) return false
    return [...actual.entries].every(
      ([key, item]) => shown.entries.has(key) && sameValue(item, shown.entries.get(key) ?? null),
    )
  }
  // A console prints any string of several lines as a heredoc, which adds a final line break.
  return actual === shown || (typeof actual === 'string' && actual.includes('\n') && `${actual}\n` === shown)
}

/** An exact number must be exact. One with no end, or from a float, may be cut short after a few digits. */
function sameNumber(actual: Decimal, shown: Decimal): boolean {
  const difference = actual.minus(shown).abs()
  const within = (digits: number): boolean => difference.lte(new Num(10).pow(actual.e - digits + 1))
  if (within(keptDigits - 10)) return true
  if (actual.isInteger() || actual.sd() < 15) return false
  if (actual.sd() <= 17) return within(15) || (shown.sd() >= 4 && within(shown.sd()))
  return actual.sd() >= keptDigits - 10 && shown.sd() >= 4 && within(Math.min(shown.sd(), 16))
}

/** Whether a string is what a console printed: bare, as a heredoc, or quoted with `${` left as it is. */
export function sameText(actual: string, printed: string): boolean {
  const tidy = (text: string): string =>
    text
      .split('\n')
      .map((line) => line.trimEnd())
      .join('\n')
      .trim()
  const heredoc = /^\s*<<-?(\w+)\n([\s\S]*\n)\s*\1\s*$/.exec(printed)?.[2]
  return tidy(actual) === tidy(heredoc ?? printed) || JSON.stringify(actual) === printed.trim()
}
