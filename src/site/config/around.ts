import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { isInside } from '../../base/files/paths.ts'
import { configFiles } from './load.ts'

export const hasConfig = (folder: string): boolean =>
  configFiles.some((name) => existsSync(join(folder, name)))
export const isRepositoryTop = (folder: string): boolean => existsSync(join(folder, '.git'))

/** The folders that hold a path, nearest first, up to its repository's top. The home folder is nobody's site. */
export function foldersAbove(path: string): string[] {
  const folders: string[] = []
  for (let folder = path; !isRepositoryTop(folder) && !isInside(dirname(folder), homedir()); ) {
    if (dirname(folder) === folder) break
    folder = dirname(folder)
    folders.push(folder)
  }
  return folders
}

/** The nearest folder with a config, for a command that reads no site. */
export const configFolderAround = (folder: string): string =>
  [folder, ...foldersAbove(folder)].find(hasConfig) ?? folder
