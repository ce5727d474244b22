import type { Cache } from '../../base/files/cache.ts'
import { FileHashes } from '../../base/files/file-hashes.ts'
import { hashOf } from '../../base/hash.ts'
import { once } from '../../base/runtime/once.ts'
import { findFrontMatter } from '../../formats/front-matter/block.ts'
import { statedDateOf } from '../../formats/front-matter/dates.ts'
import { releaseOf } from '../../site/model/lookup.ts'
import type { Page, Release, Site } from '../../site/model/model.ts'
import type { PageFacts } from '../tree/facts.ts'
import type { PageRecord } from './record.ts'

export type Stamp = Pick<PageRecord, 'source' | 'body' | 'datesLength' | 'statedDate'>

/** A tool writes these into the front matter, and they differ between versions of a page that is otherwise the same. */
const generatedDate = /(?<=^(?:created_at|last_modified): )[\dT:.Z+-]+$/gm

/** The hashes that say whether a record still holds. */
export class RecordKeys {
  /** Whether pages in different releases may share what was made from one body. */
  readonly shares: boolean
  private readonly settings = new Map<Release, { always: string; withIncludes: string }>()

  private readonly bodies = new Map<string, Omit<Stamp, 'source'>>()
  private readonly hashes = new Map<string, FileHashes>()

  /** With a cache, the files that nobody has touched since an earlier run are not read. */
  constructor(
    private readonly site: Site,
    private readonly cache?: Cache,
  ) {
    const { customRules, remarkPlugins, mdx3, examples } = site.config
    // Any of these can treat two files differently for their paths alone.
    const mindsPaths =
      customRules?.length || remarkPlugins?.length || Array.isArray(mdx3) || examples?.hcl2?.length
    this.shares = site.monorepo !== undefined && !mindsPaths
  }

  recordOf<Results>(page: Page, facts: PageFacts, ruleResults: Results): PageRecord<Results> {
    return { ...this.stampOf(page), partials: this.partialsOf(page, facts), facts, ruleResults }
  }

  sourceOf(page: Page): string {
    return hashOf(this.settingsOf(page).always, page.route, this.fileHash(page, page.file))
  }

  stampOf(page: Page): Stamp {
    const source = this.sourceOf(page)
    if (page.isGenerated) return { source, body: source, datesLength: 0, statedDate: undefined }
    const place = page.file.slice(releaseOf(this.site, page.release).filePrefix.length)
    // Half of a monorepo's pages repeat another byte for byte, and so need not even be decoded.
    const key = hashOf(this.settingsOf(page).always, this.site.sources.hash(page.file), place)
    const body = this.bodies.get(key) ?? this.bodyOf(page, place)
    if (this.shares) this.bodies.set(key, body)
    return { source, ...body, body: body.body || source }
  }

  private bodyOf(page: Page, place: string): Omit<Stamp, 'source'> {
    const text = this.site.sources.text(page.file)
    const bodyStart = findFrontMatter(text ?? '')?.bodyStart ?? 0
    const statedDate = statedDateOf(text?.slice(0, bodyStart) ?? '')
    if (text === undefined || !this.shares) return { body: '', datesLength: 0, statedDate }
    const head = text.slice(0, bodyStart).replace(generatedDate, '')
    return {
      body: hashOf(this.settingsOf(page).always, place, head, text.slice(bodyStart)),
      datesLength: bodyStart - head.length,
      statedDate,
    }
  }

  partialsOf(
    page: Page,
    { partials, absent = [], dependsOnVersion }: Pick<PageFacts, 'partials' | 'absent' | 'dependsOnVersion'>,
  ): string {
    if (partials.length === 0 && !dependsOnVersion) return ''
    const { sources } = this.site
    const contents = partials.map((file) => sources.access(file) + this.fileHash(page, file))
    return hashOf(
      this.settingsOf(page).withIncludes,
      dependsOnVersion ? page.release : '',
      ...contents,
      ...absent.map((file) => sources.access(file)),
    )
  }

  save(): void {
    for (const [id, hashes] of this.hashes) {
      const release = releaseOf(this.site, id)
      const files = once(() => new Set([...release.pages.map(({ file }) => file), ...release.partials]))
      hashes.save((file) => release.pagesInFolder !== undefined || files().has(file))
    }
  }

  private fileHash({ release }: Page, file: string): string {
    const { sources } = this.site
    if (!this.cache) return sources.hash(file)
    const hashes = this.hashes.get(release) ?? new FileHashes(sources, this.cache, `files@${release}`)
    this.hashes.set(release, hashes)
    return hashes.hash(file)
  }

  private settingsOf(page: Page): { always: string; withIncludes: string } {
    const release = releaseOf(this.site, page.release)
    let settings = this.settings.get(release)
    if (!settings) {
      const { dialect, expectsFrontMatter, edition, includes } = release
      const traits = [
        this.site.layout,
        dialect,
        expectsFrontMatter,
        edition?.product.name,
        edition?.product.honoursExclusions,
        // A flag can add a schema, which leaves the config's hash as it is.
        Boolean(this.site.config.examples?.schemas?.length),
        process.env.PLUMBDOC_PARSER,
      ]
      settings = {
        always: hashOf(this.site.configHash, JSON.stringify(traits)),
        withIncludes: includes.isSearched ? hashOf(...release.partials) : '',
      }
      this.settings.set(release, settings)
    }
    return settings
  }
}
