import { asInteger, asOrdered, asString } from '../values/convert.ts'
import { list, Num, unknowable } from '../values/value.ts'
import { asIs, fixed, type Library, variadic } from './definition.ts'

let segmenter: Intl.Segmenter | undefined

/** HCL counts characters as a reader does. */
export function graphemes(text: string): string[] {
  if (/^[ -~\n\t]*$/.test(text)) return text.split('')
  // The segmenter takes quadratic time.
  if (text.length > 5000) unknowable('too large to evaluate')
  segmenter ??= new Intl.Segmenter('en')
  return Array.from(segmenter.segment(text), ({ segment }) => segment)
}

/** HCL changes case one character for one, so `ß` stays as it is. */
function mapCase(text: string, change: (character: string) => string): string {
  return text.replace(/./gsu, (character) =>
    [...change(character)].length === 1 ? change(character) : character,
  )
}

const upper = (text: string): string => mapCase(text, (character) => character.toUpperCase())

function trim(text: string, isTrimmed: (character: string) => boolean): string {
  const characters = [...text]
  const isKept = (character: string): boolean => !isTrimmed(character)
  return characters.slice(characters.findIndex(isKept), characters.findLastIndex(isKept) + 1).join('')
}

export const stringFunctions: Library = {
  chomp: fixed([asString], (text) =>
    text.slice(0, text.split('').findLastIndex((unit) => !'\r\n'.includes(unit)) + 1),
  ),
  endswith: fixed([asString, asString], (text, suffix) => text.endsWith(suffix)),
  indent: fixed([asInteger, asString], (width, text, budget) => {
    if (width < 0) unknowable('a negative width')
    budget.spend(width * text.split('\n').length)
    return text.replaceAll('\n', `\n${' '.repeat(width)}`)
  }),
  join: variadic(
    asIs,
    ([first = null, ...lists], budget) => {
      const [separator, items] = [asString(first), lists.flatMap(asOrdered)]
      budget.spend(separator.length * items.length)
      return items.map(asString).join(separator)
    },
    { least: 2 },
  ),
  lower: fixed([asString], (text) =>
    mapCase(text, (character) => (character === 'İ' ? 'i' : character.toLowerCase())),
  ),
  replace: fixed([asString, asString, asString], (text, old, replacement, budget) => {
    if (/^\/.*\/$/s.test(old)) unknowable('only some products read /…/ as a pattern')
    const parts = old === '' ? ['', ...text, ''] : text.split(old)
    budget.spend(parts.length * replacement.length)
    return parts.join(replacement)
  }),
  split: fixed([asString, asString], (separator, text) =>
    list(separator === '' ? [...text] : text.split(separator)),
  ),
  startswith: fixed([asString, asString], (text, prefix) => text.startsWith(prefix)),
  strcontains: fixed([asString, asString], (text, part) => text.includes(part)),
  strlen: fixed([asString], (text) => new Num(graphemes(text).length)),
  strrev: fixed([asString], (text) => graphemes(text).reverse().join('')),
  substr: fixed([asString, asInteger, asInteger], (text, offset, length) =>
    graphemes(text)
      .slice(offset)
      .slice(0, length < 0 ? undefined : length)
      .join(''),
  ),
  title: fixed([asString], (text) => text.replace(/(?<=^|\s|[^\w\u0080-\u{10ffff}])\p{L}/gu, upper)),
  trim: fixed([asString, asString], (text, characters) => {
    const trimmed = new Set(characters)
    return trim(text, (character) => trimmed.has(character))
  }),
  trimprefix: fixed([asString, asString], (text, prefix) =>
    text.startsWith(prefix) ? text.slice(prefix.length) : text,
  ),
  trimspace: fixed([asString], (text) => trim(text, (character) => /\p{White_Space}/u.test(character))),
  trimsuffix: fixed([asString, asString], (text, suffix) =>
    text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text,
  ),
  upper: fixed([asString], upper),
}
