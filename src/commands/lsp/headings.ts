import type { Heading } from 'mdast'
import { type DocumentSymbol, type Range, SymbolKind } from 'vscode-languageserver'
import { type Location, startOf } from '../../base/text/location.ts'
import { decodeUrlPart } from '../../base/text/url.ts'
import { explicitIds } from '../../page/tree/anchors.ts'
import type { ParsedPage } from '../../page/tree/facts.ts'
import { nodesOf, textOf } from '../../page/tree/nodes.ts'
import type { OpenDocument } from './open-document.ts'
import { readerOf } from './open-document.ts'
import { linesOf, rangeInLine } from './ranges.ts'

export interface WrittenHeading {
  node: Heading
  /** Its words, without its marks and the ids that follow them. */
  range: Range
  written: string
}

/** The headings that are written in a file, whether it is a page or a partial. */
export async function headingsOf({ state, file }: OpenDocument): Promise<WrittenHeading[]> {
  const parsed = await state.store.parse(readerOf(state, file))
  const lines = linesOf(state, file)
  const byLine = new Map<number, WrittenHeading>()
  for (const node of nodesOf(parsed.tree)) {
    if (node.type !== 'heading' || node.data?.isGenerated) continue
    const at = parsed.locate(node)
    const text = lines[at.line - 1] ?? ''
    const start = /^(?:[\s>]|[-*+] |\d+[.)] )*(?:#+\s*)?/.exec(text)?.[0].length ?? 0
    const written = text
      .slice(start)
      .replace(/(?:\s*(?:\(\(#[^()]*\)\)|\{#[^{}]*\}|\{\/\*.*?\*\/\}|<!--.*?-->)|\s+#+)*\s*$/, '')
    if (at.file === file && !byLine.has(at.line))
      byLine.set(at.line, { node, written, range: rangeInLine(at.line - 1, start, start + written.length) })
  }
  return [...byLine.values()]
}

/** Where a page gives out an id: at a heading, a parameter or a tag. Otherwise, the page's start. */
export function placeOfAnchor(
  parsed: ParsedPage,
  file: string,
  fragment: string,
): { at: Location; text?: string } {
  const id = decodeUrlPart(fragment)
  const node =
    id === ''
      ? undefined
      : nodesOf(parsed.tree).find((each) =>
          [...(each.data?.anchors ?? []), ...explicitIds(each)].includes(id),
        )
  return node ? { at: parsed.locate(node), text: textOf(node) } : { at: startOf(file) }
}

/** The headings as a tree, each reaching to the next of its level. */
export async function outlineOf(document: OpenDocument): Promise<DocumentSymbol[]> {
  const lines = linesOf(document.state, document.file)
  const headings = await headingsOf(document)
  const top: DocumentSymbol[] = []
  const open: Array<{ depth: number; children: DocumentSymbol[] }> = []
  for (const [index, { node, range }] of headings.entries()) {
    const next = headings.slice(index + 1).find((other) => other.node.depth <= node.depth)
    const last = (next?.range.start.line ?? lines.length) - 1
    while ((open.at(-1)?.depth ?? 0) >= node.depth) open.pop()
    const children: DocumentSymbol[] = []
    const [id] = node.data?.anchors ?? []
    ;(open.at(-1)?.children ?? top).push({
      name: textOf(node).trim() || '(no title)',
      detail: id && `#${id}`,
      kind: SymbolKind.String,
      range: {
        start: { line: range.start.line, character: 0 },
        end: { line: last, character: lines[last]?.length ?? 0 },
      },
      selectionRange: range,
      children,
    })
    open.push({ depth: node.depth, children })
  }
  return top
}
