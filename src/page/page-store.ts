import type { Cache } from '../base/files/cache.ts'
import { isInOwnLanguage, samePageIn } from '../site/model/languages.ts'
import { releaseOf } from '../site/model/lookup.ts'
import type { Page, Site } from '../site/model/model.ts'
import type { PageParser } from './pipeline.ts'
import type { Stamp } from './store/keys.ts'
import { RecordKeys } from './store/keys.ts'
import type { PageRecord } from './store/record.ts'
import { recordFrom, recordJson, relocated } from './store/record.ts'
import type { ParsedPage } from './tree/facts.ts'

/** Further work on each page while its tree is at hand. Its result must be JSON, and is cached with the page. */
export type PageRuleRunner<Results> = (page: Page, parsed: ParsedPage) => Promise<Results>

/** A release's records by file. One from the cache stays as bytes until it is asked for. */
type Records<Results> = Map<string, PageRecord<Results> | Buffer>

/** Above this many pages, a page's text is let go once its record is made. */
const pagesHeld = 3000

/** Gives each page's record: from the cache, from a page with the same body, or by parsing it and running the page rules. */
export class PageStore<Results = unknown> {
  private readonly keys: RecordKeys
  private readonly current = new Map<Page, PageRecord<Results> | Buffer>()
  private readonly kept = new Map<string, Records<Results>>()
  private readonly changedReleases = new Set<string>()
  /** Of the pages that the cache did not hold. */
  private readonly stamps = new Map<Page, Stamp>()
  private readonly byBody = new Map<string, Array<[Page, PageRecord<Results>]>>()
  /** For each release, whether the site has another of its product. */
  private readonly versioned = new Map<string, boolean>()
  private readonly locales = new Map<string, PageStore<Results>>()
  /** For a locale's store, that of the main tree. */
  private main: PageStore<Results> | undefined
  private parser: Promise<PageParser> | undefined

  /** `previous` is the store of another state of the same site, whose records may still hold. */
  constructor(
    private readonly site: Site,
    readonly cache: Cache,
    private readonly runRules: PageRuleRunner<Results>,
    previous?: PageStore<Results>,
  ) {
    this.keys = new RecordKeys(site, cache)
    for (const locale of site.locales) {
      const store = new PageStore(locale, cache.within(`locale@${locale.lang}`), runRules)
      store.main = this
      this.locales.set(locale.lang, store)
    }
    if (previous) this.inherit(previous)
  }

  /** Takes over what the store of another state of the same site has, for the pages that this one has not loaded. */
  inherit(other: PageStore<Results>): void {
    const loaded = new Set([...this.current.keys()].map(({ file }) => file))
    for (const [id, records] of other.kept) {
      const own = this.kept.get(id) ?? new Map()
      for (const [file, record] of records) if (!loaded.has(file)) own.set(file, record)
      this.kept.set(id, own)
    }
    for (const id of other.changedReleases) this.changedReleases.add(id)
    for (const [lang, store] of this.locales) {
      const same = other.locales.get(lang)
      if (same) store.inherit(same)
    }
  }

  /** The store of one of the site's languages. */
  inLanguage({ lang }: Site): PageStore<Results> {
    return this.locales.get(lang) ?? this
  }

  /** `parsed` is there when the page had to be parsed, so that a renderer need not do it again. */
  async load(page: Page): Promise<{ record: PageRecord<Results>; parsed?: ParsedPage }> {
    const known = this.peek(page)
    if (known) return { record: known }
    const parsed = await this.parse(page)
    const results = await this.runRules(page, parsed)
    const made = this.keys.recordOf(page, parsed.facts, results)
    // A piece of a string keeps all of it in memory, and a copy through JSON has no such pieces.
    const record = this.isLarge ? recordFrom<Results>(recordJson(made)) : made
    this.adopt(page, record)
    this.letGo(page)
    return { record, parsed }
  }

  /** Takes a record that was just made, here or on another thread. */
  adopt(page: Page, record: PageRecord<Results>): void {
    this.hold(page, record)
    this.keptIn(page.release).set(page.file, record)
    this.changedReleases.add(page.release)
  }

  /** The page's record, if it can be had without parsing. */
  peek(page: Page): PageRecord<Results> | undefined {
    const known = this.current.get(page)
    if (Buffer.isBuffer(known)) this.current.set(page, recordFrom(known))
    if (known) return this.current.get(page) as PageRecord<Results>
    const kept = this.look(page)
    if (this.current.has(page)) return kept
    const mayBorrow = this.keys.shares && this.stamps.has(page)
    const borrowed = this.untranslated(page) ?? (mayBorrow ? this.borrow(page, kept) : undefined)
    if (borrowed) this.adopt(page, borrowed)
    return borrowed
  }

  /** The part of `peek` that reads the page's file. It can be done before the pages that it may borrow from are parsed. */
  look(page: Page): PageRecord<Results> | undefined {
    const kept = this.current.has(page) ? undefined : this.keptFor(page)
    if (this.current.has(page) || this.stamps.has(page)) return kept
    if (!kept && !(this.keys.shares && this.hasOtherVersions(page))) return undefined
    if (
      kept &&
      kept.source === this.keys.sourceOf(page) &&
      kept.partials === this.keys.partialsOf(page, kept.facts)
    )
      this.hold(page, kept)
    else this.stamps.set(page, this.keys.stampOf(page))
    this.letGo(page)
    return kept
  }

  /** The loaded pages that are this file, or include it. */
  pagesIncluding(file: string): Page[] {
    return [...this.current.keys()].filter(
      (page) => page.file === file || this.recordOf(page).facts.partials.includes(file),
    )
  }

