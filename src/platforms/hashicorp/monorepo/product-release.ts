import { join } from 'node:path'
import { relativeFile } from '../../../base/files/paths.ts'
import { once } from '../../../base/runtime/once.ts'
import { under } from '../../../base/text/url.ts'
import { mediaFile, Tree } from '../../../site/contract/tree.ts'
import type {
  IncludeSyntax,
  Page,
  ProductSection,
  ProductVersion,
  Release,
} from '../../../site/model/model.ts'
import { routeOf, titleFromName } from '../../../site/model/routes.ts'
import { includesFrom } from '../../kit/includes.ts'
import { listRelease } from '../../kit/release.ts'
import { readNavData } from '../nav-data.ts'
import type { NavFiles } from '../sections.ts'
import { loadSections, navigationMover } from '../sections.ts'
import type { ProductEntry } from './catalog.ts'
import { unifiedDialect } from './dialect.ts'

/** What all of a host's releases share. */
export interface MonorepoFolders {
  /** The site's own folder, which files are named from. */
  site: Tree
  /** Absolute. */
  root: string
  mount: string
  /** Partials that are not one release's own, by the absolute path of their folder. */
  sharedIn(folder: string): string[]
}

/** Folders of a release that are served, each at a URL path. */
const assetFolders = [
  ['public', ''],
  ['images', '/images'],
  ['img', '/img'],
] as const

export function folderOf(
  product: ProductEntry,
  version: ProductVersion,
  { root }: Pick<MonorepoFolders, 'root'>,
): string {
  return join(root, product.folder, version.label)
}

/** The tree of a folder anywhere on the host, whose files are named from the site's own folder. */
export function treeAt(folder: string, site: Tree, identity = { version: '', label: '' }): Tree {
  const way = relativeFile(site.source.root, folder)
  return new Tree({ root: folder, filePrefix: way && `${way}/`, ...identity }, site.sources)
}

export function sharedPartialFolders(product: ProductEntry, root: string): [own: string, global: string] {
  return [join(root, product.folder, 'global/partials'), join(root, 'content/global/partials')]
}

/** One version of a product, without its navigation and redirects. */
export function listProductRelease(
  product: ProductEntry,
  version: ProductVersion,
  monorepo: MonorepoFolders,
): Release {
  const identity = { version: version.isLatest ? '' : version.name, label: version.label || 'Latest' }
  const tree = treeAt(folderOf(product, version, monorepo), monorepo.site, identity)
  const pagesFolder = tree.fileOf(product.contentDir)
  const partialsFolder = `${product.contentDir.split('/')[0]}/partials`
  const shared = sharedPartialFolders(product, monorepo.root)

  const pageAt = (file: string): Page | undefined => {
    const path = under(pagesFolder, file)?.slice(1).normalize()
    const section = product.sections.find(({ name }) => path?.startsWith(`${name}/`))
    if (!section || !path?.endsWith('.mdx')) return undefined
    const name = path.slice(section.name.length + 1, -'.mdx'.length)
    const slug = name.replace(/(?:^|\/)index$/, '')
    const route = sectionRoute(section, identity.version, monorepo.mount) + (slug && `/${slug}`)
    return {
      file,
      section: section.name,
      slug,
      route,
      version: identity.version,
      release: version.id,
      isIndex: slug !== name,
    }
  }

  const filesIn = (section: string, within?: string): string[] =>
    tree
      .files(`${product.contentDir}/${section}`, { within })
      .map((path) => `${pagesFolder}/${section}/${path}`)
  const files = once(() => product.sections.flatMap(({ name }) => filesIn(name)))
  // A page is one object, however it was found.
  const found = new Map<string, Page | undefined>()
  const pagesAmong = (list: string[]): Page[] =>
    list.flatMap((file) => (found.has(file) ? found : found.set(file, pageAt(file))).get(file) ?? [])
  let pages: Page[] | undefined
  let assets: Map<string, string> | undefined
  let partials: string[] | undefined
  return {
    ...listRelease(tree, { dialect: unifiedDialect, folders: [] }),
    id: version.id,
    edition: { product, version },
    linkBase: monorepo.mount,
    expectsFrontMatter: true,
    // A release that is only linked to never needs these lists.
    get pages(): Page[] {
      pages ??= pagesAmong(files())
      return pages
    },
    get pagesInFolder(): Release['pagesInFolder'] {
      return pages ? undefined : (section, folder) => pagesAmong(filesIn(section, folder))
    },
    get partials(): string[] {
      partials ??= tree.files(partialsFolder).map((path) => tree.fileOf(partialsFolder, path))
      return partials
    },
    get assets(): Map<string, string> {
      assets ??= new Map([
        ...files()
          .filter((file) => mediaFile.test(file))
          .map((file) => [file.slice(pagesFolder.length), file] as const),
        ...assetFolders.flatMap(([folder, route]) =>
          tree
            .files(folder)
            .map((path) => [`${route}/${path.normalize()}`, tree.fileOf(folder, path)] as const),
        ),
      ])
      return assets
    },
    get sharedPartials(): string[] {
      return shared.flatMap((folder) => monorepo.sharedIn(folder))
    },
    assetBase: routeOf(monorepo.mount === '' ? product.name : '', identity.version, ''),
    includes: includesOf(tree.fileOf(partialsFolder), relativeFile(monorepo.site.source.root, shared[1])),
    conventions: {
      pagesFolder,
      pageAt,
      moveNavigation: navigationMover(tree, navFiles),
      newRedirectsFile: product.newRedirectsFile && tree.fileOf(product.newRedirectsFile),
    },
  }
}

/** A route is from the mount. That of a page elsewhere on the host is its whole path. */
function sectionRoute({ path }: ProductSection, version: string, mount: string): string {
  return (under(mount, path) ?? path) + (version && `/${version}`)
}

const navFiles: NavFiles = {
  navNames: (section) => [`data/${section.replaceAll('/', '-')}-nav-data`],
  navFormat: readNavData,
}

/** Each form of include names one file: `@global/…` the host's, and any other from the release's own folder. */
function includesOf(own: string, global: string): IncludeSyntax {
  const [inOwn, inGlobal] = [includesFrom(own), includesFrom(global)]
  const mark = '@global/'
  return {
    match: inOwn.match,
    namesIn: inOwn.namesIn,
    candidates: (name, from) =>
      name.startsWith(mark)
        ? inGlobal.candidates(name.slice(mark.length), from)
        : inOwn.candidates(name, from),
    nameOf: (file) => (under(global, file) === undefined ? inOwn.nameOf(file) : mark + inGlobal.nameOf(file)),
  }
}

export async function addNavigation(release: Release, monorepo: MonorepoFolders): Promise<void> {
  const tree = treeAt(release.root, monorepo.site, { version: release.version, label: release.label })
  const { sections, findings } = await loadSections(release.pages, tree, navFiles)
  for (const section of sections) {
    const served = release.edition?.product.sections.find(({ name }) => name === section.name)
    if (served) section.route = sectionRoute(served, release.version, monorepo.mount)
    section.title = titleFromName(section.name.replaceAll('/', ' '))
  }
  release.sections = sections
  release.findings.push(...findings)
}
