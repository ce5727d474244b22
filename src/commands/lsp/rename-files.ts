import { dirname, join, sep } from 'node:path'
import type { CreateFile, RenameFile, TextDocumentEdit, TextEdit, WorkspaceEdit } from 'vscode-languageserver'
import { OverlayFs } from '../../base/files/overlay-fs.ts'
import { isInside } from '../../base/files/paths.ts'
import { walk } from '../../base/files/walk.ts'
import { NoPagesError } from '../../platforms/load.ts'
import { planMove } from '../move/move.ts'
import { NotAPageError } from '../move/relocation.ts'
import type { OpenFiles } from './open-files.ts'

type Rename = [from: string, to: string]

/**
 * What `mv` would change besides the files' own names, which the editor changes next. Each move is planned
 * over the result of those before it, but the edits must name files as they are now.
 */
export async function editsForRenames(
  renames: Rename[],
  files: OpenFiles,
): Promise<{ edit: WorkspaceEdit | undefined; notes: string[] }> {
  const changes = files.changes()
  const texts = new Map<string, { before: string | undefined; after: string }>()
  const done: Rename[] = []
  const notes: string[] = []
  const origin = (path: string): string => done.reduceRight((now, [from, to]) => moved(now, [to, from]), path)
  for (const [from, to] of renames) {
    const disk = new OverlayFs(new Map(changes))
    const plan = await planMove(from, to, { disk, current: files.folderOf(from) ?? dirname(from) }).catch(
      (error) => {
        if (error instanceof NotAPageError || error instanceof NoPagesError) return undefined
        throw error
      },
    )
    if (!plan) continue
    const { planned, root } = plan
    notes.push(
      ...plan.notes,
      ...planned.symlinks.map((file) => `${file}: point this symbolic link at its file by hand`),
    )
    for (const { file, before, after } of planned.texts) {
      const path = origin(join(root, file))
      texts.set(path, { before: texts.has(path) ? texts.get(path)?.before : before, after })
      changes.set(join(root, file), Buffer.from(after))
    }
    for (const [was, now] of planned.renames) {
      const rename: Rename = [join(root, was), join(root, now)]
      done.push(rename)
      if (renames.length > 1) layRename(rename, changes)
    }
  }
  const asked = new Set(renames.map(([from]) => from))
  const documentChanges = [
    ...[...texts].flatMap(([path, { before, after }]): Array<CreateFile | TextDocumentEdit> => {
      const uri = files.uriOf(path)
      const edit = {
        textDocument: { uri, version: files.byPath.get(path)?.version ?? null },
        edits: lineEdits(before ?? '', after),
      }
      return before === undefined ? [{ kind: 'create', uri }, edit] : before === after ? [] : [edit]
    }),
    ...done
      .filter(([from]) => !asked.has(from))
      .map(
        ([from, to]): RenameFile => ({ kind: 'rename', oldUri: files.uriOf(from), newUri: files.uriOf(to) }),
      ),
  ]
  return { edit: documentChanges.length > 0 ? { documentChanges } : undefined, notes }
}

function moved(path: string, [from, to]: Rename): string {
  return isInside(from, path) ? to + path.slice(from.length) : path
}

function layRename(rename: Rename, changes: Map<string, Buffer | null>): void {
  const [from] = rename
  const disk = new OverlayFs(new Map(changes))
  const inside = walk(from, '.', { disk }).map((file) => from + sep + file.replaceAll('/', sep))
  for (const path of inside.length > 0 ? inside : [from]) {
    changes.set(
      moved(path, rename),
      /\.(?:mdx?|markdown|erb|jsonc?|[jt]s|ya?ml)$/i.test(path) ? disk.bytes(path) : Buffer.of(),
    )
    changes.set(path, null)
  }
  changes.set(from, null)
}

/** Small edits, so that the editor keeps its cursors and can show what changes. */
function lineEdits(before: string, after: string): TextEdit[] {
  const [was, now] = [before, after].map((text) => text.split(/\r\n?|\n/)) as [string[], string[]]
  const replace = (first: number, last: number, lines: string[]): TextEdit => ({
    range: { start: { line: first, character: 0 }, end: { line: last, character: was[last]?.length ?? 0 } },
    newText: lines.join(/\r\n?|\n/.exec(after)?.[0] ?? '\n'),
  })
  if (was.length === now.length)
    return now.flatMap((line, index) => (line === was[index] ? [] : replace(index, index, [line])))
  // Each side keeps a line, so that the edit never has to add or remove a line end at its edge.
  const most = Math.min(was.length, now.length) - 1
  let [head, tail] = [0, 0]
  while (head < most && was[head] === now[head]) head++
  while (head + tail < most && was.at(-1 - tail) === now.at(-1 - tail)) tail++
  return [replace(head, was.length - 1 - tail, now.slice(head, now.length - tail))]
}
