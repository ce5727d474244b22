import { type Dirent, type FSWatcher, readdirSync, watch } from 'node:fs'
import { dirname, extname, join } from 'node:path'
import { codeOf } from '../../base/errors.ts'
import { exportMarker, isIgnoredName } from '../../base/files/walk.ts'
import { note } from '../../base/terminal.ts'
import type { Site } from '../../site/model/model.ts'

/**
 * Watches folders, never files, so that a save by rename is seen like any other. Node's recursive watch
 * cannot skip `node_modules`, and on Linux it follows each file.
 */
export class Watcher {
  private watchers: FSWatcher[] = []
  private warned = false

  constructor(private readonly onChange: (path: string) => void) {}

  /** Watches everything under `trees`, and the folders of `files`, instead of what it watched before. */
  cover(trees: string[], files: string[]): void {
    const earlier = this.watchers
    const seen = new Set<string>()
    this.watchers = []
    const descend = (folder: string): void => {
      if (seen.has(folder)) return
      seen.add(folder)
      // Before it is listed, so that nothing added in between is missed.
      const watcher = this.open(folder)
      const entries = watcher ? entriesOf(folder) : []
      if (entries.some(({ name }) => name === exportMarker)) watcher?.close()
      else
        for (const entry of entries)
          if (entry.isDirectory() && !isIgnoredName(entry.name)) descend(join(folder, entry.name))
    }
    trees.forEach(descend)
    for (const folder of new Set(files.map((file) => dirname(file)))) if (!seen.has(folder)) this.open(folder)
    for (const watcher of earlier) watcher.close()
  }

  close(): void {
    this.cover([], [])
  }

  private open(folder: string): FSWatcher | undefined {
    try {
      const watcher = watch(folder, (_event, name) => {
        if (!name || !isIgnoredName(name)) this.onChange(join(folder, name ?? ''))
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

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    return []
  }
}

/** A monorepo has too many folders to watch, so only those of the loaded releases are. */
export function watchedTrees({ root, releases, monorepo }: Site): string[] {
  if (monorepo)
    return [
      ...releases.map((release) => release.root),
      ...monorepo.inputs.filter((path) => extname(path) === ''),
    ]
  return [
    root,
    ...releases.filter(({ filePrefix }) => filePrefix.startsWith('../')).map((release) => release.root),
  ]
}
