import { posix } from 'node:path'
import type { IncludeSyntax } from '../model.ts'
import type { NavFormat } from '../nav/reader.ts'

/** How one generation of docs trees keeps its files. Paths are from the tree's own folder. */
export interface Layout {
  pagesFolder: string
  /** Folders that are served as they are, each at a URL path. */
  assetFolders: Array<{ folder: string; route: string }>
  /** Whether a file of the pages folder, named from that folder, is a partial. */
  isPartial(path: string): boolean
  /** The page's path without its extensions, or nothing for a file that is no page. */
  pagePath(path: string): string | undefined
  /** The files in `data/` that may hold a section's navigation, without their extensions. */
  navNames(section: string): string[]
  navFormat: NavFormat
  includes(filePrefix: string): IncludeSyntax
  /** A bare folder has one sidebar, and needs no front matter. */
  bare?: true
}

export function withoutMarkdownExtension(path: string): string | undefined {
  return /^(.+)\.(?:mdx?|markdown)$/i.exec(path)?.[1]
}

/** `@include 'path'`, naming a file in one folder. */
export function includesFrom(folder: string, prefix: string, pattern: RegExp): IncludeSyntax {
  return {
    match: (line) => pattern.exec(line)?.groups?.name,
    candidates: (name) => [prefix + posix.join(folder, name.replaceAll('\\', '/'))],
    nameOf: (file) => posix.relative(folder, file.slice(prefix.length)),
  }
}
