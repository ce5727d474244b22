import {
  type Connection,
  ErrorCodes,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { messageOf } from '../../base/errors.ts'
import { packageVersion } from '../../base/runtime/package-paths.ts'
import type { SiteOptions } from '../../platforms/load.ts'
import { markdownFile } from '../../site/contract/tree.ts'
import { completions, triggerCharacters } from './completion.ts'
import { Reporter } from './diagnostics.ts'
import { outlineOf } from './headings.ts'
import { definition, hover, references } from './navigation.ts'
import type { OpenDocument } from './open-document.ts'
import { pathOf } from './open-files.ts'
import { quickFixes } from './quick-fixes.ts'
import { workspaceEditOf } from './ranges.ts'
import { editsForRenames } from './rename-files.ts'
import { headingAt, renameHeading } from './rename-heading.ts'
import { Workspace } from './workspace.ts'

const capabilities: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: ['quickfix'] },
  completionProvider: { triggerCharacters },
  definitionProvider: true,
  hoverProvider: true,
  referencesProvider: true,
  documentSymbolProvider: true,
  renameProvider: { prepareProvider: true },
  workspace: {
    fileOperations: {
      willRename: {
        filters: [
          { scheme: 'file', pattern: { glob: '**/*.{md,mdx,markdown,erb}', matches: 'file' } },
          { scheme: 'file', pattern: { glob: '**', matches: 'folder' } },
        ],
      },
    },
  },
}

/** Answers an editor until it disconnects. */
export function serve(connection: Connection, options: SiteOptions): void {
  const documents = new TextDocuments(TextDocument)
  const reporter: Reporter = new Reporter(
    connection,
    (path) => files.uriOf(path),
    (uri) => documents.get(uri) !== undefined,
  )
  const workspace: Workspace = new Workspace(options, reporter)
  const { files } = workspace
  const warn = (notes: string[]): void => {
    if (notes.length > 0) reporter.tell(MessageType.Warning, notes.join('\n'))
  }
  const withPath = (uri: string, use: (path: string) => void): void => {
    const path = pathOf(uri)
    if (path !== undefined && !isShutDown) use(path)
  }

  let isShutDown = false
  const inTurn = <Result>(work: () => Promise<Result>): Promise<Result> => {
    if (isShutDown) throw new ResponseError(ErrorCodes.InvalidRequest, 'the server has been shut down')
    return workspace.inTurn(work)
  }

  /** A request about one file. What goes wrong is its answer, and the server carries on. */
  const about =
    <Params extends { textDocument: { uri: string } }, Result>(
      answer: (document: OpenDocument, params: Params) => Promise<Result | undefined>,
    ) =>
    (params: Params): Promise<Result | null> =>
      inTurn(async () => {
        const path = pathOf(params.textDocument.uri)
        const document = path === undefined ? undefined : await workspace.documentAt(path)
        return (document && (await answer(document, params))) ?? null
      }).catch((error) => {
        throw new ResponseError(LSPErrorCodes.RequestFailed, messageOf(error))
      })

  connection.onInitialize(({ workspaceFolders, rootUri }) => {
    files.setFolders(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []))
    return { capabilities, serverInfo: { name: 'plumbdoc', version: packageVersion() } }
  })
  connection.onShutdown(() => {
    isShutDown = true
    workspace.close()
  })

  documents.onDidChangeContent(({ document }) => {
    const { uri, version } = document
    withPath(uri, (path) => workspace.edited(path, { uri, version, bytes: Buffer.from(document.getText()) }))
  })
  documents.onDidClose(({ document: { uri } }) => {
    withPath(uri, (path) => workspace.edited(path, undefined))
    reporter.publish(uri, [])
  })
  documents.onDidSave(({ document: { uri } }) => withPath(uri, (path) => workspace.changedOnDisk(path)))
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) withPath(uri, (path) => workspace.changedOnDisk(path))
  })

  connection.onCodeAction(
    about(async (document, { range }) =>
      quickFixes(document, await workspace.findingsOf(document), range, files),
    ),
  )
  connection.onCompletion(about((document, { position }) => completions(document, position)))
  connection.onDefinition(about((document, { position }) => definition(document, position, files)))
  connection.onHover(about((document, { position }) => hover(document, position)))
  connection.onDocumentSymbol(
    about(async (document) => (markdownFile.test(document.file) ? outlineOf(document) : [])),
  )
  connection.onReferences(
    about(async (document, { position }) => references(await workspace.widened(document), position, files)),
  )
  connection.onPrepareRename(
    about(async (document, { position }) => {
      const heading = await headingAt(document, position)
      return heading && { range: heading.range, placeholder: heading.written }
    }),
  )
  connection.onRenameRequest(
    about(async (document, { position, newName }) => {
      const wide = await workspace.widened(document)
      const { edits, notes } = await renameHeading(wide, position, newName)
      warn(notes)
      return workspaceEditOf(edits, wide.state, files)
    }),
  )
  connection.workspace.onWillRenameFiles(({ files: renames }) =>
    inTurn(async () => {
      try {
        const paths = renames.flatMap(({ oldUri, newUri }): Array<[string, string]> => {
          const [from, to] = [pathOf(oldUri), pathOf(newUri)]
          return from && to ? [[from, to]] : []
        })
        const { edit, notes } = await editsForRenames(paths, files)
        warn(notes)
        return edit ?? null
      } catch (error) {
        warn([`the links to it were not updated: ${messageOf(error)}`])
        return null
      }
    }),
  )

  documents.listen(connection)
  connection.listen()
}
