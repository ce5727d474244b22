import type { Position, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver'
import type { Edit } from '../../base/finding.ts'
import type { Location } from '../../base/text/location.ts'
import type { SiteState } from '../../project/state.ts'
import { pathIn } from './open-document.ts'
import type { OpenFiles } from './open-files.ts'

// The protocol counts from 0 and we count from 1. Both count columns in UTF-16 code units.

export function linesOf({ site }: SiteState, file: string): string[] {
  return (site.sources.text(file) ?? '').split('\n')
}

export function positionOf({ line, column }: Location): Position {
  return { line: Math.max(0, line - 1), character: Math.max(0, column - 1) }
}

/** The range that `text` takes up when it stands at a place. */
export function rangeOf(at: Location, text = ''): Range {
  const start = positionOf(at)
  const lines = text.split('\n')
  const character = (lines.length === 1 ? start.character : 0) + (lines.at(-1)?.length ?? 0)
  return { start, end: { line: start.line + lines.length - 1, character } }
}

export function rangeInLine(line: number, start: number, end: number): Range {
  return { start: { line, character: start }, end: { line, character: end } }
}

export function workspaceEditOf(edits: Edit[], { site }: SiteState, files: OpenFiles): WorkspaceEdit {
  const changes: Record<string, TextEdit[]> = {}
  for (const { at, from, to } of edits) {
    const uri = files.uriOf(pathIn(site, at.file))
    changes[uri] = [...(changes[uri] ?? []), { range: rangeOf(at, from), newText: to }]
  }
  return { changes }
}
