import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { type ExtensionContext, type TextDocument, type WorkspaceFolder, window, workspace } from 'vscode'
import { LanguageClient } from 'vscode-languageclient/node'

const pages = '*.{md,mdx,markdown}'
const siteData = [
  '*.md.erb',
  '*-nav-data.json',
  '*-navigation.js',
  'redirects.*',
  'sidebars.*',
  '_category_.*',
]

/** One server for each folder of the workspace that has plumbdoc. */
const clients = new Map<string, LanguageClient>()

export function activate({ subscriptions }: ExtensionContext): void {
  subscriptions.push(workspace.onDidOpenTextDocument(serve))
  workspace.textDocuments.forEach(serve)
}

export async function deactivate(): Promise<void> {
  await Promise.all([...clients.values()].map((client) => client.stop()))
}

function serve({ uri }: TextDocument): void {
  const folder = workspace.getWorkspaceFolder(uri)
  if (!workspace.isTrusted || uri.scheme !== 'file' || !folder || clients.has(folder.uri.fsPath)) return
  const bin = findPlumbdoc(dirname(uri.fsPath), folder)
  if (bin === undefined) return
  const baseUri = folder.uri.toString()
  const client = new LanguageClient(
    'plumbdoc',
    { command: 'node', args: [bin, 'lsp'], options: { cwd: folder.uri.fsPath } },
    {
      workspaceFolder: folder,
      documentSelector: [pages, ...siteData].map((name) => ({
        scheme: 'file',
        pattern: { baseUri, pattern: `**/${name}` },
      })),
    },
  )
  clients.set(folder.uri.fsPath, client)
  client.start().catch((error) => window.showErrorMessage(`plumbdoc did not start: ${error.message}`))
}

/** The nearest copy between the file and the top of the trusted folder, unless the settings name one. */
function findPlumbdoc(start: string, { uri }: WorkspaceFolder): string | undefined {
  const named = workspace.getConfiguration('plumbdoc', uri).get<string>('path')
  if (named) return resolve(uri.fsPath, named, 'bin/plumbdoc.cjs')
  for (let folder = start; ; folder = dirname(folder)) {
    const bin = join(folder, 'node_modules/plumbdoc/bin/plumbdoc.cjs')
    if (existsSync(bin)) return bin
    if (folder === uri.fsPath || folder === dirname(folder)) return undefined
  }
}
