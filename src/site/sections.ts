import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Fault } from '../check/finding.ts'
import { readDataFile } from '../source/data-file.ts'
import type { Layout } from './layouts/layout.ts'
import type { Page, Section } from './model.ts'
import { navFromFolders } from './nav/from-folders.ts'
import { NavReader } from './nav/reader.ts'
import { routeOf, titleFromName } from './routes.ts'

const dataExtensions = ['json', 'js', 'mjs', 'cjs', 'JSON']
const readingOrder = ['', 'docs']

export interface SectionSource {
  root: string
  filePrefix: string
  layout: Layout
  version: string
}

export async function loadSections(
  pages: Page[],
  source: SectionSource,
): Promise<{ sections: Section[]; faults: Fault[] }> {
  const rank = (name: string): number =>
    readingOrder.includes(name) ? readingOrder.indexOf(name) : readingOrder.length
  const names = [...new Set(pages.map((page) => page.section))].sort((a, b) => rank(a) - rank(b))
  const sections: Section[] = []
  const faults: Fault[] = []
  for (const name of names) {
    const slugs = new Set(pages.filter((page) => page.section === name).map((page) => page.slug))
    const identity = {
      name,
      title: titleFromName(name || 'overview'),
      route: routeOf(name, source.version, ''),
    }
    sections.push({ ...identity, ...(await loadNav(name, slugs, source, faults)) })
  }
  return { sections, faults }
}

async function loadNav(
  section: string,
  slugs: Set<string>,
  { root, filePrefix, layout }: SectionSource,
  faults: Fault[],
): Promise<Pick<Section, 'nav' | 'navFile' | 'navComplete'>> {
  const file = navFileOf(section, root, layout)
  if (file === undefined) return { nav: navFromFolders(slugs), navFile: undefined, navComplete: true }

  const navFile = filePrefix + file
  const data = await readDataFile(root, file)
  const reader = new NavReader({ ...data, locate: (path) => ({ ...data.locate(path), file: navFile }) })
  for (const { unreadable, at, message, suggestion } of data.problems) {
    faults.push({
      rule: unreadable ? 'unreadable-file' : 'nav-invalid',
      at: { ...at, file: navFile },
      message,
      suggestion,
    })
  }
  const list = Array.isArray(data.value) ? data.value : undefined
  if (!list && data.problems.length === 0) reader.invalid([], 'the navigation must be a list of entries')
  const nav = list ? layout.navFormat(list, reader, slugs) : navFromFolders(slugs)
  // What was recovered from a broken file may only look wrong because of the break.
  if (data.complete) faults.push(...reader.faults)
  return { nav, navFile, navComplete: list !== undefined && data.complete && reader.complete }
}

export function navFileOf(section: string, root: string, layout: Layout): string | undefined {
  const candidates = layout
    .navNames(section)
    .flatMap((name) => dataExtensions.map((end) => `data/${name}.${end}`))
  return candidates.find((candidate) => existsSync(join(root, candidate)))
}
