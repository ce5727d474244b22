// What passes between a build and the thread that indexes its pages.
import type { SearchPage } from './document.ts'
import type { IndexFiles } from './index-files.ts'

/** One folder's search files, with what it takes to update them. A key stands for all that search knows of a page. */
export interface FolderIndex {
  keys: string[]
  /** The keys of the pages that have words. */
  indexed: string[]
  /** A JSON list of each page's digest. */
  digests: Buffer
  files: IndexFiles
}

export interface Order {
  folder: string
  /** Each was added, or is in `kept`. */
  keys: string[]
  kept?: FolderIndex | undefined
}

/** Null ends the thread. */
export type Request = { page: SearchPage; key: string } | Order | null

const asBuffer = ({ buffer, byteOffset, length }: Uint8Array): Buffer =>
  Buffer.from(buffer, byteOffset, length)

/** A buffer reaches another thread as a plain array of bytes. */
export function asBuffers(index: FolderIndex): FolderIndex {
  const files = new Map([...index.files].map(([path, content]) => [path, asBuffer(content)]))
  return { ...index, digests: asBuffer(index.digests), files }
}
