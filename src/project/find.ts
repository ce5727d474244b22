import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { OverlayFs } from '../base/files/overlay-fs.ts'
import { isInside, relativeFile } from '../base/files/paths.ts'
import { redirectsFileNames } from '../formats/redirects/load.ts'
import { generatorOf } from '../platforms/generators.ts'
import { detectPlatform, signsOf, treeIn } from '../platforms/index.ts'
import { foldersAbove, hasConfig, isRepositoryTop } from '../site/config/around.ts'
import { configFiles } from '../site/config/load.ts'
import { Project } from './project.ts'
import type { SiteState } from './state.ts'

const has = (folder: string, names: string[]): boolean => names.some((name) => existsSync(join(folder, name)))

const isSigned = (folder: string): boolean => signsOf(treeIn(folder)).certainty > 0

/**
 * The folder of the site that a file belongs to, going by the names around it. `current` is where the user works.
 * Both paths are absolute.
 */
export function findSiteOf(path: string, current: string): string {
  const folders = foldersAbove(path)
  // A section may have a folder called `pages` of its own, so the name alone is the weakest sign.
  const holdingPages = folders.filter(
    (folder) =>
      /^(?:content|pages|source)(?:\/|$)/.test(relativeFile(folder, path)) ||
      (isInside(join(folder, 'public'), path) && has(folder, ['content', 'pages'])),
  )
  const around = isInside(current, path) ? current : undefined
  const top = folders.find(isRepositoryTop) ?? around
  return (
    holdingPages.find(isSigned) ??
    folders.find((folder) => isPublishedFrom(folder, path)) ??
    holdingPages.find((folder) => folder === current && has(folder, ['content', 'data'])) ??
    holdingPages.find((folder) => has(folder, [...configFiles, ...redirectsFileNames, 'data'])) ??
    signedAmong(folders) ??
    (top !== undefined && detectPlatform(treeIn(top)).name === 'github' ? top : undefined) ??
    holdingPages[0] ??
    around ??
    dirname(path)
  )
}

/** Whether a generator whose config is in `folder` keeps its pages where `path` is. */
export function isPublishedFrom(folder: string, path: string): boolean {
  const generator = generatorOf(treeIn(folder))
  if (!generator) return false
  const pages = join(folder, generator.pagesFolder ?? '.')
  const isNote = /^[A-Z_-]+\.md$/.test(relativeFile(folder, path))
  return !isNote && (!existsSync(pages) || isInside(pages, path) || isInside(path, pages))
}

/** A docs folder may show the same signs as the site around it, which knows more. */
function signedAmong(folders: string[]): string | undefined {
  let found: string | undefined
  for (const folder of folders) {
    if (hasConfig(folder)) return folder
    const { certainty, unsupported } = signsOf(treeIn(folder))
    if (certainty > 0 && !unsupported) found = folder
    else if (found) break
  }
  return found
}

/** The site that a page or folder belongs to: in a monorepo all of it, as any product may link there. */
export async function openWholeSiteOf(
  path: string,
  current: string,
  disk?: OverlayFs,
): Promise<{ project: Project; state: SiteState }> {
  const own = new Project({ dir: findSiteOf(path, current) })
  const state = await own.load({ disk })
  const { monorepo, root } = state.site
  if (!monorepo) return { project: own, state }
  const project = new Project({ dir: monorepo.root })
  const also = [monorepo.releaseHolding(relativeFile(root, path)) ?? []].flat()
  return { project, state: await project.load({ disk, also }) }
}
