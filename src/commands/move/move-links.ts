import { posix } from 'node:path'
import type { Edit } from '../../base/finding.ts'
import { LineIndex } from '../../base/location.ts'
import { decodeUrlPart, splitUrl, under } from '../../base/url.ts'
import { sourceExtension } from '../../page/links/relative.ts'
import type { Resolver } from '../../page/links/resolution.ts'
import { createResolver } from '../../page/resolver.ts'
import type { Page, Site } from '../../site/model/model.ts'
import type { WrittenLink } from './gather-links.ts'
import { type Named, spellings } from './link-spellings.ts'
import type { Relocation } from './relocation.ts'

/** The edits that keep every link naming what it named, each in its writer's own style. */
export function linkEdits(links: WrittenLink[], move: Relocation, notes: string[]): Edit[] {
  const { before, after } = move
  const [was, now] = [before, after].map((site) => createResolver({ ...site, redirects: [] })) as [
    Resolver,
    Resolver,
  ]
  const withRedirects = createResolver(before)
  const movedReaders = new Set(move.pages.values())
  return links.flatMap((link): Edit[] => {
    const { path } = splitUrl(link.target)
    const readers = path.startsWith('/') ? [undefined] : link.pages
    const goals = readers.flatMap((page) => {
      const named = path === '' ? undefined : nameOf(was, before, link.target, page)
      const reader = page && (move.pages.get(page) ?? page)
      // A link to a page that a rule hides goes on meaning the rule's destination.
      const isRedirected = withRedirects.resolve(link.target, page).hops.length > 0
      const goal: Named | undefined =
        named && (isRedirected ? { route: named.route } : afterMove(named, move))
      return goal ? [{ reader, goal }] : []
    })
    const works = (target: string): boolean =>
      goals.every(
        ({ reader, goal }) =>
          nameOf(now, after, target, reader)?.route === goal.route && namesFile(target, goal, reader),
      )
    const [first] = goals
    const isAffected = goals.some(({ reader, goal }) => goal.isMoved || (reader && movedReaders.has(reader)))
    if (!first || !isAffected || works(link.target)) return []
    const spelling = spellings(path, first.goal, first.reader, before).find(works)
    const edit = spelling === undefined ? undefined : editOf(link, path, spelling, before)
    if (!edit) notes.push(`${link.at.file}:${link.at.line}: update the link ${link.target} by hand`)
    return edit ? [edit] : []
  })
}

function nameOf(resolver: Resolver, site: Site, target: string, from: Page | undefined): Named | undefined {
  const { destination, path } = resolver.resolve(target, from)
  if (destination.kind === 'page')
    return { route: destination.page.route, file: destination.page.file, page: destination.page }
  if (destination.kind === 'missing') return { route: destination.route }
  const route = decodeUrlPart(under(site.basePath, path) ?? path)
  if (destination.kind === 'asset') return { route, file: destination.file }
  return destination.kind === 'generated' ? { route: route.replace(/\/$/, '') } : undefined
}

/** The resolver forgives a link to `a.mdx` once it is `a/index.mdx`, but an editor or GitHub would not. */
function namesFile(target: string, { file, page, isMoved }: Named, reader: Page | undefined): boolean {
  const path = decodeUrlPart(splitUrl(target).path)
  if (!page || !isMoved || !reader || path.startsWith('/') || !sourceExtension.test(path)) return true
  return posix.join(posix.dirname(reader.file), path) === file
}

function afterMove(named: Named, { pages, fileAfter, after }: Relocation): Named {
  const page = named.page && pages.get(named.page)
  if (page) return { route: page.route, file: page.file, page, isMoved: true }
  if (!named.file || fileAfter(named.file) === named.file) return named
  const file = fileAfter(named.file)
  return {
    route: [...after.latest.assets].find(([, each]) => each === file)?.[0] ?? named.route,
    file,
    isMoved: true,
  }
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
