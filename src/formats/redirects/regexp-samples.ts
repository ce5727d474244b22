import { type AST, RegExpParser } from '@eslint-community/regexpp'

export interface Samples {
  texts: string[]
  /** Whether `texts` is all that the expression matches, taking a lone `.` for the dot it was meant as. */
  complete: boolean
}

type Part = AST.Element | AST.Pattern | AST.Alternative

const maxSamples = 64
const maxTextLength = 4096
const alphabet = [...'qzxabcdefghijklmnoprstuvwy1234567890-_.~/']
const parser = new RegExpParser()

/** Texts that an expression is likely to match. Lookarounds are passed over, so test each before use. */
export function regexpSamples(source: string): Samples {
  return sample(parser.parsePattern(source))
}

/** Near misses that go round each repeat many times: what makes an ambiguous expression run away. */
export function strainingTexts({ source }: RegExp): string[] {
  const pattern = parser.parsePattern(source)
  return repeatsIn(pattern).flatMap(({ lead, repeat }) =>
    sample(repeat.element)
      .texts.slice(0, 8)
      .flatMap((unit) => {
        const pumped = lead + unit.repeat(Math.ceil(160 / (unit.length || 1)))
        return [`${pumped}!`, `${pumped}//\n`]
      }),
  )
}

/** Each repeat, with a text that leads up to it. */
function repeatsIn(part: Part, lead = ''): Array<{ lead: string; repeat: AST.Quantifier }> {
  if (part.type === 'Quantifier') return [{ lead, repeat: part }, ...repeatsIn(part.element, lead)]
  if ('alternatives' in part) return part.alternatives.flatMap((each) => repeatsIn(each, lead))
  if (part.type !== 'Alternative') return []
  let text = lead
  return part.elements.flatMap((element) => {
    const found = repeatsIn(element, text)
    text += sample(element).texts[0] ?? ''
    return found
  })
}

function sample(part: Part): Samples {
  switch (part.type) {
    case 'Pattern':
    case 'Group':
    case 'CapturingGroup':
      return either(part.alternatives.map(sample))
    case 'Alternative':
      return inSequence(part.elements.map(sample))
    case 'Character':
      return { texts: [String.fromCodePoint(part.value)], complete: true }
    case 'Quantifier':
      return repeated(part)
    case 'CharacterSet':
    case 'CharacterClass':
      return part.raw === '.' && part.parent.type !== 'Quantifier'
        ? { texts: ['.'], complete: true }
        : oneOf(part.raw)
    default:
      return { texts: [''], complete: false }
  }
}

function oneOf(characterClass: string): Samples {
  const regexp = new RegExp(characterClass, 'i')
  const members = alphabet.filter((character) => regexp.test(character))
  if (members.length <= 10) return { texts: members, complete: /^(?:\\d|\[[\w.-]+\])$/.test(characterClass) }
  const kinds = [/[a-z]/, /\d/, /[-_]/, /\//].flatMap((kind) => members.find((each) => kind.test(each)) ?? [])
  return { texts: kinds, complete: false }
}

function repeated({ element, min, max }: AST.Quantifier): Samples {
  const { texts, complete } = sample(element)
  const counts = [
    ...new Set([Math.max(min, 1), min, min + 5].map((count) => Math.min(count, max, maxTextLength))),
  ]
  const repeats = counts.flatMap((count) => texts.map((text) => text.repeat(count).slice(0, maxTextLength)))
  return either([{ texts: repeats, complete: complete && max <= 1 }])
}

export function either(choices: Samples[]): Samples {
  const texts = [...new Set(choices.flatMap((choice) => choice.texts))]
  const complete = texts.length <= maxSamples && choices.every((choice) => choice.complete)
  return { texts: texts.slice(0, maxSamples), complete }
}

/** Every combination while they are few; after that, enough of them to use each choice once. */
export function inSequence(parts: Samples[]): Samples {
  const combinations = parts.reduce((count, { texts }) => count * texts.length, 1)
  if (combinations <= maxSamples) {
    const texts = parts.reduce(
      (heads, part) => heads.flatMap((head) => part.texts.map((text) => head + text)),
      [''],
    )
    return { texts, complete: parts.every((part) => part.complete) }
  }
  const length = Math.max(...parts.map(({ texts }) => texts.length))
  const texts = Array.from({ length }, (_, turn) =>
    parts.map((part) => part.texts[turn % part.texts.length]).join(''),
  )
  return { texts, complete: false }
}
