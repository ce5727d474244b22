import { type CodeAction, CodeActionKind, type Range } from 'vscode-languageserver'
import type { Edit, RawFinding } from '../../base/finding.ts'
import type { SiteState } from '../../project/state.ts'
import { markdownFile } from '../../site/contract/tree.ts'
import { resolveUrl } from '../fix/goal.ts'
import { linksTo } from '../fix/placed-links.ts'
import { retarget } from '../fix/retarget.ts'
import { diagnosticOf } from './diagnostics.ts'
import type { OpenDocument } from './open-document.ts'
import type { OpenFiles } from './open-files.ts'
import { workspaceEditOf } from './ranges.ts'
import { silencingEdit } from './silence.ts'
import { suggestedEdits } from './suggested-edits.ts'

/** For each finding on these lines: its fix or its suggestion, the same for all links like it, and then a way to silence it. */
export async function quickFixes(
  { state, file }: OpenDocument,
  findings: RawFinding[],
  { start, end }: Range,
  files: OpenFiles,
): Promise<CodeAction[]> {
  const here = findings.filter(({ line }) => start.line <= line - 1 && line - 1 <= end.line)
  if (here.length === 0) return []
  const text = state.site.sources.text(file) ?? ''

  const [changes, silencers]: [CodeAction[], CodeAction[]] = [[], []]
  for (const finding of here) {
    const diagnostics = [diagnosticOf(finding, text.split('\n'))]
    const action = (title: string, edits: Edit[]): CodeAction => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics,
      edit: workspaceEditOf(edits, state, files),
    })
    const edits = finding.fix ? [finding.fix] : suggestedEdits(finding, text)
    if (edits[0])
      changes.push({ ...action(titleOf(edits[0]), edits), isPreferred: finding.fix !== undefined })
    const alike = edits[0] ? await editsForCause(finding, state) : []
    if (alike.length > 1)
      changes.push(action(`Fix all ${alike.length} links like this: ${finding.candidates?.[0]}`, alike))
    const canHoldComment = markdownFile.test(file) && finding.rule !== 'unused-suppression'
    const silence = canHoldComment && (await silencingEdit(finding, state))
    if (silence)
      silencers.push(
        action(`Silence ${finding.rule} ${silence.isForFile ? 'in this file' : 'here'}`, [silence.edit]),
      )
  }
  return [...changes, ...silencers]
}

/** Points every link with the finding's cause, in any file, at its best candidate. */
async function editsForCause({ rule, cause, candidates }: RawFinding, state: SiteState): Promise<Edit[]> {
  const [url] = candidates ?? []
  if (cause === undefined || url === undefined || state.site.translation) return []
  const { findings } = await state.findings({ only: [rule], wantsSuggestions: false })
  const { steps } = await retarget(linksTo(state, cause, findings), resolveUrl(state, url), cause)
  return steps.flatMap(({ edits }) => edits)
}

function titleOf({ from, to }: Edit): string {
  const short = (text: string): string =>
    text
      .trim()
      .replace(/\s+/g, ' ')
      .replace(/(?<=^.{80}).+/, '…')
  return to.trim() === ''
    ? `Remove ${short(from)}`
    : from === ''
      ? `Insert ${short(to)}`
      : `Change to ${short(to)}`
}
