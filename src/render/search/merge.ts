// Pagefind cannot update an index, and holds all of one in memory. So it indexes pages in batches, and only
// the pages that are new, and the results are joined here into the index that it would have made in one go.
import { hashOf } from '../../base/hash.ts'
import { CborWriter } from './cbor.ts'
import {
  type ChunkEntry,
  chunkFile,
  entryFile,
  entryOf,
  fileOf,
  fragmentFile,
  type IndexFiles,
  type Meta,
  metaFile,
  metaOf,
  type PageEntry,
  pack,
  unpack,
} from './index-files.ts'
import { type Chunk, mergeWords } from './merge-words.ts'

export interface Indexed {
  /** What stands for each of its pages, in order. A page with no words is not among them. */
  keys: string[]
  files: IndexFiles
}

/** What is the same in every index of one language. */
const isRuntime = (path: string): boolean => /^pagefind[\w-]*\.js$|^wasm\./.test(path)

/** One index of the pages with these keys, in this order. Its bytes do not depend on how they were divided. */
export function mergeIndexes(parts: Indexed[], wanted: string[]): Indexed {
  const homes = new Map(
    parts.flatMap((part) => part.keys.map((key, index) => [key, { part, index }] as const)),
  )
  const pages = wanted.flatMap((key) => homes.get(key) ?? [])
  const keys = wanted.filter((key) => homes.has(key))
  const model = pages[0]?.part
  if (!model) return { keys, files: emptyIndex(parts) }

  const entry = entryOf(model.files)
  const [language = ''] = Object.keys(entry.languages)
  const files: IndexFiles = new Map([...model.files].filter(([path]) => isRuntime(path)).sort(byPath))
  const add = (pathOf: (name: string) => string, content: Buffer): string => {
    const name = `${language}_${hashOf(content).slice(0, 12)}`
    files.set(pathOf(name), content)
    return name
  }

  const used = new Map(
    [...new Set(pages.map(({ part }) => part))].map((part) => [
      part,
      { meta: metaOf(part.files) as Meta, numbers: part.keys.map(() => -1) },
    ]),
  )
  const pageEntries = pages.map(({ part, index }, number): PageEntry => {
    const { meta, numbers } = used.get(part) as { meta: Meta; numbers: number[] }
    const [fragment, wordCount, group] = meta[1][index] as PageEntry
    numbers[index] = number
    return [add(fragmentFile, fileOf(part.files, fragmentFile(fragment))), wordCount, group]
  })
  const lists = [...used].map(([part, { meta, numbers }]) => ({
    chunks: meta[2].map(
      ([, , name]) =>
        (): Buffer =>
          unpack(part.files, chunkFile(name)),
    ),
    numbers,
  }))
  const chunks = Array.from(mergeWords(lists), ({ first, last, pieces }) => ({
    first,
    last,
    name: add(chunkFile, pack(...pieces)),
  }))

  const [version, , , ...rest] = metaOf(model.files) as Meta
  const writer = new CborWriter()
  writer.value([version, pageEntries, rangesOf(chunks), ...rest])
  Object.assign(entry.languages[language] ?? {}, {
    hash: add(metaFile, pack(writer.written())),
    page_count: pages.length,
  })
  return { keys, files: files.set(entryFile, Buffer.from(JSON.stringify(entry))) }
}

const byPath = ([a]: [string, Buffer], [b]: [string, Buffer]): number => (a < b ? -1 : 1)

function emptyIndex([part]: Indexed[]): IndexFiles {
  if (!part) return new Map()
  const scripts = [...part.files].filter(([path]) => isRuntime(path) && path.endsWith('.js')).sort(byPath)
  const entry = Buffer.from(JSON.stringify({ ...entryOf(part.files), languages: {} }))
  return new Map(scripts).set(entryFile, entry)
}

/** Where two chunks meet, each word is cut after the first character that tells it from the other. */
function rangesOf(chunks: Array<Omit<Chunk, 'pieces'> & { name: string }>): ChunkEntry[] {
  return chunks.map(({ first, last, name }, index) => {
    const [before, after] = [chunks[index - 1], chunks[index + 1]]
    const from = before ? toldFrom(first, before.last) : first
    const to = after ? toldFrom(last, after.first) : last
    return [from, to < from ? last : to, name]
  })
}

/** Both are UTF-8, with one character for each byte. */
function toldFrom(word: string, other: string): string {
  let end = 0
  while (end < word.length && word[end] === other[end]) end++
  do end++
  while ((word.charCodeAt(end) & 0xc0) === 0x80)
  return word.slice(0, end)
}
