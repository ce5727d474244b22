import { posix } from 'node:path'
import { plainRouteOf } from '../../site/model/lookup.ts'
import type { Page } from '../../site/model/model.ts'

/**
 * The root-relative paths that a relative link may mean, likeliest first. They differ on an index
 * page alone: a browser at `/docs/a` reads `b` as `/docs/b`, a writer in `a/index.md` as `/docs/a/b`.
 */
export function readingsOfRelative(path: string, from: Page): string[] {
  const route = plainRouteOf(from)
  const asBrowser = posix.join(posix.dirname(route || '/'), path)
  if (!from.isIndex) return [asBrowser]
  const asFile = posix.join(route || '/', path)
  const writtenForPortal = /\.mdx$/i.test(from.file) && !/\.[a-z]\w{1,7}$/i.test(path)
  return writtenForPortal ? [asBrowser, asFile] : [asFile, asBrowser]
}

/** The file that a link names, if it is taken as a path on disk. */
export function fileNamedBy(path: string, from: Page | undefined, filePrefix: string): string {
  const folder = path.startsWith('/') || !from ? '.' : posix.dirname(from.file.slice(filePrefix.length))
  return filePrefix + posix.join(folder, path)
}

export const sourceExtension = /(?:\/index)?(?:\.html)?\.(?:mdx?|markdown)$/i
