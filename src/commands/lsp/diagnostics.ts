import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import {
  type Connection,
  type Diagnostic,
  DiagnosticSeverity,
  MessageType,
  ShowMessageNotification,
} from 'vscode-languageserver'
import { messageOf, UserError } from '../../base/errors.ts'
import type { RawFinding } from '../../base/finding.ts'
import { NoPagesError } from '../../platforms/load.ts'
import type { SiteState } from '../../project/state.ts'
import type { OpenFile } from './open-files.ts'
import { linesOf, positionOf, rangeInLine } from './ranges.ts'
import type { Listener } from './workspace.ts'

export function diagnosticOf(finding: RawFinding, lines: string[]): Diagnostic {
  const { rule, severity, message, suggestion, length, target } = finding
  const { line, character } = positionOf(finding)
  const text = lines[line] ?? ''
  const width = length ?? (target && text.startsWith(target, character) ? target.length : text.length)
  return {
    range: rangeInLine(line, Math.min(character, text.length), Math.min(character + width, text.length)),
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: rule,
    source: 'plumbdoc',
    message: suggestion ? `${message}\nhelp: ${suggestion}` : message,
  }
}

/** Tells the editor what each check found, or why a site cannot be checked. */
export class Reporter implements Listener {
  /** By the site's folder: the message that was shown, and the file that was marked. */
  private readonly failures = new Map<string, { message: string; uri: string | undefined }>()

  constructor(
    private readonly connection: Connection,
    private readonly uriOf: (path: string) => string,
    private readonly isOpen: (uri: string) => boolean,
  ) {}

  checked(root: string, state: SiteState, byFile: Map<OpenFile, RawFinding[]>): void {
    this.forgetFailure(root)
    for (const [{ uri, version }, findings] of byFile) {
      const lines = findings[0] ? linesOf(state, findings[0].file) : []
      if (this.isOpen(uri))
        this.publish(
          uri,
          findings.map((finding) => diagnosticOf(finding, lines)),
          version,
        )
    }
  }

  failed(root: string, error: unknown, files: OpenFile[]): void {
    const message = messageOf(error)
    const isNew = this.failures.get(root)?.message !== message
    if (isNew) this.forgetFailure(root)
    const [, file = '', line = '', cause = ''] = /^(.+?):(\d+):(?:\d+:)? ([\s\S]*)/.exec(message) ?? []
    const uri = file && existsSync(resolve(root, file)) ? this.uriOf(resolve(root, file)) : undefined
    this.failures.set(root, { message, uri })
    for (const open of files) if (open.uri !== uri) this.publish(open.uri, [], open.version)
    if (uri) {
      const range = {
        start: { line: Number(line) - 1, character: 0 },
        end: { line: Number(line), character: 0 },
      }
      this.publish(uri, [{ range, severity: DiagnosticSeverity.Error, source: 'plumbdoc', message: cause }])
    }
    if (isNew && !(error instanceof NoPagesError)) this.show(error)
  }

  show(error: unknown): void {
    const bug = error instanceof UserError ? '' : ' (this is a bug in plumbdoc; please report it)'
    this.tell(MessageType.Error, messageOf(error) + bug)
  }

  /** As a notification: the library's own helpers send a request, which some editors make the writer answer. */
  tell(type: MessageType, message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type,
      message: `plumbdoc: ${message}`,
    })
  }

  publish(uri: string, diagnostics: Diagnostic[], version?: number): void {
    void this.connection.sendDiagnostics({ uri, diagnostics, version })
  }

  private forgetFailure(root: string): void {
    const uri = this.failures.get(root)?.uri
    if (uri) this.publish(uri, [])
    this.failures.delete(root)
  }
}
