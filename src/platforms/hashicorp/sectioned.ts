import { posix } from 'node:path'
import { loadRedirects, redirectsFileNames } from '../../formats/redirects/load.ts'
import type { Platform, Scope, TreeReading } from '../../site/contract/platform.ts'
import { certainty } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { emptyRelease, mediaFile, notDocumentation } from '../../site/contract/tree.ts'
import type { Conventions, IncludeSyntax, Page, Release } from '../../site/model/model.ts'
import { routeOf } from '../../site/model/routes.ts'
import { includesFrom } from '../kit/includes.ts'
import { inferLinkBase } from './base-path.ts'
import { hashicorp } from './dialect.ts'
import { readCategories } from './nav-categories.ts'
import { readNavData } from './nav-data.ts'
import type { NavFiles } from './sections.ts'
import { loadSections, navFileAmong } from './sections.ts'

/** A tree that keeps its pages in one folder, with a section in each folder of that. Paths are from the tree's own. */
export interface SectionedTree extends NavFiles {
  pagesFolder: string
  /** Folders that are served as they are, each at a URL path. */
  assetFolders: Array<{ folder: string; route: string }>
  /** Whether a file of the pages folder, named from that folder, is a partial. */
  isPartial(path: string): boolean
  /** The page's path without its extensions, or nothing for a file that is no page. */
  pagePath(path: string): string | undefined
  includes(tree: Tree): IncludeSyntax
  newRedirectsFile: string
  /** A bare folder has one sidebar, and needs no front matter. */
  bare?: true
  /** What becomes of a file that is no page, partial or media: it is served, its site makes a page of it, or neither. */
  otherFile?(path: string): 'served' | { supplies: string } | undefined
}

const manyStrays = 3

/** `<folder>/<section>/`, with `<folder>/partials/`, `data/<section>-nav-data.json` and `public/`. */
export function sectionsIn(pagesFolder: string): SectionedTree {
  return {
    pagesFolder,
    assetFolders: [{ folder: 'public', route: '' }],
    isPartial: (path) => path.startsWith('partials/'),
    pagePath: (path) => /^(.+)\.(?:mdx?|markdown)$/i.exec(path)?.[1],
    navNames: (section) => [`data/${section}-nav-data`],
    navFormat: readNavData,
    includes: (tree) => includesFrom(tree.fileOf(pagesFolder, 'partials')),
    newRedirectsFile: 'redirects.js',
  }
}

/** The layout of such a tree. Its signs are a navigation file of one of its sections, or one of `otherSigns`. */
export function sectionedPlatform(name: string, form: SectionedTree, otherSigns: string[] = []): Platform {
  return {
    name,
    detect(tree): number {
      const sections = [...new Set(pagePathsIn(tree, form).map((path) => path.split('/')[0] ?? ''))]
      const has = (path: string): boolean => tree.has(path)
      const isSigned = otherSigns.some(has) || navFileAmong(sections.flatMap(form.navNames), has)
      return sections.length > 0 && isSigned ? certainty.likely : 0
    },
    coverage: (tree) => pagePathsIn(tree, form).length,
    async read(tree, scope): Promise<TreeReading | undefined> {
      const release = await readSectioned(tree, form, scope)
      return (
        release && {
          releases: [release],
          notes: scope.pagesOnly ? [] : [...passedOverNotes(tree, form), ...strayNotes(tree, form, release)],
        }
      )
    },
  }
}

function pagePathsIn(tree: Tree, form: SectionedTree): string[] {
  return tree.files(form.pagesFolder).filter((path) => !form.isPartial(path) && form.pagePath(path))
}

export function passedOverNotes(
  tree: Tree,
  { pagesFolder, assetFolders }: Pick<SectionedTree, 'pagesFolder' | 'assetFolders'>,
): string[] {
  return tree.notesOn([pagesFolder, ...assetFolders.map(({ folder }) => folder)])
}

function strayNotes(tree: Tree, { pagesFolder, assetFolders }: SectionedTree, { pages }: Release): string[] {
  const read = [pagesFolder, ...assetFolders.map(({ folder }) => folder)]
  const strays = tree
    .documents(read)
    .filter((path) => !notDocumentation.test(path) && !read.some((folder) => path.startsWith(`${folder}/`)))
  if (strays.length < Math.max(manyStrays, pages.length / 10)) return []
  return [
    `${strays.length} Markdown files lie outside ${pagesFolder}/ and are not read, such as ${strays[0]}. --layout bare reads the whole folder.`,
  ]
}

