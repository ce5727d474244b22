import type { PageFacts } from '../tree/facts.ts'

/** All that is known of a page without parsing it again. */
export interface PageRecord<Results = unknown> {
  /** The hash of the page's file, and of the settings that it was read under. */
  source: string
  /** The same, but blind to generated dates and to which version's folder holds the page. */
  body: string
  /** How long those dates are, which shifts every offset after them. */
  datesLength: number
  /** The page's `last_modified`. It is not among the facts, which pages with other dates may share. */
  statedDate: string | undefined
  /** The hash of its partials. */
  partials: string
  facts: PageFacts
  ruleResults: Results
}

/** The JSON that a record was read from, so that saving it again costs nothing. */
const jsonOf = new WeakMap<PageRecord, Buffer>()

export function recordFrom<Results>(json: Buffer): PageRecord<Results> {
  const record = JSON.parse(json.toString()) as PageRecord<Results>
  jsonOf.set(record, json)
  return record
}

export function recordJson(record: PageRecord): Buffer {
  return jsonOf.get(record) ?? Buffer.from(JSON.stringify(record))
}

/** A record made for one page, as it holds for the page `file` with the same body. `moved` gives each file's counterpart. */
export function relocated<Results>(
  record: PageRecord<Results>,
  file: string,
  stamp: Pick<PageRecord, 'source' | 'datesLength' | 'statedDate'>,
  moved: (file: string) => string,
): PageRecord<Results> {
  const inJson = <Value>(value: Value): Value => {
    const json = JSON.stringify(value)
    if (!json.includes('"file":')) return value
    return JSON.parse(json, (key, each) =>
      (key === 'file' || key === 'partial') && typeof each === 'string' ? moved(each) : each,
    )
  }
  const { facts } = record
  const shift = stamp.datesLength - record.datesLength
  const names = new Map<string, string>()
  const links = facts.links.map((link) => {
    const name = names.get(link.at.file) ?? moved(link.at.file)
    names.set(link.at.file, name)
    return { ...link, at: { ...link.at, file: name } }
  })
  const includes = inJson(facts.includes).map((site) =>
    site.file === file ? { ...site, start: site.start + shift, end: site.end + shift } : site,
  )
  return {
    ...record,
    ...stamp,
    facts: {
      ...facts,
      links,
      includes,
      partials: facts.partials.map(moved),
      suppressions: inJson(facts.suppressions),
      findings: inJson(facts.findings),
    },
    ruleResults: inJson(record.ruleResults),
  }
}
