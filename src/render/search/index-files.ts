// The form of Pagefind's files. It is not a public one, so the package's version is pinned,
// and a test holds what is written here to what Pagefind writes.
import { gunzipSync, gzipSync } from 'node:zlib'
import { CborReader } from './cbor.ts'

/** By path from the index's folder. */
export type IndexFiles = Map<string, Buffer>

export type PageEntry = [fragment: string, wordCount: number, group: string]
export type ChunkEntry = [from: string, to: string, name: string]
export type Meta = [version: string, pages: PageEntry[], chunks: ChunkEntry[], ...rest: string[][]]

export interface Entry {
  languages: Record<string, { hash: string; wasm: string | null; page_count: number }>
}

const signature = Buffer.from('pagefind_dcd')
/** Higher levels take twice the time, and save a few bytes in a hundred. */
const level = 4

export const entryFile = 'pagefind-entry.json'
export const metaFile = (name: string): string => `pagefind.${name}.pf_meta`
export const chunkFile = (name: string): string => `index/${name}.pf_index`
export const fragmentFile = (name: string): string => `fragment/${name}.pf_fragment`

export const pack = (...pieces: Buffer[]): Buffer =>
  gzipSync(Buffer.concat([signature, ...pieces]), { level })

export function fileOf(files: IndexFiles, path: string): Buffer {
  const file = files.get(path)
  if (!file) throw new Error(`Pagefind wrote no ${path}`)
  return file
}

export const unpack = (files: IndexFiles, path: string): Buffer =>
  gunzipSync(fileOf(files, path), { chunkSize: 1 << 16 }).subarray(signature.length)

export const entryOf = (files: IndexFiles): Entry => JSON.parse(fileOf(files, entryFile).toString())

/** Nothing for an index in which no page has a word. */
export function metaOf(files: IndexFiles): Meta | undefined {
  const [language] = Object.values(entryOf(files).languages)
  return language && (new CborReader(unpack(files, metaFile(language.hash))).value() as Meta)
}
