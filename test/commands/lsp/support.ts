import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { startEditor, uriOf } from '../../../scripts/lsp-client.mjs'
import { scratchFolder } from '../../support/sites.ts'

/** One server for a file's tests. The result opens a site in it, and closes the buffers of the site before. */
export function useEditor() {
  let editor: Awaited<ReturnType<typeof startEditor>>
  const open = new Map()
  beforeAll(async () => {
    editor = await startEditor(scratchFolder())
  })
  afterAll(() => editor.stop())

  return (root) => {
    for (const path of open.keys()) editor.close(path)
    open.clear()
    editor.messages.length = 0
    const type = async (file, text = readFileSync(join(root, file), 'utf8')) => {
      open.set(join(root, file), text)
      return editor.type(join(root, file), text)
    }
    return {
      root,
      type,
      messages: editor.messages,
      diagnostics: (file) => editor.diagnosticsOf(join(root, file)),
      codes: (file) => editor.diagnosticsOf(join(root, file))?.map(({ code }) => code),
      /** Asks with the cursor just after the first `mark` in the file. */
      async ask(method, file, mark = '', more = {}) {
        if (!open.has(join(root, file))) await type(file)
        const text = open.get(join(root, file))
        const position = TextDocument.create('', '', 0, text).positionAt(text.indexOf(mark) + mark.length)
        const textDocument = { uri: uriOf(join(root, file)) }
        const range = { start: position, end: position }
        return editor.request(`textDocument/${method}`, {
          textDocument,
          position,
          range,
          context: { diagnostics: [] },
          ...more,
        })
      },
      /** Saves every buffer, and makes the edit on disk. */
      apply(edit) {
        for (const [path, text] of open) writeFileSync(path, text)
        applyEdit(edit)
      },
      async rename(...pairs) {
        const files = pairs.map(([from, to]) => ({
          oldUri: uriOf(join(root, from)),
          newUri: uriOf(join(root, to)),
        }))
        this.apply(await editor.request('workspace/willRenameFiles', { files }))
        applyEdit({ documentChanges: files.map((file) => ({ kind: 'rename', ...file })) })
      },
      place: ({ uri, range }) => `${relative(root, fileURLToPath(uri))}:${range.start.line + 1}`,
    }
  }
}

function applyEdit(edit) {
  const changes = Object.entries(edit?.changes ?? {}).map(([uri, edits]) => ({
    textDocument: { uri },
    edits,
  }))
  for (const change of edit?.documentChanges ?? changes) {
    const path = fileURLToPath(change.newUri ?? change.uri ?? change.textDocument.uri)
    mkdirSync(dirname(path), { recursive: true })
    if (change.kind === 'rename') renameSync(fileURLToPath(change.oldUri), path)
    else if (change.kind === 'create' && !existsSync(path)) writeFileSync(path, '')
    else
      writeFileSync(
        path,
        TextDocument.applyEdits(TextDocument.create('', '', 0, readFileSync(path, 'utf8')), change.edits),
      )
  }
}

export const nav = (...paths) =>
  JSON.stringify(
    paths.map((path) => ({ title: 'T', path })),
    null,
    2,
  )
