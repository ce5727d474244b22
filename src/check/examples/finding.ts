import type { FindingDetails } from '../../base/finding.ts'
import type { SpanFinding } from '../../formats/hcl/syntax/failure.ts'
import type { CodeBlock } from '../../page/tree/facts.ts'

/** Places a mistake in the page, partial or included file that holds its example. */
export function findingIn(
  block: CodeBlock,
  { start, end, message, suggestion }: SpanFinding,
): FindingDetails {
  const underlined = block.value.slice(start, end).split('\n', 1)[0] ?? ''
  const at = { ...block.locate(start), length: Math.max(1, underlined.length) }
  return suggestion === undefined ? { at, message } : { at, message, suggestion }
}