export async function readSectioned(
  tree: Tree,
  form: SectionedTree,
  { pagesOnly }: Scope,
): Promise<Release | undefined> {
  const release = listSectioned(tree, form)
  if (release.pages.length === 0) return undefined
  if (pagesOnly) return release
  const { sections, findings } = await loadSections(release.pages, tree, form)
  const redirectsFile = redirectsFileNames.find((name) => tree.has(name))
  const redirects = redirectsFile ? await loadRedirects(tree.sources, tree.fileOf(redirectsFile)) : undefined
  return {
    ...release,
    linkBase: inferLinkBase(release.pages, tree.sources),
    sections,
    redirectsFile: redirectsFile && tree.fileOf(redirectsFile),
    redirects: redirects?.rules ?? [],
    findings: [
      ...findings,
      ...(redirects?.findings ?? []).map((finding) =>
        release.version ? { ...finding, fix: undefined } : finding,
      ),
    ],
  }
}

/** A release without its navigation and redirects. */
export function listSectioned(tree: Tree, form: SectionedTree): Release {
  const { version } = tree.source
  const files = tree.files(form.pagesFolder)
  const present = new Set(files)
  const pages: Page[] = []
  const partials: string[] = []
  // HashiCorp's site adds pages from other repositories to a section that has a manifest.
  const externalRoutes = tree.names('data').flatMap(
    (name) =>
      /^(.+)-manifest\.json$/
        .exec(name)
        ?.slice(1)
        .map((section) => `/${section}`) ?? [],
  )
  const assets = new Map<string, string>()
  for (const path of files) {
    const file = tree.fileOf(form.pagesFolder, path)
    const pagePath = pagePathOf(path, form, present)
    if (form.isPartial(path)) partials.push(file)
    else if (form.assetFolders.some(({ folder }) => file.startsWith(tree.fileOf(folder, '')))) continue
    else if (pagePath !== undefined) pages.push(pageAt(pagePath, file, version, form))
    else {
      const other = mediaFile.test(path) ? 'served' : form.otherFile?.(path)
      if (other === 'served') assets.set(`/${path.normalize()}`, file)
      else if (other) externalRoutes.push(other.supplies)
    }
  }
  for (const { folder, route } of form.assetFolders) {
    for (const path of tree.files(folder, { isPublic: true }))
      assets.set(`${route}/${path.normalize()}`, tree.fileOf(folder, path))
  }
  return {
    ...emptyRelease(tree.source),
    dialect: hashicorp,
    conventions: conventionsOf(tree, form),
    pages,
    partials,
    assets,
    externalRoutes,
    includes: form.includes(tree),
    expectsFrontMatter: !form.bare,
  }
}

function conventionsOf(tree: Tree, form: SectionedTree): Conventions {
  const pagesFolder = tree.fileOf(form.pagesFolder) || '.'
  return {
    pagesFolder,
    pageAt(file, wasIndex): Page | undefined {
      const path = posix.relative(pagesFolder, file)
      const pagePath = form.pagePath(path)?.normalize()
      if (pagePath === undefined || /(?:^|\/)(?:\.|node_modules\/)/.test(path) || form.isPartial(path))
        return undefined
      return pageAt(
        wasIndex ? pagePath.replace(/(?<=^|\/)README$/, 'index') : pagePath,
        file,
        tree.source.version,
        form,
      )
    },
    assetAt: (file) => `/${posix.relative(pagesFolder, file)}`,
    navNames: (section) => form.navNames(section).map((name) => tree.fileOf(name)),
    navByCategory: form.navFormat === readCategories,
    newRedirectsFile: tree.fileOf(form.newRedirectsFile),
  }
}

/** A README is a note to contributors, except in a bare folder, where it stands in for a missing index. */
function pagePathOf(path: string, form: SectionedTree, present: ReadonlySet<string>): string | undefined {
  const pagePath = form.pagePath(path)?.normalize()
  if (pagePath === undefined || !/(?:^|\/)README\.md$/.test(path)) return pagePath
  if (!form.bare) return undefined
  const index = posix.join(posix.dirname(path), 'index')
  return present.has(`${index}.md`) || present.has(`${index}.mdx`) ? pagePath : index.normalize()
}

export function pageAt(pagePath: string, file: string, version: string, form: SectionedTree): Page {
  const segments = pagePath.split('/')
  // An older release needs sections even when bare, as its version goes after them in URLs.
  const section = segments.length > 1 && (!form.bare || version) ? (segments.shift() ?? '') : ''
  const isIndex = segments.at(-1)?.toLowerCase() === 'index'
  const slug = (isIndex ? segments.slice(0, -1) : segments).join('/')
  return { file, section, slug, route: routeOf(section, version, slug), version, release: version, isIndex }
}
