import { posix } from 'node:path'
import { UserError } from '../errors.ts'
import { loadRedirects } from '../redirects/load.ts'
import type { Location } from '../source/location.ts'
import { inferLinkBase } from './base-path.ts'
import { detectLayout } from './layouts/detect.ts'
import type { Layout } from './layouts/layout.ts'
import type { Page, Release } from './model.ts'
import { routeOf } from './routes.ts'
import { loadSections } from './sections.ts'
import type { Sources } from './sources.ts'
import { walk } from './walk.ts'

/** What may be published from beside the pages. Anything else must be in the assets folder. */
const mediaFile = /\.(?:png|jpe?g|gif|svg|webp|avif|ico|mp4|webm|mp3|pdf)$/i

export type ReleaseSource = Pick<Release, 'root' | 'filePrefix' | 'version' | 'label'>

export class NoPagesError extends UserError {}

/** Reads one docs tree into the model. `skipped` holds folders that belong to other releases. */
export async function loadRelease(
  source: ReleaseSource,
  skipped: ReadonlySet<string>,
  sources: Sources,
): Promise<Release> {
  const { root, filePrefix, version } = source
  const { layout, release } = findFiles(source, skipped)
  const { sections, faults } = await loadSections(release.pages, { root, filePrefix, layout, version })
  const redirects = await loadRedirects(root)
  const prefixed = (at: Location): Location => ({ ...at, file: filePrefix + at.file })
  return {
    ...release,
    linkBase: inferLinkBase(release.pages, sources),
    sections,
    redirectsFile: redirects.file && filePrefix + redirects.file,
    redirects: redirects.rules,
    faults: [
      ...faults,
      ...redirects.faults.map((fault) =>
        version ? { ...fault, at: prefixed(fault.at), fix: undefined } : fault,
      ),
    ],
  }
}

/** A release without its navigation and redirects, which is all that parsing its pages needs. */
export function listRelease(source: ReleaseSource, skipped: ReadonlySet<string>): Release {
  return findFiles(source, skipped).release
}

function findFiles(
  source: ReleaseSource,
  skipped: ReadonlySet<string>,
): { layout: Layout; release: Release } {
  const { root, filePrefix, version } = source
  const detected = detectLayout(root, skipped)
  if (!detected) {
    const where = version ? `version ${version}` : root
    throw new NoPagesError(
      `no pages in ${where}: expected .md or .mdx files, in content/<section>/ or in the folder itself`,
    )
  }
  const { layout, files } = detected
  const fileOf = (folder: string, path: string): string =>
    filePrefix + (folder === '.' ? path : `${folder}/${path}`)

  const pages: Page[] = []
  const partials: string[] = []
  const assets = new Map<string, string>()
  const present = new Set(files)
  for (const path of files) {
    const file = fileOf(layout.pagesFolder, path)
    const pagePath = pagePathOf(path, layout, present)
    if (layout.isPartial(path)) partials.push(file)
    else if (layout.assetFolders.some(({ folder }) => file.startsWith(`${filePrefix}${folder}/`))) continue
    else if (pagePath !== undefined) pages.push(pageAt(pagePath, file, version, layout))
    else if (mediaFile.test(path)) assets.set(`/${path.normalize()}`, file)
  }
  for (const { folder, route } of layout.assetFolders) {
    for (const path of walk(root, folder)) assets.set(`${route}/${path.normalize()}`, fileOf(folder, path))
  }
  const includes = layout.includes(filePrefix)
  const found = { pages, partials, assets, includes, expectsFrontMatter: !layout.bare }
  const unread = { linkBase: '', sections: [], redirectsFile: undefined, redirects: [], faults: [] }
  return { layout, release: { ...source, ...found, ...unread } }
}

/** A README is a note to contributors, except in a bare folder, where it stands in for a missing index. */
function pagePathOf(path: string, layout: Layout, present: ReadonlySet<string>): string | undefined {
  const pagePath = layout.pagePath(path)?.normalize()
  if (pagePath === undefined || !/(?:^|\/)README\.md$/.test(path)) return pagePath
  if (!layout.bare) return undefined
  const index = posix.join(posix.dirname(path), 'index')
  return present.has(`${index}.md`) || present.has(`${index}.mdx`) ? pagePath : index.normalize()
}

export function pageAt(pagePath: string, file: string, version: string, layout: Layout): Page {
  const segments = pagePath.split('/')
  // An older release needs sections even when bare, as its version goes after them in URLs.
  const section = segments.length > 1 && (!layout.bare || version) ? (segments.shift() ?? '') : ''
  const isIndex = segments.at(-1)?.toLowerCase() === 'index'
  const slug = (isIndex ? segments.slice(0, -1) : segments).join('/')
  return { file, section, slug, route: routeOf(section, version, slug), version, isIndex }
}
