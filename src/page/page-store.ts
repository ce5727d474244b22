import type { Cache } from '../base/cache.ts'
import { hashOf } from '../base/hash.ts'
import type { Page, Site } from '../site/model/model.ts'
import type { PageParser } from './pipeline.ts'
import type { PageFacts, ParsedPage } from './tree/facts.ts'

/** All that is known of a page without parsing it again. */
export interface PageRecord<Review = unknown> {
  /** The hash of everything that the record was made from. */
  key: string
  facts: PageFacts
  review: Review
}

/** Further work on each page while its tree is at hand. Its result must be JSON, and is cached with the page. */
export interface Reviewer<Review> {
  /** Keeps its records apart from those of another reviewer. */
  name: string
  review(page: Page, parsed: ParsedPage): Promise<Review>
}

/** For a caller that needs the facts alone. */
export const noReview: Reviewer<null> = { name: 'facts', review: async () => null }

type Records<Review> = Record<string, PageRecord<Review>>

/** The JSON that a record was read from, so that saving it again costs nothing. */
const jsonOf = new WeakMap<PageRecord, Buffer>()

export function recordFrom<Review>(json: Buffer): PageRecord<Review> {
  const record = JSON.parse(json.toString()) as PageRecord<Review>
  jsonOf.set(record, json)
  return record
}

/** Gives each page's record: from the cache, or by parsing the page and reviewing it. */
export class PageStore<Review = unknown> {
  private readonly current = new Map<Page, PageRecord<Review>>()
  private readonly earlier = new Map<string, Records<Review>>()
  private readonly changedReleases = new Set<string>()
  private readonly releaseKeys = new Map<string, { always: string; withIncludes: string }>()
  private parser: Promise<PageParser> | undefined

  /** `previous` is the store of an earlier state of the same site, whose records may still hold. */
  constructor(
    private readonly site: Site,
    readonly cache: Cache,
    private readonly reviewer: Reviewer<Review>,
    previous?: PageStore<Review>,
  ) {
    for (const { id, partials, expectsFrontMatter } of site.releases) {
      const always = hashOf(site.configHash, String(expectsFrontMatter), process.env.PLUMBDOC_PARSER ?? '')
      this.releaseKeys.set(id, { always, withIncludes: hashOf(always, ...partials) })
      this.earlier.set(id, previous?.recordsOf(id) ?? this.readCache(id))
    }
  }

  /** `parsed` is there when the page had to be parsed, so that a renderer need not do it again. */
  async load(page: Page): Promise<{ record: PageRecord<Review>; parsed?: ParsedPage }> {
    const known = this.peek(page)
    if (known) return { record: known }
    const parsed = await this.parse(page)
    const { facts } = parsed
    const record = { key: this.keyOf(page, facts), facts, review: await this.reviewer.review(page, parsed) }
    this.adopt(page, record)
    return { record, parsed }
  }

  /** Takes a record that was just made, here or on another thread. */
  adopt(page: Page, record: PageRecord<Review>): void {
    this.current.set(page, record)
    this.changedReleases.add(page.release)
  }

  /** The page's record, if it can be had without parsing. */
  peek(page: Page): PageRecord<Review> | undefined {
    const known = this.current.get(page)
    if (known) return known
    const kept = this.earlier.get(page.release)?.[page.file]
    // A missing partial may have appeared anywhere in the site, and no hash would show it.
    if (!kept || kept.facts.findings.some(({ fatal }) => fatal) || kept.key !== this.keyOf(page, kept.facts))
      return undefined
    this.current.set(page, kept)
    return kept
  }

  async parse(page: Page): Promise<ParsedPage> {
    this.parser ??= import('./pipeline.ts').then(({ createPageParser }) => createPageParser(this.site))
    return (await this.parser)(page)
  }

  /** For a page that has been loaded. */
  readonly recordOf = (page: Page): PageRecord<Review> => {
    const record = this.peek(page)
    if (!record) throw new Error(`${page.file} has not been loaded`)
    return record
  }

  save(): void {
    for (const id of this.changedReleases) {
      const records = [...this.current].filter(([page]) => page.release === id)
      this.cache.write(
        `${this.reviewer.name}@${id}`,
        records.map(([{ file }]) => file),
        records.map(([, record]) => jsonOf.get(record) ?? Buffer.from(JSON.stringify(record))),
      )
    }
    this.changedReleases.clear()
  }

  private readCache(id: string): Records<Review> {
    const { value: files = [], blobs = [] } =
      this.cache.readEntry<string[]>(`${this.reviewer.name}@${id}`) ?? {}
    return Object.fromEntries(blobs.map((json, index) => [files[index], recordFrom<Review>(json)]))
  }

  private recordsOf(id: string): Records<Review> {
    const records = { ...this.earlier.get(id) }
    for (const [page, record] of this.current) if (page.release === id) records[page.file] = record
    return records
  }

  private keyOf(page: Page, { partials }: PageFacts): string {
    const { sources } = this.site
    const keys = this.releaseKeys.get(page.release)
    const reachable = partials.map((file) => sources.reach(file) + sources.hash(file))
    return hashOf(
      (partials.length > 0 ? keys?.withIncludes : keys?.always) ?? '',
      page.route,
      sources.hash(page.file),
      ...reachable,
    )
  }
}
