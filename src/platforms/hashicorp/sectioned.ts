import { posix } from 'node:path'
import { loadRedirects, redirectsFileNames } from '../../formats/redirects/load.ts'
import type { Platform, Scope, TreeReading } from '../../site/contract/platform.ts'
import { certainty } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { notDocumentation } from '../../site/contract/tree.ts'
import type { IncludeSyntax, Release } from '../../site/model/model.ts'
import { includesFrom } from '../kit/includes.ts'
import { navFileAmong } from '../kit/nav-reader.ts'
import type { Place } from '../kit/release.ts'
import { listRelease, placeInSections } from '../kit/release.ts'
import { inferLinkBase } from './base-path.ts'
import { hashicorp } from './dialect.ts'
import { readNavData } from './nav-data.ts'
import type { NavFiles } from './sections.ts'
import { loadSections, navigationMover } from './sections.ts'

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
      const sections = tree.names(form.pagesFolder)
      const has = (path: string): boolean => tree.has(path)
      if (!otherSigns.some(has) && !navFileAmong(sections.flatMap(form.navNames), has)) return 0
      // A glance into the sections mostly spares listing them.
      const isPage = (path: string): unknown => !form.isPartial(path) && form.pagePath(path)
      const showsPage = sections.some((section) =>
        tree.names(`${form.pagesFolder}/${section}`).some((name) => isPage(`${section}/${name}`)),
      )
      return showsPage || pagePathsIn(tree, form).length > 0 ? certainty.likely : 0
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
function listSectioned(tree: Tree, form: SectionedTree): Release {
  const { pagesFolder: folder, isPartial, bare } = form
  const present = new Set(tree.files(folder))
  const place = (path: string, wasIndex?: boolean): Place | undefined => {
    const name = pagePathOf(path, form, present, wasIndex)
    return name === undefined ? undefined : placeInSections(name, !bare || tree.source.version !== '')
  }
  const release = listRelease(tree, {
    dialect: hashicorp,
    folders: [{ folder, place, isPartial, route: '' }],
    publicFolders: form.assetFolders,
    includes: form.includes(tree),
    expectsFrontMatter: !bare,
    // HashiCorp's site adds pages from other repositories to a section that has a manifest.
    externalRoutes: tree
      .names('data')
      .flatMap((name) => /^.+(?=-manifest\.json$)/.exec(name)?.map((section) => `/${section}`) ?? []),
    conventions: {
      newRedirectsFile: tree.fileOf(form.newRedirectsFile),
      moveNavigation: navigationMover(tree, form),
    },
  })
  if (!form.otherFile) return release
  const taken = new Set([
    ...release.pages.map(({ file }) => file),
    ...release.partials,
    ...release.assets.values(),
  ])
  for (const path of [...present].filter((each) => !taken.has(tree.fileOf(folder, each)))) {
    const other = form.otherFile(path)
    if (other === 'served') release.assets.set(`/${path.normalize()}`, tree.fileOf(folder, path))
    else if (other) release.externalRoutes.push(other.supplies)
  }
  return release
}

/** A README is a note to contributors, except in a bare folder, where it stands in for a missing index. */
function pagePathOf(
  path: string,
  form: SectionedTree,
  present: ReadonlySet<string>,
  wasIndex = false,
): string | undefined {
  const pagePath = /(?:^|\/)(?:\.(?!well-known)|node_modules\/)/.test(path) ? undefined : form.pagePath(path)
  if (pagePath === undefined || !/(?:^|\/)README\.md$/.test(path)) return pagePath
  if (!form.bare && !wasIndex) return undefined
  const index = posix.join(posix.dirname(path), 'index')
  return !wasIndex && (present.has(`${index}.md`) || present.has(`${index}.mdx`)) ? pagePath : index
}
