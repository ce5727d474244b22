import type { Edit, RawFinding } from '../../base/finding.ts'
import { LineIndex } from '../../base/text/location.ts'
import { editDistance } from '../../base/text/nearest.ts'

const word = /[^\s"'`<>()[\]{},=]+/g

/** The edits that a finding's "did you mean" stands for. A site's own rules get them too, by saying that. */
export function suggestedEdits(finding: RawFinding, text: string): Edit[] {
  const { file, line, column, target, suggestion = '' } = finding
  if (finding.guess) return [finding.guess]
  const [, said, has] = /did you mean (.+?)\?(?: It has "(.+)")?(?=\s|$)/.exec(suggestion) ?? []
  if (said === undefined) return []
  const meant = said.replace(/^"(.*)"$|^<(.*)>$|^\[(.*)\]$/, '$1$2$3')
  const lines = text.split('\n')
  const row = has === undefined ? line - 1 : lines.findIndex((each) => each.startsWith(`${has}:`))
  const written = lines[row] ?? ''
  const candidates = meant.startsWith('#')
    ? [...written.matchAll(/#[^\s"')]*/g)].map(([fragment]) => fragment)
    : [has, target, ...(written.match(word) ?? []).map((each) => each.replace(/:$/, ''))]
  const distance = (each: string): number =>
    each === target ? -1 : editDistance(each.toLowerCase(), meant.toLowerCase(), 200)
  const [from] = candidates
    .filter((each): each is string => !!each && each !== meant && written.includes(each))
    .sort((a, b) => distance(a) - distance(b))
  if (from === undefined) return []
  const starts = Array.from(written.split('').keys()).filter((index) => written.startsWith(from, index))
  const [start = 0] = starts.sort((a, b) => Math.abs(a + 1 - column) - Math.abs(b + 1 - column))
  const edit = { at: { file, line: row + 1, column: start + 1 }, from, to: meant }
  return said.startsWith('<') ? [edit, ...closingTagEdit(edit, text)] : [edit]
}

function closingTagEdit({ at, from, to }: Edit, text: string): Edit[] {
  const lines = new LineIndex(text)
  const opening = lines.offset(at) - 1
  let depth = 0
  for (const { 1: slash, 2: name, 3: empty, index } of text
    .slice(opening)
    .matchAll(/<(\/?)([\w.]+)(?:\s[^<>]*?)?(\/?)>/g)) {
    if (name !== from) continue
    depth += slash ? -1 : empty ? 0 : 1
    if (depth === 0)
      return slash ? [{ at: { file: at.file, ...lines.position(opening + index + 2) }, from, to }] : []
  }
  return []
}
