import { posix } from 'node:path'
import type { Edit } from '../../base/finding.ts'
import { LineIndex } from '../../base/text/location.ts'
import { decodeUrlPart, splitUrl, under } from '../../base/text/url.ts'
import { sourceExtension } from '../../page/links/relative.ts'
import type { Resolution, Resolver } from '../../page/links/resolution.ts'
import { versionBrokenBy } from '../../page/links/shared-partials.ts'
import { createResolver } from '../../page/resolver.ts'
import type { Relocation } from '../../site/contract/move.ts'
import { assetRouteOf, releaseOf } from '../../site/model/lookup.ts'
import type { Page, Site } from '../../site/model/model.ts'
import type { WrittenLink } from './gather-links.ts'
import { type Named, spellings } from './link-spellings.ts'

/** The edits that keep every link naming what it named, each in its writer's own style. */
export function linkEdits(links: WrittenLink[], move: Relocation, notes: string[]): Edit[] {
  const { before, after } = move
  const [was, now] = [resolverWithoutRedirects(before), resolverWithoutRedirects(after)]
  const resolver = createResolver(before)
  return links.flatMap((link): Edit[] => {
    const { path } = splitUrl(link.target)
    if (path === '') return []
    const holder = move.fileAfter(link.at.file)
    const resolve = (by: Resolver, target: string, page: Page): Resolution =>
      link.isInNavigation
        ? by.resolveInNavigation(target, page.section, page.release)
        : by.resolve(target, page, by === now ? holder : link.at.file, link)
    const climbing = climbingPath(link, holder, was, before)
    if (climbing !== undefined) return [editOf(link, path, climbing, before) ?? []].flat()
    const goals = link.pages.flatMap((page) => {
      const resolution = resolve(was, link.target, page)
      const named = nameOf(resolution, before)
      if (!named) return []
      // A link to a page that a rule hides goes on meaning the rule's destination.
      const isRedirected = resolve(resolver, link.target, page).hops.length > resolution.hops.length
      const goal: Named = isRedirected ? { route: named.route } : afterMove(named, move)
      return [{ page, reader: move.pages.get(page) ?? page, named, goal, resolution }]
    })
    const works = (target: string): boolean =>
      goals.every(
        ({ reader, goal }) =>
          isSame(nameOf(resolve(now, target, reader), after), goal) &&
          namesFile(target, goal, [reader.file, holder]),
      )
    const isRelative = !path.startsWith('/')
    const first = goals.find(
      ({ page, reader, goal }) =>
        goal.isMoved || (isRelative && (page !== reader || holder !== link.at.file)),
    )
    if (!first || works(link.target)) return []

    const { page, reader, named, goal, resolution } = first
    const spell = (by: Resolver, to: Named, from: Page): string | undefined =>
      to.page &&
      by.formatLink(to.page, {
        ...link,
        at: by === now ? { ...link.at, file: holder } : link.at,
        page: from,
        version: from.version,
        release: from.release,
        resolution,
      })
    const usual = { was: spell(was, named, page), now: spell(now, goal, reader) }
    const spelling = spellings(
      path,
      goal,
      isRelative ? { ...reader, holder } : undefined,
      before,
      usual,
    ).find(works)
    const place = `${link.at.file}:${link.at.line}`
    const holdout =
      spelling && versionBrokenBy(spelling, { ...link, release: move.release.id }, { site: before, resolver })
    const edit = spelling === undefined || holdout ? undefined : editOf(link, path, spelling, before)
    if (holdout)
      notes.push(
        `${place}: ${link.target} is left to its redirect, as ${holdout.label} includes this partial too`,
      )
    else if (!edit) notes.push(`${place}: update the link ${link.target} by hand`)
    return edit ? [edit] : []
  })
}

/** A link such as `../../issues` climbs out of the repository to its host's own pages, and must go on doing so. */
function climbingPath(link: WrittenLink, holder: string, resolver: Resolver, site: Site): string | undefined {
  const { path } = splitUrl(link.target)
  const [from, to] = [link.at.file, holder].map(posix.dirname) as [string, string]
  if (from === to || !path.startsWith('../') || !site.latest.dialect.linksNameFiles) return undefined
  if (resolver.resolve(link.target, link.pages[0], link.at.file).destination.kind !== 'other-scheme')
    return undefined
  return posix.join(posix.relative(to, '.'), posix.join(from, path))
}

function resolverWithoutRedirects(site: Site): Resolver {
  return createResolver({
    ...site,
    redirects: [],
    monorepo: site.monorepo && { ...site.monorepo, redirects: [] },
  })
}

function nameOf({ destination, path }: Resolution, site: Site): Named | undefined {
  if (destination.kind === 'page')
    return { route: destination.page.route, file: destination.page.file, page: destination.page }
  const route = decodeUrlPart(under(site.basePath, path) ?? path)
  // On a shared host, a missing page's own route would not say whose it is.
  if (destination.kind === 'missing') return { route: site.monorepo ? route : destination.route }
  if (destination.kind === 'asset') return { route, file: destination.file }
  return destination.kind === 'generated' ? { route: route.replace(/\/$/, '') } : undefined
}

function isSame(named: Named | undefined, goal: Named): boolean {
  return goal.file === undefined ? named?.route === goal.route : named?.file === goal.file
}

/** The resolver forgives a link to `a.mdx` once it is `a/index.mdx`, but an editor or GitHub would not. */
function namesFile(target: string, { file, page, isMoved }: Named, holders: string[]): boolean {
  const path = decodeUrlPart(splitUrl(target).path)
  if (!page || !isMoved || path.startsWith('/') || !sourceExtension.test(path)) return true
  return holders.some((holder) => posix.join(posix.dirname(holder), path) === file)
}

function afterMove(named: Named, { pages, fileAfter, after, release }: Relocation): Named {
  const page = named.page && pages.get(named.page)
  if (page) return { route: page.route, file: page.file, page, isMoved: true }
  if (!named.file || fileAfter(named.file) === named.file) return named
  const file = fileAfter(named.file)
  const [path] = [...releaseOf(after, release.id).assets].find(([, each]) => each === file) ?? []
  return { route: path === undefined ? named.route : assetRouteOf(release, path), file, isMoved: true }
}

/** Replaces the path alone. Where escapes make the link differ from its text, the path may still be found. */
function editOf({ at }: WrittenLink, path: string, spelling: string, { sources }: Site): Edit | undefined {
  const text = sources.text(at.file) ?? ''
  const start = new LineIndex(text).offset(at)
  const written = /^(?:\\.|[^\s?#)>"'])*/.exec(text.slice(start, start + 2 * path.length))?.[0] ?? ''
  const from = text.startsWith(path, start)
    ? path
    : written.replace(/\\(.)/g, '$1') === path
      ? written
      : undefined
  // These would end a Markdown destination, or the quotes of an attribute.
  const to = spelling.replace(
    /[()']/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  )
  return from === undefined ? undefined : { at, from, to }
}
