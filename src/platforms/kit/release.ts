import { posix } from 'node:path'
import type { Tree } from '../../site/contract/tree.ts'
import { mediaFile } from '../../site/contract/tree.ts'
import type { Conventions, NavNode, Page, Release, Section } from '../../site/model/model.ts'
import { routeOf, titleFromName } from '../../site/model/routes.ts'
import { noIncludes } from './includes.ts'
import { navFromFolders } from './nav-from-folders.ts'

export type Place = Pick<Page, 'section' | 'slug' | 'isIndex'>

/** A folder of pages, and how each of its files becomes a URL. Paths are from that folder. */
export interface PageFolder {
  /** From the tree's folder. */
  folder: string
  /** Nothing for a file that is no page. `wasIndex` is set for a file that is gone, and was its folder's index. */
  place(path: string, wasIndex?: boolean): Place | undefined
  isPartial?(path: string): boolean
  /** Which of its other files are served. By default, images, videos and PDFs are. */
  isAsset?(path: string): boolean
  /** Its files, where some of those in it do not count. */
  paths?: string[]
  /** The route at which the images among its pages are served. */
  route: string
}

export interface ReleasePlan
  extends Pick<Release, 'dialect'>,
    Partial<Omit<Release, 'conventions' | 'dialect'>> {
  folders: PageFolder[]
  /** Folders that are served as they are, each at a route. */
  publicFolders?: Array<{ folder: string; route: string; takesGenerated?: false | undefined }>
  conventions?: Partial<Conventions>
}

export function pageAt({ source: { version } }: Tree, file: string, { section, slug, isIndex }: Place): Page {
  return { file, section, slug, route: routeOf(section, version, slug), version, release: version, isIndex }
}

/** Finds a tree's pages, partials and assets. Its navigation and redirects are the platform's to add. */
export function listRelease(tree: Tree, { folders, publicFolders = [], ...given }: ReleasePlan): Release {
  const pages: Page[] = []
  const partials: string[] = []
  const assets = new Map<string, string>()
  const isPublic = (file: string): boolean =>
    publicFolders.some(({ folder }) => file.startsWith(tree.fileOf(folder, '')) && folder !== '.')
  for (const { folder, place, isPartial, isAsset, route, paths = tree.files(folder) } of folders) {
    for (const path of paths) {
      const file = tree.fileOf(folder, path)
      if (isPartial?.(path)) partials.push(file)
      else if (!isPublic(file)) {
        const found = place(path)
        if (found) pages.push(pageAt(tree, file, found))
        else if (isAsset?.(path) ?? mediaFile.test(path)) assets.set(`${route}/${path.normalize()}`, file)
      }
    }
  }
  for (const { folder, route, takesGenerated } of publicFolders)
    for (const path of tree.files(folder, { isPublic: true, takesGenerated }))
      assets.set(`${route}/${path.normalize()}`, tree.fileOf(folder, path))

  const pathIn = ({ folder }: PageFolder, file: string): string =>
    posix.relative(tree.fileOf(folder) || '.', file)
  const holding = (file: string): PageFolder | undefined =>
    folders.find((each) => !pathIn(each, file).startsWith('../'))
  const { version } = tree.source
  return {
    ...tree.source,
    id: version,
    assetBase: version && `/${version}`,
    linkBase: '',
    sections: [],
    pages,
    includes: noIncludes,
    expectsFrontMatter: false,
    assets,
    externalRoutes: [],
    redirectsFile: undefined,
    redirects: [],
    findings: [],
    ...given,
    partials: [...partials, ...(given.partials ?? [])],
    conventions: {
      pagesFolder: tree.fileOf(folders[0]?.folder ?? '.') || '.',
      pageAt(file, wasIndex): Page | undefined {
        const folder = holding(file)
        const path = folder && pathIn(folder, file)
        const found = path && !folder.isPartial?.(path) ? folder.place(path, wasIndex) : undefined
        return found && pageAt(tree, file, found)
      },
      ...given.conventions,
    },
  }
}

/** The place of a file whose URL is its path, where `index` takes its folder's. */
export function placeAt(section: string, name: string): Place {
  const slug = name.normalize().replace(/(?:^|\/)index$/i, '')
  return { section, slug, isIndex: slug !== name.normalize() }
}

/** In a tree with one sidebar, only an older release has sections, as its version goes after them in URLs. */
export function placeInSections(name: string, hasSections: boolean): Place {
  const [, section = '', rest = name] = (hasSections && /^([^/]+)\/(.*)$/s.exec(name.normalize())) || []
  return placeAt(section, rest)
}

/** A section for each name that the pages have, with navigation that follows its folders. */
export function sectionsOf(pages: Page[], { source: { version } }: Tree): Section[] {
  const readingOrder = ['', 'docs']
  const rank = (name: string): number =>
    readingOrder.includes(name) ? readingOrder.indexOf(name) : readingOrder.length
  return [...new Set(pages.map((page) => page.section))]
    .sort((a, b) => rank(a) - rank(b))
    .map((name) => {
      let nav: NavNode[] | undefined
      return {
        name,
        title: titleFromName(name || 'overview'),
        route: routeOf(name, version, ''),
        navFile: undefined,
        navComplete: true,
        // Sorting is slow, and most sections have a file instead.
        get nav(): NavNode[] {
          nav ??= navFromFolders(
            new Set(pages.filter((page) => page.section === name).map(({ slug }) => slug)),
          )
          return nav
        },
        set nav(given: NavNode[]) {
          nav = given
        },
      }
    })
}
