import { type Dirent, existsSync, type FSWatcher, readdirSync, watch } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { codeOf } from '../base/errors.ts'
import { isInside, parentsOf, relativeFile } from '../base/files/paths.ts'
import { exportMarker, isIgnoredName } from '../base/files/walk.ts'
import { note } from '../base/terminal.ts'

/**
 * These systems watch a whole tree with one handle. Windows needs that, as it cannot rename a folder while one
 * inside it is watched. On Linux, Node's recursive watch follows each file, and cannot skip `node_modules`.
 */
const watchesTrees = process.platform === 'win32' || process.platform === 'darwin'

/** Watches folders, never files, so that a save by rename is seen like any other. */
export class Watcher {
  /** Makes the next `cover` list the trees again. */
  mayHaveNewFolders = false
  private watchers: FSWatcher[] = []
  private covered = ''
  private isClosed = false
  private warned = false

  constructor(
    private readonly onChange: (path: string) => void,
    private readonly recursive = watchesTrees,
  ) {}

  /** Watches everything under `trees`, and the folders of `files`, instead of what it watched before. */
  cover(trees: string[], files: string[]): void {
    const tops = [...new Set(trees)].filter(
      (tree) => !trees.some((other) => other !== tree && isInside(other, tree)),
    )
    const folders = [...new Set(files.map((file) => dirname(file)))].filter(
      (folder) => !tops.some((top) => isInside(top, folder) && !isSkipped(top, relativeFile(top, folder))),
    )
    const coverage = JSON.stringify([tops, folders])
    if (this.isClosed || (coverage === this.covered && !this.mayHaveNewFolders)) return
    this.covered = coverage
    this.mayHaveNewFolders = false
    const earlier = this.watchers.splice(0)
    for (const top of tops) this.recursive ? this.open(top, true) : this.descend(top)
    for (const folder of folders) this.open(folder)
    for (const watcher of earlier) watcher.close()
  }

  close(): void {
    this.cover([], [])
    this.isClosed = true
  }

  private descend(folder: string): void {
    // Before it is listed, so that nothing added in between is missed.
    const watcher = this.open(folder)
    const entries = watcher ? entriesOf(folder) : []
    if (entries.some(({ name }) => name === exportMarker)) watcher?.close()
    else
      for (const entry of entries)
        if (entry.isDirectory() && !isIgnoredName(entry.name)) this.descend(join(folder, entry.name))
  }

  private open(folder: string, recursive = false): FSWatcher | undefined {
    try {
      const watcher = watch(folder, { recursive }, (_event, name) => {
        if (!name || !isSkipped(folder, name.replaceAll(sep, '/'))) this.onChange(join(folder, name ?? ''))
      })
      this.watchers.push(watcher.on('error', () => this.onChange(folder)))
      return watcher
    } catch (error) {
      if (codeOf(error) !== 'ENOENT' && !this.warned)
        note(`${folder} cannot be watched (${codeOf(error)}), so edits there need a restart.`)
      this.warned ||= codeOf(error) !== 'ENOENT'
      return undefined
    }
  }
}

/** Whether a path under `top` is hidden, or lies in an export. */
function isSkipped(top: string, file: string): boolean {
  return (
    file.split('/').some((name) => isIgnoredName(name) && name !== '.gitignore') ||
    parentsOf(file).some((folder) => existsSync(join(top, folder, exportMarker)))
  )
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    return []
  }
}
