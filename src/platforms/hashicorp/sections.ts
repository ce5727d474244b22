import type { PendingFinding } from '../../base/finding.ts'
import { readDataFile } from '../../formats/data/data-file.ts'
import type { Tree } from '../../site/contract/tree.ts'
import type { Conventions, Page, Release, Section } from '../../site/model/model.ts'
import { navFromFolders } from '../kit/nav-from-folders.ts'
import type { NavFormat } from '../kit/nav-reader.ts'
import { NavReader, navFileAmong } from '../kit/nav-reader.ts'
import { sectionsOf } from '../kit/release.ts'
import { readCategories } from './nav-categories.ts'

export interface NavFiles {
  /** The files that may hold a section's navigation, from the tree's folder and without their extensions. */
  navNames(section: string): string[]
  navFormat: NavFormat
}

/** A section for each name that the pages have, with its navigation from a file or else from its folders. */
export async function loadSections(
  pages: Page[],
  tree: Tree,
  files: NavFiles,
): Promise<Pick<Release, 'sections' | 'findings'>> {
  const sections = sectionsOf(pages, tree)
  const findings: PendingFinding[] = []
  for (const section of sections) {
    const file = navFileAmong(files.navNames(section.name), (path) => tree.has(path))
    if (file === undefined) continue
    const slugs = new Set(pages.filter((page) => page.section === section.name).map((page) => page.slug))
    Object.assign(section, await loadNav(tree, file, files.navFormat, slugs, findings))
  }
  return { sections, findings }
}

export function navigationMover(
  tree: Tree,
  { navNames, navFormat }: NavFiles,
): Conventions['moveNavigation'] {
  const filesOf = (section: string): string[] => navNames(section).map((name) => tree.fileOf(name))
  return async (move, changes, titleOf) => {
    const { NavigationMove } = await import('./move-nav.ts')
    await new NavigationMove(move, changes, titleOf, filesOf, navFormat === readCategories).plan()
  }
}

async function loadNav(
  tree: Tree,
  file: string,
  format: NavFormat,
  slugs: Set<string>,
  findings: PendingFinding[],
): Promise<Pick<Section, 'nav' | 'navFile' | 'navComplete'>> {
  const navFile = tree.fileOf(file)
  const data = await readDataFile(tree.sources, navFile)
  const reader = new NavReader(data)
  for (const { unreadable, at, message, suggestion } of data.findings) {
    findings.push({
      rule: unreadable ? 'unreadable-file' : 'nav-invalid',
      at,
      message,
      suggestion,
    })
  }
  const list = Array.isArray(data.value) ? data.value : undefined
  if (!list && data.findings.length === 0) reader.invalid([], 'the navigation must be a list of entries')
  const nav = list ? format(list, reader, slugs) : navFromFolders(slugs)
  // What was recovered from a broken file may only look wrong because of the break.
  if (data.complete) findings.push(...reader.findings)
  return { nav, navFile, navComplete: list !== undefined && data.complete && reader.complete }
}