  /** Keeps these pages' records as bytes, which take a fraction of the memory, until they are next asked for. */
  pack(pages: Page[]): void {
    for (const page of pages) {
      const record = this.current.get(page)
      if (!record || Buffer.isBuffer(record)) continue
      const bytes = recordJson(record)
      this.current.set(page, bytes)
      this.keptIn(page.release).set(page.file, bytes)
      const others = this.byBody.get(record.body)?.filter(([other]) => other !== page) ?? []
      if (others.length > 0) this.byBody.set(record.body, others)
      else this.byBody.delete(record.body)
    }
  }

  /** For a page whose text has changed since it was loaded. */
  forget(page: Page): void {
    this.current.delete(page)
    this.stamps.delete(page)
  }

  has(page: Page): boolean {
    return this.current.has(page)
  }

  /** Equal for pages that `peek` has missed, and of which parsing one will probably serve all. */
  likenessOf(page: Page): string {
    const body = this.stamps.get(page)?.body ?? page.file
    const [other, record] = this.byBody.get(body)?.[0] ?? []
    return other && record ? body + this.partialsAs(page, other, record) : body
  }

  async parse(page: Page): Promise<ParsedPage> {
    this.parser ??= import('./pipeline.ts').then(({ createPageParser }) => createPageParser(this.site))
    return (await this.parser)(page)
  }

  /** For a page that has been loaded. */
  readonly recordOf = (page: Page): PageRecord<Results> => {
    const record = this.peek(page)
    if (!record) throw new Error(`${page.file} has not been loaded`)
    return record
  }

  save(): void {
    for (const id of this.changedReleases) {
      const kept = this.keptIn(id)
      const release = releaseOf(this.site, id)
      // Records of pages that are gone are dropped, unless it would take a listing to tell.
      const listed = release.pagesInFolder ? [...kept.keys()] : release.pages.map(({ file }) => file)
      const files = listed.filter((file) => kept.has(file))
      const blobs = files
        .map((file) => kept.get(file) ?? Buffer.of())
        .map((record) => (Buffer.isBuffer(record) ? record : recordJson(record)))
      this.cache.write(`pages@${id}`, files, blobs)
    }
    this.changedReleases.clear()
    this.keys.save()
    for (const store of this.locales.values()) store.save()
  }

  private hold(page: Page, record: PageRecord<Results>): void {
    this.current.set(page, record)
    this.stamps.delete(page)
    if (!this.keys.shares || !isReusable(record)) return
    // The newest of equal records is the last to be packed.
    const others = this.byBody.get(record.body)?.filter(([, other]) => other.partials !== record.partials)
    this.byBody.set(record.body, [...(others ?? []), [page, record]])
  }

  private hasOtherVersions(page: Page): boolean {
    const productOf = (id: string): unknown => releaseOf(this.site, id).edition?.product
    const product = productOf(page.release)
    const has =
      this.versioned.get(page.release) ??
      this.site.releases.some(({ id }) => id !== page.release && productOf(id) === product)
    this.versioned.set(page.release, has)
    return has
  }

  /** The main tree's record, where neither the page nor a partial of it is translated. */
  private untranslated(page: Page): PageRecord<Results> | undefined {
    const { main } = this
    const original = main && !isInOwnLanguage(this.site, page.file) ? samePageIn(main.site, page) : undefined
    const record = original && main?.peek(original)
    return record && isReusable(record) && record.partials === this.keys.partialsOf(page, record.facts)
      ? record
      : undefined
  }

  /** The record of this page before its dates changed, or of the same page in another version. */
  private borrow(page: Page, kept: PageRecord<Results> | undefined): PageRecord<Results> | undefined {
    const stamp = this.stamps.get(page) as Stamp
    const own: Array<[Page, PageRecord<Results>]> = kept?.body === stamp.body ? [[page, kept]] : []
    for (const [other, record] of [...own, ...(this.byBody.get(stamp.body) ?? [])]) {
      // The site's own folder has no prefix by which to tell its files from shared ones.
      const canMove = other === page || releaseOf(this.site, other.release).filePrefix !== ''
      if (canMove && this.partialsAs(page, other, record) === record.partials)
        return relocated(record, page.file, stamp, this.mover(other, page))
    }
    return undefined
  }

  private partialsAs(page: Page, other: Page, { facts: { partials, dependsOnVersion } }: PageRecord): string {
    return this.keys.partialsOf(page, { partials: partials.map(this.mover(other, page)), dependsOnVersion })
  }

  private mover(from: Page, to: Page): (file: string) => string {
    const [was = '', now = ''] = [from, to].map(({ release }) => releaseOf(this.site, release).filePrefix)
    return (file) => (file.startsWith(was) ? now + file.slice(was.length) : file)
  }

  private keptFor({ release, file }: Page): PageRecord<Results> | undefined {
    const records = this.keptIn(release)
    const stored = records.get(file)
    const record = Buffer.isBuffer(stored) ? recordFrom<Results>(stored) : stored
    if (record) records.set(file, record)
    return record && isReusable(record) ? record : undefined
  }

  private keptIn(release: string): Records<Results> {
    let records = this.kept.get(release)
    if (!records) {
      const { value: files = [], blobs = [] } = this.cache.readEntry<string[]>(`pages@${release}`) ?? {}
      records = new Map(blobs.map((json, index) => [files[index] ?? '', json]))
      this.kept.set(release, records)
    }
    return records
  }

  private get isLarge(): boolean {
    return this.site.pages.length > pagesHeld
  }

  private letGo({ file }: Page): void {
    if (this.isLarge) this.site.sources.forget(file)
  }
}

/** A missing partial may have appeared anywhere in the site, and no hash would show it. */
function isReusable({ facts }: PageRecord): boolean {
  return !facts.findings.some(({ fatal }) => fatal)
}
