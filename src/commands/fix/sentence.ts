import { LineIndex, type Location } from '../../base/text/location.ts'

const reach = 160

/** The sentence that a link stands in, on one line. For a definition, it is one that uses it. */
export function sentenceAround(text: string, at: Location): string {
  const own = new LineIndex(text).offset(at)
  const label = /^\s*(\[[^\]]+\]):\s*<?$/.exec(text.slice(own - at.column + 1, own))?.[1]
  const use = label ? text.toLowerCase().indexOf(label.toLowerCase()) : -1
  const offset = use === -1 ? own : use
  const before = text.slice(Math.max(0, offset - reach), offset).split(/[.!?]\s|\n\s*\n|\n(?=\s*[-*|#])/)
  const after = text.slice(offset, offset + reach).split(/(?<=[.!?])\s|\n\s*\n|\n(?=\s*[-*|#])/)
  const [start, end] = [
    before.length === 1 && offset > reach,
    after.length === 1 && offset + reach < text.length,
  ]
  return `${start ? '…' : ''}${before.at(-1)}${after[0]}${end ? '…' : ''}`.replace(/\s+/g, ' ').trim()
}
