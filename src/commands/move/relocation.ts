import { lstatSync, type Stats } from 'node:fs'
import { join, posix } from 'node:path'
import { UserError } from '../../base/errors.ts'
import { under } from '../../base/url.ts'
import type { Conventions, Page, Site } from '../../site/model/model.ts'
import { routeOf } from '../../site/model/routes.ts'

/** What a move does to the site's model. Files are relative to the site. */
export interface Relocation {
  before: Site
  /** The site with its files moved, and nothing else changed. */
  after: Site
  conventions: Conventions
  from: string
  to: string
  /** Each moved page, as it was and as it will be. */
  pages: Map<Page, Page>
  /** Where a folder is moved: its index page before and after, whether or not it has one. */
  folder: { was: Page; now: Page } | undefined
  /** Where a file ends up, moved or not. */
  fileAfter(file: string): string
}

export function relocate(before: Site, from: string, wanted: string, intoFolder: boolean): Relocation {
  const { latest, root } = before
  const { conventions } = latest
  const moved = latest.pages.filter(({ file }) => under(from, file) !== undefined)
  if (moved.length === 0) throw new UserError(`${from} is neither a page of the site nor a folder of pages`)
  const isFolder = moved[0]?.file !== from
  const to = settleTarget(root, from, wanted, { isFolder, intoFolder })
  const fileAfter = (file: string): string =>
    under(from, file) === undefined ? file : to + under(from, file)
  const pageOf = (file: string, wasIndex = false): Page => {
    const page = conventions.pageAt(file, wasIndex)
    if (page) return page
    throw new UserError(`${file} would not be a page: name a place for one in ${conventions.pagesFolder}/`)
  }
  const pages = new Map(moved.map((page) => [page, pageOf(fileAfter(page.file), page.isIndex)]))
  refuseCollisions(before, pages)

  const pagesAfter = (list: Page[]): Page[] => list.map((page) => pages.get(page) ?? page)
  const assets = [...latest.assets].map(([route, file]): [string, string] =>
    fileAfter(file) === file ? [route, file] : [conventions.assetAt(fileAfter(file)), fileAfter(file)],
  )
  const release = { ...latest, pages: pagesAfter(latest.pages), assets: new Map(assets) }
  const releases = before.releases.map((each) => (each === latest ? release : each))
  const after = { ...before, latest: release, releases, pages: pagesAfter(before.pages) }
  const folder = isFolder ? { was: pageOf(`${from}/index.md`), now: pageOf(`${to}/index.md`) } : undefined
  return { before, after, conventions, from, to, pages, folder, fileAfter }
}

/** As with the shell's `mv`, a target that is a folder takes the source in. A page keeps its extension. */
function settleTarget(
  root: string,
  from: string,
  wanted: string,
  kind: { isFolder: boolean; intoFolder: boolean },
): string {
  const source = statsOf(root, from)
  // Where the file system ignores case, a new spelling of the name finds the source itself.
  const occupant = (file: string): Stats | undefined => {
    const stats = statsOf(root, file)
    return stats?.ino === source?.ino && file.toLowerCase() === from.toLowerCase() ? undefined : stats
  }
  const goesInside = occupant(wanted)?.isDirectory() || (kind.intoFolder && !kind.isFolder)
  let to = goesInside ? posix.join(wanted, posix.basename(from)) : wanted
  if (!kind.isFolder && !/\.(?:mdx?|markdown|erb|txt|html)$/i.test(to))
    to += /(?:\.html)?\.\w+(?:\.erb)?$/i.exec(from)?.[0]
  if (to === from) throw new UserError(`${from} is there already`)
  if (under(from, to) !== undefined) throw new UserError(`${from} cannot be moved into itself`)
  if (occupant(to)) throw new UserError(`${to} exists already`)
  for (let folder = posix.dirname(to); folder !== '.'; folder = posix.dirname(folder)) {
    if (statsOf(root, folder)?.isFile()) throw new UserError(`${folder} is a file, not a folder`)
  }
  return to
}

function statsOf(root: string, file: string): Stats | undefined {
  try {
    return lstatSync(join(root, file))
  } catch {
    return undefined
  }
}

function refuseCollisions(site: Site, pages: Map<Page, Page>): void {
  const staying = new Map(
    site.pages.filter((page) => !pages.has(page)).map((page) => [page.route.toLowerCase(), page]),
  )
  for (const { route, file } of pages.values()) {
    const other = staying.get(route.toLowerCase())
    if (other) throw new UserError(`${file} would be served at ${route || '/'}, as ${other.file} is`)
  }
}

/** Where a folder of a section ends up, if it is the moved folder or lies inside it. */
export function folderAfter(
  { folder }: Relocation,
  section: string,
  slug: string,
): Pick<Page, 'section' | 'slug'> | undefined {
  const rest = folder && under(folder.was.route, routeOf(section, '', slug))
  if (!folder || rest === undefined) return undefined
  return { section: folder.now.section, slug: (folder.now.slug + rest).replace(/^\//, '') }
}
