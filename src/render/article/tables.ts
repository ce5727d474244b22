import type { Element, ElementContent } from 'hast'

/** A cell with this many characters holds a sentence. */
const sentenceLength = 50
/** A longer name in the first column may wrap. */
const longestName = 24

const elementsIn = ({ children }: Element): Element[] => children.filter((child) => child.type === 'element')

export function textIn(node: ElementContent): string {
  if (node.type === 'text') return node.value
  return 'children' in node ? node.children.map(textIn).join('') : ''
}

/**
 * A browser gives each column its longest word before it shares out the rest, which can leave sentences one word
 * wide. CSS cannot see how long a text is, so the columns of sentences and the long names are marked for it.
 */
export function balanceColumns(table: Element): void {
  const [head = [], ...rows] = elementsIn(table).flatMap(elementsIn).map(elementsIn)
  const isSentence = (cell: Element | undefined): boolean =>
    cell !== undefined && textIn(cell).length > sentenceLength && textIn(cell).split(' ').length > 6
  const wordy = head.filter((_, column) => rows.some((cells) => isSentence(cells[column])))
  if (head.length < 3 || wordy.length === 0) return
  for (const { properties } of wordy) properties.dataWordy = ''
  for (const [cell] of rows) {
    const [code, other] = cell?.children ?? []
    if (other || code?.type !== 'element' || code.tagName !== 'code' || textIn(code).length <= longestName)
      continue
    code.properties.dataLong = ''
    code.children = textIn(code)
      .split(/(?<=\w[./])(?=\w)/)
      .flatMap((value): ElementContent[] => [
        { type: 'element', tagName: 'wbr', properties: {}, children: [] },
        { type: 'text', value },
      ])
      .slice(1)
  }
}
