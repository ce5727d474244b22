// Which pages of a monorepo a change can break. Only those need be checked, before it and after.

import { difference } from '../../base/collections.ts'
import { isInside, relativeFile } from '../../base/files/paths.ts'
import type { Changes } from '../../base/git/changes.ts'
import { linesHolding } from '../../base/git/grep.ts'
import { canCheckInPart, pagesAmong } from '../../check/reading/focus.ts'
import { linksOfNavigation } from '../../check/reading/site-links.ts'
import { SiteReader } from '../../check/reading/site-reader.ts'
import { linksOutsideTo, outsidePrefixOf } from '../../check/rules/links/outside-prefixes.ts'
import type { Rule } from '../../check/rules/rule.ts'
import { fitsInUrl } from '../../page/tree/scan.ts'
import type { Page, Site } from '../../site/model/model.ts'
import type { SiteState } from '../state.ts'

export type BeforeAndNow<Value> = [before: Value, now: Value]

/** Beyond this, finding what a change reaches takes about as long as checking everything. */
const mostFiles = 200

const changedFiles = (site: Site, changes: Changes): string[] =>
  [...changes.earlier.keys()]
    .filter((path) => isInside(site.monorepo?.root ?? site.root, path))
    .map((path) => relativeFile(site.root, path))

/** The ids of the releases, beyond the site's own, whose pages a change touches: directly, or through a shared partial. */
export async function touchedReleases(site: Site, changes: Changes): Promise<string[]> {
  const { monorepo } = site
  if (!monorepo) return []
  const files = changedFiles(site, changes).filter((file) => !file.startsWith('../'))
  const names = files
    .filter((file) => monorepo.releaseHolding(file) === undefined && /(?:^|\/)partials\//.test(file))
    .map((file) => file.replace(/^.*?partials\//, ''))
  const including = (await linesHolding(site.root, names, ['*.mdx'])).keys()
  const ids = new Set([...files, ...including].flatMap((file) => monorepo.releaseHolding(file) ?? []))
  return [...ids].filter((id) => !site.releases.some((release) => release.id === id))
}

/** The changed files, if the change is one whose reach can be told. */
export function filesToFollow(
  [before, now]: BeforeAndNow<Site>,
  changes: Changes,
  rules: Rule[],
): string[] | undefined {
  const { monorepo, root } = now
  const files = changedFiles(now, changes)
  const outlineOf = ({ releases }: Site): string =>
    JSON.stringify(
      releases
        .map(({ id, version, edition, sections }) => [
          id,
          version,
          edition?.product.versions.length,
          sections.map(({ name }) => name),
        ])
        .sort(),
    )
  // Such a file may change how every page is read, or which pages the site links to without checking them.
  const isFarReaching = (file: string): boolean => {
    const id = monorepo?.releaseHolding(file)
    const isOurs = id === undefined || now.releases.some((release) => release.id === id)
    return (
      !isOurs ||
      !fitsInUrl(file.replace(/ \(\w+\)\//, '/')) ||
      /(?:^|\/)(?:productConfig\.\w+|\.gitignore)$/.test(file)
    )
  }
  const canTell =
    monorepo &&
    canCheckInPart(now) &&
    before.root === root &&
    files.length <= mostFiles &&
    !files.some(isFarReaching) &&
    !now.config.openapi?.length &&
    !rules.some(({ id }) => id === 'unused-asset') &&
    outlineOf(before) === outlineOf(now)
  return canTell ? files : undefined
}

/** Loads the pages among these files. Without files, that is every page. */
export async function loadPagesAmong(state: SiteState, files: Set<string> | undefined): Promise<Page[]> {
  const pages = [...pagesAmong(files, state.site).values()].flat()
  await state.loadPages(pages)
  return pages
}

/** The partials that the changed pages have begun or ceased to include, and that may so be left unused. */
export function partialsGainedOrLost(
  states: BeforeAndNow<SiteState>,
  touched: BeforeAndNow<Page[]>,
): string[] {
  const [before = [], now = []] = states.map(({ store }, side) =>
    touched[side]?.flatMap((page) => store.recordOf(page).facts.partials),
  )
  return difference(before, now)
}

/** Every page of each release in which a changed page now says something else that others are judged by. */
export function pagesJudgedAnew(
  states: BeforeAndNow<SiteState>,
  touched: BeforeAndNow<Page[]>,
  rules: Rule[],
): string[] {
  const [before = [], now = []] = states.map((state, side) =>
    (touched[side] ?? []).flatMap((page) => bearingsOf(page, state, rules)),
  )
  const ids = new Set(difference(before, now).map((bearing) => bearing.split('\0')[0]))
  return states[1].site.pages.flatMap(({ release, file }) => (ids.has(release) ? file : []))
}

function bearingsOf(page: Page, state: SiteState, rules: Rule[]): string[] {
  const { facts, ruleResults } = state.store.recordOf(page)
  const release = state.site.releases.find(({ id }) => id === page.release)
  const bearings = rules.flatMap(({ id, related }) => {
    const note = ruleResults.notes[id]
    const bearing =
      release && note !== undefined
        ? related?.bearingOf({ page, note }, release, new SiteReader(state))
        : undefined
    return bearing === undefined ? [] : JSON.stringify([id, bearing])
  })
  // While a page cannot be read, no partial of its release is called unused.
  if (facts.findings.some(({ rule }) => rule === 'unreadable-file')) bearings.push('unreadable')
  return bearings.map((bearing) => `${page.release}\0${bearing}`)
}

/** One warning stands for all the links to another site. For each that looks new, this finds a page that had it before. */
export async function pagesLinkingOutsideAlready(
  states: BeforeAndNow<SiteState>,
  files: Set<string>,
): Promise<string[]> {
  const prefixes: Array<Set<string | undefined>> = []
  for (const state of states) {
    const { site, resolver } = state
    const links = await new SiteReader(state).linksOf(await loadPagesAmong(state, files))
    const inNavigation = site.releases.flatMap((release) => linksOfNavigation(release, resolver))
    prefixes.push(new Set(links.concat(inNavigation).map((link) => outsidePrefixOf(link, site))))
  }
  const found: string[] = []
  for (const prefix of prefixes[1] ?? []) {
    if (prefix === undefined || prefixes[0]?.has(prefix)) continue
    const { value: links } = await linksOutsideTo(prefix, new SiteReader(states[0])).next()
    if (links?.[0]?.page) found.push(links[0].page.file)
  }
  return found
}
