import type { Edit, RawFinding } from '../../base/finding.ts'
/** The edits that a finding proposes. A misspelt name is looked for on the finding's line, near its column. */
export function suggestedEdits({ file, line, column, guess, meant }: RawFinding, text: string): Edit[] {
  if (guess || !meant) return [guess ?? []].flat()
  const { written: from, name: to } = meant
  const own = text.split('\n')[line - 1] ?? ''
  const [start] = [own.indexOf(from, column - 1), own.lastIndexOf(from, column - 1)].filter(
    (index) => index !== -1,
  )
  return start === undefined ? [] : [{ at: { file, line, column: start + 1 }, from, to }]
}
