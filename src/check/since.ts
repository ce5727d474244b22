import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Cache } from '../base/cache.ts'
import type { RawFinding } from '../base/finding.ts'
import { git, resolveCommit } from '../base/git/git.ts'
import { snapshot } from '../base/git/snapshot.ts'
import { isInside } from '../base/paths.ts'
import { loadSite, NoPagesError } from '../site/load.ts'
import type { Site } from '../site/model/model.ts'
import { describeFindings, type EarlierState } from './known-findings.ts'

/** The site as it was at a git revision, judged by today's config so that only its content differs. */
export async function stateAt(
  ref: string,
  site: Site,
  cache: Cache,
  findingsOf: (site: Site) => Promise<RawFinding[]>,
): Promise<EarlierState> {
  const dir = snapshot(site.root, ref, '.', cache)
  const olderReleases = site.releases.slice(1).map(({ root, filePrefix, version, label }) => {
    const then = join(dir, filePrefix)
    return { root: isInside(dir, then) && existsSync(then) ? then : root, filePrefix, version, label }
  })
  const config = { config: site.config, hash: site.configHash, inputs: site.configInputs }
  try {
    const before = await loadSite(
      { dir, layout: site.layout, basePath: site.basePathInferred ? undefined : site.basePath },
      { config, olderReleases },
    )
    const findings = describeFindings(await findingsOf(before), before)
    return { findings, pages: before.latest.pages, renames: findRenames(ref, before, site) }
  } catch (error) {
    if (error instanceof NoPagesError) return { findings: [], pages: [], renames: new Map() }
    throw error
  }
}

function findRenames(ref: string, before: Site, now: Site): Map<string, string> {
  const commit = resolveCommit(now.root, ref)
  const listing = git(now.root, [
    'diff-index',
    '-M',
    '-z',
    '--name-status',
    '--diff-filter=R',
    '--relative',
    commit,
  ]).toString()
  const renames = new Map(
    [...listing.matchAll(/R\d+\0([^\0]+)\0([^\0]+)\0/g)].map(([, from = '', to = '']) => [from, to]),
  )

  // Git cannot see a move whose new file has not been added yet.
  const filesOf = ({ latest }: Site): Set<string> =>
    new Set([...latest.pages.map(({ file }) => file), ...latest.partials])
  const [earlier, later, taken] = [filesOf(before), filesOf(now), new Set(renames.values())]
  const added = [...later]
    .filter((file) => !earlier.has(file) && !taken.has(file))
    .map((file) => ({ file, lines: linesOf(now, file) }))
  for (const gone of [...earlier].filter((file) => !later.has(file) && !renames.has(file))) {
    const lines = linesOf(before, gone)
    const scored = added.map(({ file, lines: other }) => ({ file, score: likeness(lines, other) }))
    const best = scored.reduce((a, b) => (b.score > a.score ? b : a), { file: '', score: 0.5 })
    if (best.file) renames.set(gone, best.file)
  }
  return renames
}

function linesOf(site: Site, file: string): Set<string> {
  return new Set((site.sources.text(file) ?? '').split('\n').filter((line) => /\w/.test(line)))
}

function likeness(a: Set<string>, b: Set<string>): number {
  return [...a].filter((line) => b.has(line)).length / Math.max(a.size, b.size, 1)
}
