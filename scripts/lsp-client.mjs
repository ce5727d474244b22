// A small editor for the tests and the benchmark: it starts `plumbdoc lsp`, and holds buffers.
import { spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { createMessageConnection } from 'vscode-languageserver/node'
import { bin } from './cli-process.mjs'

export const uriOf = (path) => pathToFileURL(path).href

export async function startEditor(folder, ...flags) {
  const child = spawn(process.execPath, [bin, 'lsp', '--stdio', ...flags], {
    stdio: ['pipe', 'pipe', 'ignore'],
  })
  const connection = createMessageConnection(child.stdout, child.stdin)
  const published = new EventEmitter()
  const versions = new Map()
  const diagnostics = new Map()
  const messages = []
  connection.onNotification('window/showMessage', ({ message }) => void messages.push(message))
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    diagnostics.set(params.uri, params.diagnostics)
    published.emit(`${params.uri} ${params.version}`, params.diagnostics)
  })
  connection.listen()
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: uriOf(folder),
    capabilities: {},
  })
  await connection.sendNotification('initialized', {})

  return {
    pid: child.pid,
    messages,
    diagnosticsOf: (path) => diagnostics.get(uriOf(path)),
    request: (method, params) => connection.sendRequest(method, params),
    /** Opens a buffer or changes it, and gives the diagnostics of that very text. */
    async type(path, text = readFileSync(path, 'utf8')) {
      const uri = uriOf(path)
      const version = (versions.get(uri) ?? 0) + 1
      versions.set(uri, version)
      const answer = once(published, `${uri} ${version}`)
      await (version === 1
        ? connection.sendNotification('textDocument/didOpen', {
            textDocument: { uri, version, languageId: 'mdx', text },
          })
        : connection.sendNotification('textDocument/didChange', {
            textDocument: { uri, version },
            contentChanges: [{ text }],
          }))
      return (await answer)[0]
    },
    close(path) {
      versions.delete(uriOf(path))
      return connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(path) } })
    },
    /** Gives the server's exit status. */
    async stop() {
      const closed = once(child, 'close')
      await connection.sendRequest('shutdown')
      await connection.sendNotification('exit')
      return (await closed)[0]
    },
  }
}
