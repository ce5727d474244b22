export interface FrontMatterBlock {
  /** The offset of the opening dashes. */
  opening: number
  yamlStart: number
  yaml: string
  /** Zero when the block is never closed. */
  bodyStart: number
}

export function findFrontMatter(text: string): FrontMatterBlock | undefined {
  const opener = /^\s*---[ \t]*\n/.exec(text)
  if (!opener) return undefined
  const yamlStart = opener[0].length
  const closing = /^(?:-{3,}|\.\.\.)[ \t]*(?:\n|$)/gm
  closing.lastIndex = yamlStart
  const closer = closing.exec(text)
  const opening = text.indexOf('-')
  if (closer)
    return { opening, yamlStart, yaml: text.slice(yamlStart, closer.index), bodyStart: closing.lastIndex }
  // Without a key after them, the dashes are a thematic break.
  return /^\s*[\w-]+:/.test(text.slice(yamlStart))
    ? { opening, yamlStart, yaml: '', bodyStart: 0 }
    : undefined
}

/** Where a partial's Markdown starts. It seldom has front matter, and may well start with a rule. */
export function partialBodyStart(text: string): number {
  const block = findFrontMatter(text)
  return block && /^\s*[\w-]+:/.test(block.yaml) ? block.bodyStart : 0
}
