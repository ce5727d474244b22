import type { Node } from 'estree'
import { spanOfNode } from '../../formats/data/computed.ts'
import { literalValue } from '../../formats/data/literal.ts'
import type { Span } from '../../formats/data/reading.ts'

export interface Splice extends Span {
  text: string
}

const blankOrComment = /^(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*/

export function stringOf(node: Node | undefined): string | undefined {
  const value = node && literalValue(node)?.value
  return typeof value === 'string' ? value : undefined
}

export function quoted(value: string, quote: string): string {
  const json = JSON.stringify(value)
  if (quote !== "'") return json
  return `'${json.slice(1, -1).replace(/\\.|'/g, (part) => ({ '\\"': '"', "'": "\\'" })[part] ?? part)}'`
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1, offset))?.[0] ?? ''
}

export function commaAfter(text: string, { end }: Span): number | undefined {
  const at = end + (blankOrComment.exec(text.slice(end))?.[0].length ?? 0)
  return text[at] === ',' ? at : undefined
}

/** Gives a string a new value, in the quotes that it has. */
export function respelling(text: string, node: Node, value: string): Splice {
  const span = spanOfNode(node)
  return { ...span, text: quoted(value, text.charAt(span.start)) }
}

/** An item's text after some edits, with the indentation of its first line taken off the others. */
export function textOf(text: string, item: Node, splices: Splice[] = []): string {
  const { start, end } = spanOfNode(item)
  let own = text.slice(start, end)
  for (const splice of splices.toSorted((a, b) => b.start - a.start)) {
    own = own.slice(0, splice.start - start) + splice.text + own.slice(splice.end - start)
  }
  return own.replaceAll(`\n${indentAt(text, start)}`, '\n')
}
