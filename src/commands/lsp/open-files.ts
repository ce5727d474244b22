import { existsSync, realpathSync } from 'node:fs'
import { join, relative } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { isInside, realPlace } from '../../base/files/paths.ts'

export interface OpenFile {
  uri: string
  version: number
  bytes: Buffer
}

/** The editor's buffers and folders. Sites know files by their real paths, and the editor by the names it gave. */
export class OpenFiles {
  readonly byPath = new Map<string, OpenFile>()
  private folders: Array<{ named: string; real: string }> = []

  setFolders(uris: string[]): void {
    this.folders = uris
      .flatMap((uri) => (uri.startsWith('file:') ? fileURLToPath(uri) : []))
      .filter((named) => existsSync(named))
      .map((named) => ({ named, real: realpathSync.native(named) }))
      .sort((a, b) => b.real.length - a.real.length)
  }

  /** The innermost of the editor's folders that holds a path. */
  folderOf(path: string): string | undefined {
    return this.folders.find(({ real }) => isInside(real, path))?.real
  }

  uriOf(path: string): string {
    const folder = this.folders.find(({ real }) => isInside(real, path))
    return (
      this.byPath.get(path)?.uri ??
      pathToFileURL(folder ? join(folder.named, relative(folder.real, path)) : path).href
    )
  }

  /** Each buffer's text, as `OverlayFs` lays it over the files. */
  changes(): Map<string, Buffer | null> {
    return new Map([...this.byPath].map(([path, { bytes }]) => [path, bytes]))
  }
}

/** Nothing for a buffer that is no file. */
export function pathOf(uri: string): string | undefined {
  return /^file:\/\/(?:\/|localhost\/)/.test(uri) || (process.platform === 'win32' && uri.startsWith('file:'))
    ? realPlace(fileURLToPath(uri))
    : undefined
}
