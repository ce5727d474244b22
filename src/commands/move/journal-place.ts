import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'

export const journalName = '.plumbdoc-move'

/** The folder, at or above a path, in which a move began and did not end. */
export function folderWithJournal(path: string): string | undefined {
  const folder = resolve(path)
  if (existsSync(join(folder, journalName))) return folder
  return dirname(folder) === folder ? undefined : folderWithJournal(dirname(folder))
}
