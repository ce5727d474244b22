// Joins the word lists of several indexes. What a list says of a page does not depend on the other pages.
import { CborReader, CborWriter } from './cbor.ts'

/** Where a word stands in one page, as bytes that are copied unread. */
interface Posting {
  page: number
  bytes: Buffer
  start: number
  end: number
  /** What it adds to its chunk. */
  size: number
}

interface Word {
  postings: Posting[]
  /** Its spellings with accents. */
  variants: Map<string, Posting[]> | undefined
}

export interface WordList {
  /** Each is opened only when its words are reached. */
  chunks: Array<() => Buffer>
  /** The new number of each of its pages, or -1 for a page that is left out. */
  numbers: number[]
}

export interface Chunk {
  first: string
  last: string
  pieces: Buffer[]
}

/** Pagefind's own measure of how much a reader should fetch for one word. */
const chunkSize = 20_000

class Cursor {
  /** The word that `take` would give, or nothing at the end. */
  word: string | undefined
  private reader = new CborReader(Buffer.of())
  private wordsLeft = 0
  private nextChunk = 0

  constructor(private readonly list: WordList) {
    this.advance()
  }

  take(word: Word): void {
    const { reader } = this
    this.readPostings(word.postings)
    for (let left = reader.head(); left > 0; left--) {
      reader.head()
      const spelling = reader.text()
      const postings = this.readPostings(word.variants?.get(spelling) ?? [])
      if (postings.length > 0) word.variants = (word.variants ?? new Map()).set(spelling, postings)
    }
    this.advance()
  }

  private readPostings(postings: Posting[]): Posting[] {
    const { reader } = this
    let own = 0
    for (let left = reader.head(); left > 0; left--) {
      reader.head()
      own += reader.head()
      const start = reader.position
      const size = 1 + reader.skipNumbers() + reader.skipNumbers()
      const page = this.list.numbers[own] as number
      if (page !== -1) postings.push({ page, bytes: reader.bytes, start, end: reader.position, size })
    }
    return postings
  }

  private advance(): void {
    this.word = undefined
    while (this.wordsLeft === 0) {
      const open = this.list.chunks[this.nextChunk++]
      if (!open) return
      this.reader = new CborReader(open())
      this.reader.head()
      this.wordsLeft = this.reader.head()
    }
    this.wordsLeft--
    this.reader.head()
    this.word = this.reader.text()
  }
}

function* wordsOf(lists: WordList[]): Generator<[string, Word]> {
  const cursors = lists.map((list) => new Cursor(list))
  for (;;) {
    let least: string | undefined
    for (const { word } of cursors)
      if (word !== undefined && (least === undefined || word < least)) least = word
    if (least === undefined) return
    const word: Word = { postings: [], variants: undefined }
    for (const cursor of cursors) if (cursor.word === least) cursor.take(word)
    if (word.postings.length > 0 || word.variants) yield [least, word]
  }
}

const byPage = (a: Posting, b: Posting): number => a.page - b.page

/** Gives the size that they add to their chunk. */
function writePostings(writer: CborWriter, postings: Posting[]): number {
  let [size, previous] = [0, 0]
  writer.list(postings.length)
  postings.sort(byPage).forEach((posting) => {
    writer.list(3)
    writer.number(posting.page - previous)
    writer.copy(posting.bytes, posting.start, posting.end)
    previous = posting.page
    size += posting.size
  })
  return size
}

function writeWord(writer: CborWriter, text: string, { postings, variants }: Word): number {
  writer.list(3)
  writer.text(text)
  let size = writePostings(writer, postings)
  writer.list(variants?.size ?? 0)
  if (!variants) return size
  const firstPage = (list: Posting[]): number => list.sort(byPage)[0]?.page ?? 0
  const ordered = [...variants].sort(
    ([a, inA], [b, inB]) => firstPage(inA) - firstPage(inB) || (a < b ? -1 : 1),
  )
  for (const [spelling, list] of ordered) {
    writer.list(2)
    writer.text(spelling)
    size += 1 + writePostings(writer, list)
  }
  return size
}

/** The chunks that Pagefind would have made of these pages at once. */
export function* mergeWords(lists: WordList[]): Generator<Chunk> {
  let [writer, texts, size] = [new CborWriter(), [] as string[], 0]
  const close = (): Chunk => {
    const head = new CborWriter()
    head.list(1)
    head.list(texts.length)
    return { first: texts[0] ?? '', last: texts.at(-1) ?? '', pieces: [head.written(), writer.written()] }
  }
  for (const [text, word] of wordsOf(lists)) {
    texts.push(text)
    size += writeWord(writer, text, word)
    if (size < chunkSize) continue
    yield close()
    ;[writer, texts, size] = [new CborWriter(), [], 0]
  }
  if (texts.length > 0) yield close()
}
