import type { RootContent, Strong } from 'mdast'

/**
 * MDX 1 reads `**Note:**text` and `**Note: **` as strong, where CommonMark leaves the asterisks showing.
 * This pairs the marks that the parser left in one run of text.
 */
export function pairLooseStrong(nodes: RootContent[]): RootContent[] {
  const pieces = nodes.flatMap((node): RootContent[] =>
    node.type === 'text'
      ? node.value
          .split(/(?<!\*)(\*\*)(?!\*)/)
          .filter(Boolean)
          .map((value) => ({ ...node, value }))
      : [node],
  )
  const textAt = (index: number): string | undefined => {
    const piece = pieces[index]
    return piece === undefined ? ' ' : piece.type === 'text' ? piece.value : undefined
  }
  const paired: RootContent[] = []
  let opener: number | undefined
  let changed = false
  for (const [index, piece] of pieces.entries()) {
    const isMark = textAt(index) === '**'
    if (isMark && opener !== undefined) {
      paired.push({ type: 'strong', children: paired.splice(opener).slice(1) } as Strong)
      opener = undefined
      changed = true
      continue
    }
    if (isMark && /[\s(]$/.test(textAt(index - 1) ?? '') && !/^[\s/]/.test(textAt(index + 1) ?? ''))
      opener = paired.length
    paired.push(piece)
  }
  return changed ? paired : nodes
}
