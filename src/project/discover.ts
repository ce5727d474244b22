import { join } from 'node:path'
import { isInside, relativeFile } from '../base/files/paths.ts'
import { exportMarker, isIgnoredName } from '../base/files/walk.ts'
import { generators } from '../platforms/generators.ts'
import { signsOf, treeIn } from '../platforms/index.ts'
import { configFiles } from '../site/config/load.ts'
import { notDocumentation } from '../site/contract/tree.ts'

/** A folder without any of these is no site, which spares most folders a closer look. */
const siteName = /^(?:docs|content|pages|source|docusaurus\.config\.\w+)$/

/**
 * The folders below `top` whose own files say that they are sites, outermost first. Paths are absolute, and the
 * folders in `skipped` are not entered.
 */
export function sitesUnder(top: string, skipped: string[]): string[] {
  const { boundary, sources } = treeIn(top)
  const found: string[] = []
  const queue = [top]
  for (const folder of queue) {
    const entries = sources.disk.entries(folder)
    const names = entries.map(({ name }) => name)
    // A submodule is another repository's affair.
    if (folder !== top && (names.includes('.git') || names.includes(exportMarker))) continue
    if (folder !== top && isSite(folder, names)) found.push(folder)
    for (const entry of entries) {
      const path = join(folder, entry.name)
      const isEntered =
        entry.isDirectory() &&
        !isIgnoredName(entry.name) &&
        !notDocumentation.test(`${relativeFile(top, path)}/`) &&
        !skipped.some((each) => isInside(each, path)) &&
        !boundary.isIgnored(path, true)
      if (isEntered) queue.push(path)
    }
  }
  return found
}

function isSite(folder: string, names: string[]): boolean {
  if (names.some((name) => configFiles.includes(name))) return true
  const mayBe = names.some((name) => siteName.test(name) || generators.some(({ sign }) => sign.test(name)))
  return mayBe && signsOf(treeIn(folder)).certainty > 0
}
