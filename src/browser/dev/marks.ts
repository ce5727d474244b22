import type { PageFinding } from './protocol.ts'

const blocks = 'main :is(h1, h2, h3, h4, h5, h6, p, li, td, th, pre, summary)'
/** The share of a line's words that a block must hold to be taken for it. */
const likeness = 0.6

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}_]+/gu) ?? []

/** The elements that a finding is about. Pages carry no source lines, as they are exactly the export's. */
export function elementsOf(finding: PageFinding, all: PageFinding[]): HTMLElement[] {
  const { href, text } = finding
  const twins = all.filter((other) => other.href === href)
  const isAt = (element: Element): boolean => {
    const written = element.getAttribute('href') ?? element.getAttribute('src')
    return written === href || written === encodeURI(href ?? '')
  }
  const linked =
    href === undefined ? [] : [...document.querySelectorAll<HTMLElement>('main :is(a, img)')].filter(isAt)
  // Two findings with one URL each take their own link; one at a definition takes all that use it.
  if (linked.length > 0)
    return twins.length === linked.length ? linked.filter((_, index) => twins[index] === finding) : linked

  const words = wordsOf(text)
  let best: { element: HTMLElement; score: number } | undefined
  for (const element of document.querySelectorAll<HTMLElement>(blocks)) {
    const held = wordsOf(element.textContent ?? '')
    const share = words.filter((word) => held.includes(word)).length / words.length
    // Of blocks that hold as much of the line, the smallest.
    const score = share + 1 / (100 + held.length)
    if (share >= likeness && score > (best?.score ?? 0)) best = { element, score }
  }
  return best ? [best.element] : []
}
