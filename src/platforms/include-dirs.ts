import { basename, dirname, resolve } from 'node:path'
import { UserError } from '../base/errors.ts'
import { isHidden } from '../base/files/boundary.ts'
import { joinFile, relativeFile } from '../base/files/paths.ts'
import type { Sources } from '../base/files/sources.ts'
import type { SiteConfig } from '../site/config/schema.ts'
import type { IncludeDir } from '../site/model/model.ts'

/** The config's `includeDirs` as paths from the site's folder. Each must be a part of the repository that may be published. */
export function includePathsOf({ includeDirs = [] }: SiteConfig, root: string, sources: Sources): string[] {
  const boundary = sources.boundaryOf('')
  return includeDirs.map((written) => {
    const path = resolve(root, written.replaceAll('\\', '/'))
    const access = boundary.access(path)
    // Without git, nothing says where the repository ends, and a folder beside the site is taken to be in it.
    const isBeside = !boundary.hasGit && dirname(path) === dirname(root) && !isHidden(basename(path))
    if (access !== 'open' && !(access === 'outside' && isBeside && !sources.disk.isLinked(path)))
      throw new UserError(`includeDirs names ${written}, which ${boundary.explain(path, access)}`)
    return relativeFile(root, path) || '.'
  })
}

/** Those folders for one release. `locate` gives where one lies that is outside the release's own. */
export function includeDirsOf(
  paths: string[],
  filePrefix: string,
  locate: (path: string) => string,
): IncludeDir[] {
  return paths.map((path) => ({
    prefix: joinFile(filePrefix, `${path}/`),
    root: path.split('/')[0] === '..' ? locate(path) : undefined,
  }))
}
