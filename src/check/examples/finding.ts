import type { FindingDetails } from '../../base/finding.ts'
import type { Location } from '../../base/text/location.ts'
import type { SpanFinding } from '../../formats/hcl/syntax/failure.ts'
import type { CodeBlock, ParsedPage } from '../../page/tree/facts.ts'

/** Places a mistake in the page, partial or included file that holds its example. */
export function findingIn(
  block: CodeBlock,
  { start, end, message, suggestion, replacement, isWarning }: SpanFinding,
): FindingDetails {
  const underlined = firstLineOf(block, start, end)
  const at = placeIn(block, start, end)
  const fix = replacement === undefined ? undefined : { at, from: underlined, to: replacement }
  return {
    at,
    message,
    ...(suggestion !== undefined && { suggestion }),
    ...(fix && { fix }),
    ...(isWarning && { isWarning }),
  }
}

/** Where a part of an example was written. At most one line is underlined. */
export function placeIn(block: CodeBlock, start: number, end: number): Location {
  return { ...block.locate(start), length: Math.max(1, firstLineOf(block, start, end).length) }
}

function firstLineOf({ value }: CodeBlock, start: number, end: number): string {
  return value.slice(start, end).split('\n', 1)[0] ?? ''
}

/** A fence that is never closed has a finding of its own, and what it swallows is no example. */
export function closedBlocks({ codeBlocks, facts }: Pick<ParsedPage, 'codeBlocks' | 'facts'>): CodeBlock[] {
  const unclosed = facts.findings.filter(({ rule }) => rule === 'unclosed-fence')
  return codeBlocks.filter(
    (block) => !unclosed.some(({ at }) => at.file === block.at.file && at.line === block.at.line),
  )
}
