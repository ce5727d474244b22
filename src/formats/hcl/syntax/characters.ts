import type { SpanFinding } from './failure.ts'

/** What word processors and web pages put in place of plain characters, and how to undo it. */
const lookalikes: Array<[characters: RegExp, name: string, fix: string]> = [
  [/[“”„‟″«»]/, 'curly quote', 'replace it with a straight double quote (")'],
  [/[‘’‚‛′]/, 'curly single quote', 'replace it with a straight double quote (")'],
  [/[\u00a0\u202f\u2007]/, 'no-break space', 'replace it with an ordinary space'],
  [/[\u200b-\u200f\u2060\ufeff\u00ad]/, 'zero-width character', 'delete it'],
  [/[\p{Zs}\u2028\u2029]/u, 'typographic space', 'replace it with an ordinary space'],
  [/[‐-―−]/, 'typographic dash', 'replace it with a hyphen (-)'],
  [/\p{Cc}/u, 'control character', 'delete it'],
]

/** Names the character at an offset, if it only looks like one that the language has. */
export function lookalikeAt(source: string, start: number, language: string): SpanFinding | undefined {
  const character = source[start]
  if (character === undefined || /[ -~\n\r\t]/.test(character)) return undefined
  const found = lookalikes.find(([characters]) => characters.test(character))
  if (!found) return undefined
  const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
  const shown = /[\p{P}\p{S}]/u.test(character) ? `${character} ` : ''
  const message = `a ${found[1]} ${shown}(${code}) is not valid here in ${language}`
  return { start, end: start + 1, message, suggestion: found[2] }
}

/** The text that a sticky pattern matches at an offset. */
export function matchAt(pattern: RegExp, source: string, offset: number): string | undefined {
  pattern.lastIndex = offset
  return pattern.test(source) ? source.slice(offset, pattern.lastIndex) : undefined
}

/** The indentation of the line that holds an offset. */
export function indentationAt(source: string, offset: number): number {
  const lineStart = offset === 0 ? 0 : source.lastIndexOf('\n', offset - 1) + 1
  return matchAt(/[ \t]*/y, source, lineStart)?.length ?? 0
}
