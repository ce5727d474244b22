import type { Cache } from '../cache/cache.ts'
import { hashOf } from '../cache/hash.ts'
import type { PageFacts, ParsedPage } from '../markdown/facts.ts'
import type { PageParser } from '../markdown/pipeline.ts'
import type { Rule } from '../rules/rule.ts'
import type { Page, Site } from '../site/model.ts'
import { activeRules } from './active-rules.ts'
import { type RuleOutput, runHook } from './rule-output.ts'

/** All that is known of a page without parsing it again. */
export interface PageRecord extends RuleOutput {
  /** The hash of everything that the record was made from. */
  key: string
  facts: PageFacts
  notes: Record<string, unknown>
}

type Records = Record<string, PageRecord>

/** The JSON that a record was read from, so that saving it again costs nothing. */
const jsonOf = new WeakMap<PageRecord, Buffer>()

export function recordFrom(json: Buffer): PageRecord {
  const record = JSON.parse(json.toString()) as PageRecord
  jsonOf.set(record, json)
  return record
}

/** Gives each page's record: from the cache, or by parsing the page and running the page rules on it. */
export class PageStore {
  private readonly rules: Rule[]
  private readonly current = new Map<Page, PageRecord>()
  private readonly earlier = new Map<string, Records>()
  private readonly changedVersions = new Set<string>()
  private readonly releaseKeys = new Map<string, { always: string; withIncludes: string }>()
  private parser: Promise<PageParser> | undefined

  /** `previous` is the store of an earlier state of the same site, whose records may still hold. */
  constructor(
    private readonly site: Site,
    private readonly cache: Cache,
    previous?: PageStore,
  ) {
    this.rules = activeRules(site.config).filter((rule) => rule.checkPage)
    for (const { version, partials, expectsFrontMatter } of site.releases) {
      const always = hashOf(site.configHash, String(expectsFrontMatter), process.env.PLUMBDOC_PARSER ?? '')
      this.releaseKeys.set(version, { always, withIncludes: hashOf(always, ...partials) })
      this.earlier.set(version, previous?.recordsOf(version) ?? this.readCache(version))
    }
  }

  /** `parsed` is there when the page had to be parsed, so that a renderer need not do it again. */
  async load(page: Page): Promise<{ record: PageRecord; parsed?: ParsedPage }> {
    const known = this.peek(page)
    if (known) return { record: known }
    const parsed = await this.parse(page)
    const record: PageRecord = {
      key: this.keyOf(page, parsed.facts),
      facts: parsed.facts,
      faults: [],
      counts: {},
      notes: {},
    }
    const { tree, facts, mdx3, codeBlocks, locate } = parsed
    const { config } = this.site
    for (const rule of this.rules) {
      const note = await runHook(rule, page.file, record, ({ report, count }) =>
        rule.checkPage?.({ tree, facts, mdx3, codeBlocks, locate, page, config, report, count }),
      )
      if (note !== undefined) record.notes[rule.id] = note
    }
    this.adopt(page, record)
    return { record, parsed }
  }

  /** Takes a record that was just made, here or on another thread. */
  adopt(page: Page, record: PageRecord): void {
    this.current.set(page, record)
    this.changedVersions.add(page.version)
  }

  /** The page's record, if it can be had without parsing. */
  peek(page: Page): PageRecord | undefined {
    const known = this.current.get(page)
    if (known) return known
    const kept = this.earlier.get(page.version)?.[page.file]
    // A missing partial may have appeared anywhere in the site, and no hash would show it.
    if (!kept || kept.facts.faults.some(({ fatal }) => fatal) || kept.key !== this.keyOf(page, kept.facts))
      return undefined
    this.current.set(page, kept)
    return kept
  }

  async parse(page: Page): Promise<ParsedPage> {
    this.parser ??= import('../markdown/pipeline.ts').then(({ createPageParser }) =>
      createPageParser(this.site),
    )
    return (await this.parser)(page)
  }

  /** For a page that has been loaded. */
  readonly recordOf = (page: Page): PageRecord => {
    const record = this.peek(page)
    if (!record) throw new Error(`${page.file} has not been loaded`)
    return record
  }

  save(): void {
    for (const version of this.changedVersions) {
      const records = [...this.current].filter(([page]) => page.version === version)
      this.cache.write(
        `pages@${version}`,
        records.map(([{ file }]) => file),
        records.map(([, record]) => jsonOf.get(record) ?? Buffer.from(JSON.stringify(record))),
      )
    }
    this.changedVersions.clear()
  }

  private readCache(version: string): Records {
    const { value: files = [], blobs = [] } = this.cache.readEntry<string[]>(`pages@${version}`) ?? {}
    return Object.fromEntries(blobs.map((json, index) => [files[index], recordFrom(json)]))
  }

  private recordsOf(version: string): Records {
    const records = { ...this.earlier.get(version) }
    for (const [page, record] of this.current) if (page.version === version) records[page.file] = record
    return records
  }

  private keyOf(page: Page, { partials }: PageFacts): string {
    const { sources } = this.site
    const keys = this.releaseKeys.get(page.version)
    const reachable = partials.map((file) => sources.reach(file) + sources.hash(file))
    return hashOf(
      (partials.length > 0 ? keys?.withIncludes : keys?.always) ?? '',
      page.route,
      sources.hash(page.file),
      ...reachable,
    )
  }
}
