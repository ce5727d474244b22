import { type CodeAction, CodeActionKind, type Range } from 'vscode-languageserver'
import type { Edit, RawFinding } from '../../base/finding.ts'
import { markdownFile } from '../../site/contract/tree.ts'
import { diagnosticOf } from './diagnostics.ts'
import type { OpenDocument } from './open-document.ts'
import type { OpenFiles } from './open-files.ts'
import { workspaceEditOf } from './ranges.ts'
import { silencingEdit } from './silence.ts'
import { suggestedEdits } from './suggested-edits.ts'

/** For each finding on these lines: its fix or its suggestion, and then a way to silence it. */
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
    const canHoldComment = markdownFile.test(file) && finding.rule !== 'unused-suppression'
    const silence = canHoldComment && (await silencingEdit(finding, state))
    if (silence)
      silencers.push(
        action(`Silence ${finding.rule} ${silence.isForFile ? 'in this file' : 'here'}`, [silence.edit]),
      )
  }
  return [...changes, ...silencers]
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
