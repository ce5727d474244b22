import type { Problem } from '../check/finding.ts'
import type { Mistake } from '../hcl/mistake.ts'
import type { CodeBlock } from '../markdown/facts.ts'

/** Places a mistake in the page, partial or included file that holds its example. */
export function problemIn(block: CodeBlock, { start, end, message, suggestion }: Mistake): Problem {
  const underlined = block.value.slice(start, end).split('\n', 1)[0] ?? ''
  const at = { ...block.locate(start), length: Math.max(1, underlined.length) }
  return suggestion === undefined ? { at, message } : { at, message, suggestion }
}
