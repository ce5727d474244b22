import { isAbsolute, relative, sep } from 'node:path'

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way)
}

/** The way from a folder to a path, with `/` on every system. */
export function relativeFile(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/')
}
