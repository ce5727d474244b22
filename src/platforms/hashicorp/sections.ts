import type { PendingFinding } from '../../base/finding.ts'
import { readDataFile } from '../../formats/data/data-file.ts'
import type { Tree } from '../../site/contract/tree.ts'
import type { Page, Release, Section } from '../../site/model/model.ts'
import { routeOf, titleFromName } from '../../site/model/routes.ts'
import { navFromFolders } from '../kit/nav-from-folders.ts'
import type { NavFormat } from '../kit/nav-reader.ts'
import { NavReader } from '../kit/nav-reader.ts'

const dataExtensions = ['json', 'js', 'mjs', 'cjs', 'JSON']
const readingOrder = ['', 'docs']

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
  const rank = (name: string): number =>
    readingOrder.includes(name) ? readingOrder.indexOf(name) : readingOrder.length
  const names = [...new Set(pages.map((page) => page.section))].sort((a, b) => rank(a) - rank(b))
  const sections: Section[] = []
  const findings: PendingFinding[] = []
  for (const name of names) {
    const slugs = new Set(pages.filter((page) => page.section === name).map((page) => page.slug))
    const identity = {
      name,
      title: titleFromName(name || 'overview'),
      route: routeOf(name, tree.source.version, ''),
    }
    const file = navFileAmong(files.navNames(name), (path) => tree.has(path))
    const nav =
      file === undefined
        ? { nav: navFromFolders(slugs), navFile: undefined, navComplete: true }
        : await loadNav(tree, file, files.navFormat, slugs, findings)
    sections.push({ ...identity, ...nav })
  }
  return { sections, findings }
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

export function navFileAmong(names: string[], exists: (path: string) => boolean): string | undefined {
  return names.flatMap((name) => dataExtensions.map((end) => `${name}.${end}`)).find(exists)
}
