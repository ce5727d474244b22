import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { UserError } from '../../base/errors.ts'
import { isInside, relativeFile } from '../../base/files/paths.ts'
import type { Changes } from '../../base/git/changes.ts'
import { gitAsync } from '../../base/runtime/git.ts'
import { pagesByRoute } from '../../site/model/lookup.ts'
import type { Site } from '../../site/model/model.ts'
import type { SiteState } from '../state.ts'

/** The ids of the releases, beyond the site's own, whose pages a change touches: directly, or through a shared partial. */
export async function touchedReleases(site: Site, changes: Changes): Promise<string[]> {
  const { monorepo } = site
  if (!monorepo) return []
  const files = [...changes.earlier.keys()]
    .filter((path) => isInside(site.root, path))
    .map((path) => relativeFile(site.root, path))
  const shared = files.filter(
    (file) => monorepo.releaseHolding(file) === undefined && /(?:^|\/)partials\//.test(file),
  )
  const including = await filesHolding(
    shared.map((file) => file.replace(/^.*?partials\//, '/')),
    site.root,
    site,
  )
  const ids = new Set([...files, ...including].flatMap((file) => monorepo.releaseHolding(file) ?? []))
  return [...ids].filter((id) => !site.releases.some((release) => release.id === id))
}

/**
 * The ids of the releases that hold the change, when it only edits their own pages, partials or navigation and they
 * are not all that the site has. Such a change reaches other releases only by taking an anchor away.
 */
export function editedReleases(
  { monorepo, root, releases }: Site,
  changes: Changes,
): Set<string> | undefined {
  if (!monorepo || changes.touchesLinks) return undefined
  const ids = new Set<string>()
  for (const [path, before] of changes.earlier) {
    const isEdit = before !== null && /\.mdx$|-nav-data\.json$/.test(path) && existsSync(path)
    const id = isEdit ? monorepo.releaseHolding(relativeFile(root, path)) : undefined
    if (!releases.some((release) => release.id === id)) return undefined
    ids.add(id as string)
  }
  return ids.size > 0 && ids.size < releases.length ? ids : undefined
}

/** A piece of text for each page and anchor that the change took away, which any link to it holds. */
export function lossesBetween(before: SiteState, now: SiteState): string[] {
  const present = pagesByRoute(now.site.pages)
  return before.site.pages.flatMap((page) => {
    const same = present.get(page.route)
    if (!same) return `/${page.slug || page.section}`
    const [earlier, later] = [
      before.store.recordOf(page).facts.anchors,
      now.store.recordOf(same).facts.anchors,
    ]
    return earlier === later ? [] : earlier.filter((id) => !later.includes(id)).map((id) => `#${id}`)
  })
}

/** The files, anywhere on the host, that may link to a page, an anchor or a redirect that the change took away. */
export async function filesLinkingToLosses(before: SiteState, now: SiteState): Promise<string[]> {
  const { monorepo } = now.site
  if (!monorepo) return []
  const ruleKeys = (site: Site): Map<string, string> =>
    new Map(site.monorepo?.redirects.map(({ source, destination }) => [`${source} ${destination}`, source]))
  const [was, is] = [ruleKeys(before.site), ruleKeys(now.site)]
  const changedRules = [...was, ...is]
    .filter(([key]) => !was.has(key) || !is.has(key))
    .map(([, source]) => source.replace(/\/?(?:[:({*].*)?$/, ''))
  const checked = new Set(now.site.releases.map(({ id }) => id))
  const files = await filesHolding([...lossesBetween(before, now), ...changedRules], monorepo.root, now.site)
  return files.filter((file) => !checked.has(monorepo.releaseHolding(file) ?? now.site.latest.id))
}

/** Git searches half a gigabyte much sooner than any check could read it. Files are given from the site's root. */
async function filesHolding(texts: string[], folder: string, site: Site): Promise<string[]> {
  if (texts.length === 0) return []
  const found = new Set<string>()
  const distinct = [...new Set(texts)]
  for (let start = 0; start < distinct.length; start += textsPerSearch) {
    const patterns = distinct.slice(start, start + textsPerSearch).flatMap((text) => ['-e', text])
    // It fails when nothing matches.
    const listing = await gitAsync(folder, [
      'grep',
      '-lzF',
      '--untracked',
      '--no-full-name',
      ...patterns,
      '--',
      '*.mdx',
      '*-nav-data.json',
    ]).catch((error: UserError) => {
      if (error.cause === 1) return ''
      throw error
    })
    for (const name of listing.split('\0').filter(Boolean))
      found.add(relativeFile(site.root, join(folder, name)))
  }
  return [...found]
}

/** Keeps a command line well within every system's limit. */
const textsPerSearch = 300
