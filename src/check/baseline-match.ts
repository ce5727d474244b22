import { existsSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { relativeFile } from '../base/files/paths.ts'
import type { RawFinding } from '../base/finding.ts'
import { publishedPages } from '../site/model/lookup.ts'
import type { Site } from '../site/model/model.ts'
import { describeFindings, type EarlierState, type KnownFinding, unmatched } from './known-findings.ts'

/** What one site made of a baseline. Entries are given by their places in its list. */
export interface BaselineUse {
  path: string
  matched: number[]
  /** Those that this run would have found, had they still been there. */
  stale: number[]
}

/**
 * A baseline with its files named from the site's folder. It names them as the run that wrote it did, which may have
 * been at the top of the repository or inside the site. The folder from which most of its pages are the site's is taken.
 */
export function seenFrom(site: Site, baseline: EarlierState, folders: string[]): EarlierState {
  const own = new Set(publishedPages(site).map(({ file }) => file))
  const above: string[] = []
  for (let folder = site.root; !above.includes(folder); folder = dirname(folder)) above.push(folder)
  const rename = (from: string, file: string): string =>
    from === site.root || file === '' ? file : relativeFile(site.root, resolve(from, file))
  const hits = (from: string): number =>
    baseline.pages.filter(({ file }) => own.has(rename(from, file))).length
  if (hits(site.root) === baseline.pages.length) return baseline
  const scores = [...new Set([...above, ...folders])].map((folder) => ({ folder, score: hits(folder) }))
  const { folder } = scores.reduce((best, each) => (each.score > best.score ? each : best))
  if (folder === site.root) return baseline
  const moved = <Entry extends { file: string }>(entry: Entry): Entry => ({
    ...entry,
    file: rename(folder, entry.file),
  })
  return {
    ...baseline,
    findings: baseline.findings.map(moved),
    // The pages of the repository's other sites are not this one's to lose.
    pages: baseline.pages.map(moved).filter(({ file }) => own.has(file) || !file.startsWith('../')),
  }
}

/** `wasLookedFor` tells the entries whose rule ran on their file. */
export function useOf(
  path: string,
  { findings: entries }: EarlierState,
  { site, findings }: { site: Site; findings: RawFinding[] },
  wasLookedFor: (entry: KnownFinding) => boolean,
): BaselineUse {
  const places = entries.map((_, index) => index)
  const left = new Set(unmatched(places, entries, describeFindings(findings, site)))
  const read = new Set(
    site.releases.flatMap(({ pages, partials }) => [...pages.map(({ file }) => file), ...partials]),
  )
  // A file that exists and was not read belongs to another site or version.
  const isOurs = (file: string): boolean =>
    file === '' || read.has(file) || site.sources.holds(file) || !existsSync(site.sources.pathOf(file))
  return {
    path,
    matched: places.filter((index) => !left.has(index)),
    stale: [...left].filter((index) => {
      const entry = entries[index] as KnownFinding
      return wasLookedFor(entry) && isOurs(entry.file)
    }),
  }
}
