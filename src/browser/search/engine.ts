import { type NamedPage, Names } from './names.ts'
import { type FoundPage, type Hit, rank } from './ranking.ts'
import { Vocabulary } from './spelling.ts'
import { hasUnspaced, toPairs, withPlainApostrophes, wordsIn } from './text.ts'

interface Result {
  id: string
  data(): Promise<FoundPage>
}

interface Pagefind {
  options(options: object): Promise<void>
  search(query: string): Promise<{ results: Result[] }>
}

export interface Answer {
  /** What was searched for, which may be a correction of what was typed. */
  query: string
  count: number
  hits: Hit[]
  /** The next hits, or none at the end. */
  more(): Promise<Hit[]>
  /** The text of the first pages that were found. */
  text: string
}

const pagesAtOnce = 20
/** Pagefind counts an excerpt's words, and each character of unspaced text is one. */
const excerptLengths = { spaced: 24, unspaced: 60 }
const mostWordsDropped = 4

/** A word that can be misspelt. Numbers and unspaced text are taken as they are. */
const isSpelt = (word: string): boolean => word.length > 2 && /\p{L}/u.test(word) && !hasUnspaced(word)

/** Pagefind leaves these out of the words that it indexes, but not out of a query, as in `$HOME`. */
const symbols = /[$+<=>^`|~{}]/g

const engines = new Map<string, Promise<SearchEngine>>()
let failures = 0

/** Searches one index: its text through Pagefind, its pages' names, and its vocabulary when a query needs that. */
export class SearchEngine {
  private vocabulary: Vocabulary | undefined

  /** With a `product`, it finds only that product's pages. One that fails to load is loaded afresh next time. */
  static open(folder: string, product?: string): Promise<SearchEngine> {
    const key = `${folder} ${product}`
    const engine =
      engines.get(key) ??
      SearchEngine.load(folder, product).catch((error) => {
        engines.delete(key)
        failures++
        throw error
      })
    engines.set(key, engine)
    return engine
  }

  private static async load(folder: string, product: string | undefined): Promise<SearchEngine> {
    const [{ createInstance }, names, ids] = await Promise.all([
      // A browser never fetches a module again under an address that has failed.
      import(`${folder}pagefind.js${failures ? `?${failures}` : ''}`),
      fetchJson<NamedPage[]>(`${folder}names.json`),
      product ? fetchJson<Record<string, string[]>>(`${folder}sections.json`) : undefined,
    ])
    const pagefind: Pagefind = createInstance({ basePath: folder })
    // Only a search shows whether the index has loaded.
    await pagefind.search('')
    const own = names.filter(([, , section]) => !product || section === product)
    return new SearchEngine(folder, pagefind, new Names(own), product ? new Set(ids?.[product]) : undefined)
  }

  private constructor(
    private readonly folder: string,
    private readonly pagefind: Pagefind,
    private readonly names: Names,
    /** Pagefind's ids of the pages that may be found, where not all may. */
    private readonly wanted: Set<string> | undefined,
  ) {}

  /** Tries the query as it is, then with its typos corrected, then with fewer words. */
  async answer(typed: string): Promise<Answer> {
    const asTyped = await this.lookUp(typed)
    if (typed === '' || /^".*"$/.test(typed) || this.names.has(typed)) return asTyped
    // Pagefind answers a word that it lacks with any shorter one that starts alike, so results prove nothing.
    const found = ` ${wordsIn(`${asTyped.text} ${asTyped.text.replace(/_|(?<=[a-z])(?=[A-Z])/g, ' ')}`).join(' ')}`
    const doubted = wordsIn(typed).filter((word) => isSpelt(word) && !found.includes(` ${word}`))
    if (asTyped.count > 0 && doubted.length === 0) return asTyped

    this.vocabulary ??= new Vocabulary(await fetchJson(`${this.folder}words.json`))
    const { vocabulary } = this
    const unknown = doubted.filter((word) => !vocabulary.has(word))
    if (asTyped.count > 0 && unknown.length === 0) return asTyped
    const corrected =
      (unknown.length > 0 && this.names.nearest(typed)) || correctedBy(vocabulary, typed, unknown)
    return (await this.withFewestDropped(corrected, vocabulary)) ?? asTyped
  }

  private async withFewestDropped(query: string, vocabulary: Vocabulary): Promise<Answer | undefined> {
    const worth = (term: string): number =>
      Math.min(
        ...wordsIn(term).map((word) =>
          hasUnspaced(word) || /^\d+$/.test(word) ? 1e9 : vocabulary.rarityOf(word),
        ),
      )
    const isUnknown = (term: string): boolean =>
      wordsIn(term).some((word) => isSpelt(word) && !vocabulary.has(word))
    let terms = query.split(/\s+/).filter((term) => !isUnknown(term))
    let tries = [terms]
    for (let dropped = 0; dropped <= mostWordsDropped && terms.length > 0; dropped++) {
      for (const kept of tries) {
        const answer = await this.lookUp(kept.join(' '))
        if (answer.count > 0) return answer
      }
      // The word that the most pages hold says the least, so it is the first to go.
      const all = terms
      tries = [...all.keys()]
        .sort((a, b) => worth(all[a] ?? '') - worth(all[b] ?? ''))
        .map((index) => all.filter((_, other) => other !== index))
      terms = tries[0] ?? []
    }
    return undefined
  }

  private async lookUp(query: string): Promise<Answer> {
    await this.pagefind.options({ excerptLength: excerptLengths[hasUnspaced(query) ? 'unspaced' : 'spaced'] })
    const terms = toPairs(withPlainApostrophes(query).replace(symbols, ' '), true).trim()
    const found = terms ? (await this.pagefind.search(terms)).results : []
    const results = found.filter(({ id }) => this.wanted?.has(id) ?? true)
    const unread = [...results]
    const nextPages = (): Promise<FoundPage[]> =>
      Promise.all(unread.splice(0, pagesAtOnce).map((result) => result.data()))
    const pages = await nextPages()
    const isFound = (url: string): boolean => pages.some((page) => page.raw_url === url)
    const named = this.names
      .hitsFor(query)
      .filter(({ url, isSure }) => isSure || unread.length === 0 || isFound(url))
    const hits = rank(pages, query, named)
    const shown = new Set(hits.map(({ url }) => url))
    return {
      query,
      count: Math.max(results.length, hits.length),
      hits,
      more: async () => rank(await nextPages(), query).filter(({ url }) => !shown.has(url)),
      text: pages
        .slice(0, 5)
        .map(({ meta, content }) => `${meta.title} ${content}`)
        .join(' '),
    }
  }
}

function correctedBy(vocabulary: Vocabulary, typed: string, unknown: string[]): string {
  return typed.replace(/[\p{L}\p{M}\p{N}_]+/gu, (written) => {
    const [word = '', other] = wordsIn(written)
    return (!other && unknown.includes(word) && vocabulary.correct(word)) || written
  })
}

async function fetchJson<Value>(url: string): Promise<Value> {
  const response = await fetch(url, { cache: 'no-cache' })
  if (!response.ok) throw new Error(`${url} gave ${response.status}`)
  return response.json()
}
