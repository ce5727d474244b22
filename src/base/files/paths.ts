import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path'

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way)
}

/** The way from a folder to a path, with `/` on every system. */
export function relativeFile(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/')
}

/** The folders that a relative path lies in, from the outermost: `a` and `a/b` for `a/b/c`. */
export function parentsOf(file: string): string[] {
  const parents: string[] = []
  for (let end = file.indexOf('/'); end !== -1; end = file.indexOf('/', end + 1))
    parents.push(file.slice(0, end))
  return parents
}

/** The path with the links in its folders resolved, though its end may not exist yet. */
export function realPlace(path: string): string {
  const absolute = resolve(path)
  const folder = dirname(absolute)
  if (folder === absolute) return absolute
  return join(existsSync(folder) ? realpathSync.native(folder) : realPlace(folder), basename(absolute))
}

/** Joins a name to a folder of the site. A git ref before the folder, as in `v1:docs`, stays in front. */
export function joinFile(folder: string, name: string): string {
  const ref = folder.slice(0, folder.indexOf(':') + 1)
  return ref + posix.join(folder.slice(ref.length), name).replace(/^\.\//, '')
}
