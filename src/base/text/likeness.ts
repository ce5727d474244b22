/** Pairs each file that is gone with the new file that holds most of its lines, where one holds over half. */
export function matchMoves(gone: Map<string, string>, added: Map<string, string>): Map<string, string> {
  const moves = new Map<string, string>()
  const candidates = gone.size > 0 ? [...added].map(([file, text]) => ({ file, lines: linesOf(text) })) : []
  for (const [from, text] of gone) {
    const lines = linesOf(text)
    const scored = candidates.map(({ file, lines: other }) => ({ file, score: likeness(lines, other) }))
    const best = scored.reduce((a, b) => (b.score > a.score ? b : a), { file: '', score: 0.5 })
    if (best.file) moves.set(from, best.file)
  }
  return moves
}

/** The share of their lines that two texts have in common, from 0 to 1. */
export function lineLikeness(a: string, b: string): number {
  return likeness(linesOf(a), linesOf(b))
}

/** The same for their words. */
export function wordLikeness(a: string, b: string): number {
  return likeness(wordsOf(a), wordsOf(b))
}

function wordsOf(text: string): Set<string> {
  return new Set(text.toLowerCase().match(/[\p{L}\p{N}]+/gu))
}

function linesOf(text: string): Set<string> {
  return new Set(text.split('\n').filter((line) => /\w/.test(line)))
}

function likeness(a: Set<string>, b: Set<string>): number {
  return [...a].filter((line) => b.has(line)).length / Math.max(a.size, b.size, 1)
}
