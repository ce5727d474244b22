import { lstatSync, type Stats } from 'node:fs'
import { join, posix } from 'node:path'
import { UserError } from '../../base/errors.ts'
import { under } from '../../base/text/url.ts'
import { NoPagesError } from '../../platforms/load.ts'
import type { Project } from '../../project/project.ts'
import type { Relocation } from '../../site/contract/move.ts'
import { releaseHolding, releaseOf } from '../../site/model/lookup.ts'
import type { Page, Release, Site } from '../../site/model/model.ts'
import { siteAfter } from './site-after.ts'

const pageExtension = /\.(?:mdx?|markdown|erb|txt|html)$/i

export class NotAPageError extends UserError {}

export async function relocate(
  project: Project,
  before: Site,
  from: string,
  wanted: string,
  intoFolder: boolean,
): Promise<Relocation> {
  const release = releaseHolding(before, from)
  const { conventions } = release
  const moved = release.pages.filter(({ file }) => under(from, file) !== undefined)
  const assets = [...release.assets.values()].filter((file) => under(from, file) !== undefined)
  const first = moved[0]?.file ?? assets[0]
  if (first === undefined)
    throw new NotAPageError(`${from} is neither a page nor an asset of the site, nor a folder of them`)
  const isFolder = first !== from
  const to = settleTarget(before.root, from, wanted, { isFolder, intoFolder })
  const fileAfter = (file: string): string =>
    under(from, file) === undefined ? file : to + under(from, file)
  const refusal = (file: string): UserError =>
    new UserError(
      `${fileAfter(file)} would not be a page: name a place for one in ${conventions.pagesFolder}/`,
    )
  const after = await siteAfter(project, before, release, from, fileAfter).catch((error) => {
    throw error instanceof NoPagesError ? refusal(first) : error
  })
  const arrivals = new Map(releaseOf(after, release.id).pages.map((page) => [page.file, page]))
  const pages = new Map<Page, Page>()
  for (const page of moved) {
    const now = arrivals.get(fileAfter(page.file))
    if (!now) throw refusal(page.file)
    pages.set(page, now)
  }
  refuseCollisions(before, pages)
  if (moved.length === 0) refuseUnpublished(assets.map(fileAfter), releaseOf(after, release.id))

  const [was, now] = [from, to].map(
    (path) => isFolder && moved.length > 0 && conventions.pageAt(`${path}/index${posix.extname(first)}`),
  )
  return { before, after, release, from, to, pages, folder: was && now ? { was, now } : undefined, fileAfter }
}

/** As with the shell's `mv`, a target that is a folder takes the source in. A file keeps its extension. */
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
  const extension = pageExtension.test(from) ? pageExtension : /\.[a-z]\w*$/i
  if (!kind.isFolder && !extension.test(to)) to += /(?:\.html)?\.\w+(?:\.erb)?$/i.exec(from)?.[0] ?? ''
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

function refuseUnpublished(files: string[], { assets }: Release): void {
  const published = new Set(assets.values())
  const lost = files.find((file) => !published.has(file))
  if (lost) throw new UserError(`${lost} would not be published: name a place beside the site's other assets`)
}
