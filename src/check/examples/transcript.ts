import type { Expression } from '../../formats/hcl/syntax/ast.ts'
import { attempt, SyntaxFailure } from '../../formats/hcl/syntax/failure.ts'
import { parseOneExpression } from '../../formats/hcl/syntax/parse.ts'

/** One `> expression` of a console session, and the result shown for it. */
export interface Exchange {
  prompt: string
  /** Absent when the prompt is not HCL. */
  expression: Expression | undefined
  result: string
  resultStart: number
}

const longestPrompt = 60

export const hasPrompt = (source: string): boolean => source.includes('> ') && /^ *> /m.test(source)

export function exchangesIn(source: string): Exchange[] {
  const exchanges: Exchange[] = []
  const marks = [...source.matchAll(/^( *)([>$])(?: |$)/gm)]
  const margin = marks[0]?.[1]
  const prompts = marks.filter((mark) => mark[1] === margin)
  // After any other command, > continues that command or is part of its output.
  let inConsole = true
  for (const [index, { 0: mark, 2: sign, index: at }] of prompts.entries()) {
    const start = at + mark.length
    const lines = source.slice(start, prompts[index + 1]?.index).split('\n')
    if (sign === '$') inConsole = /\bconsole\b/.test(lines[0] ?? '')
    else if (lines[0]?.trim()) {
      const { expression, count } = inConsole ? readPrompt(lines) : { expression: undefined, count: 1 }
      const prompt = lines.slice(0, count).join('\n')
      const rest = lines.slice(count).join('\n')
      const blank = rest.length - rest.trimStart().length
      const result = lines
        .slice(count)
        .map((line) => (margin && line.startsWith(margin) ? line.slice(margin.length) : line))
        .join('\n')
      exchanges.push({ prompt, expression, result, resultStart: start + prompt.length + 1 + blank })
    }
  }
  return exchanges
}

/** A prompt goes on for as long as a bracket or a heredoc is open. */
function readPrompt(lines: string[]): { expression: Expression | undefined; count: number } {
  for (let count = 1; count <= Math.min(lines.length, longestPrompt); count++) {
    const text = lines.slice(0, count).join('\n')
    const expression = attempt(() => parseOneExpression(text))
    if (!(expression instanceof SyntaxFailure)) return { expression, count }
    if (!/[([{]|<</.test(lines[0] ?? '') || (expression.reached < text.length && !text.includes('<<'))) break
  }
  return { expression: undefined, count: 1 }
}
