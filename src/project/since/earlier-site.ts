import { existsSync, realpathSync } from 'node:fs'
import { join, relative } from 'node:path'
import { UserError } from '../../base/errors.ts'
import { OverlayFs } from '../../base/files/overlay-fs.ts'
import { isInside, relativeFile } from '../../base/files/paths.ts'
import type { PendingFinding } from '../../base/finding.ts'
import type { Changes } from '../../base/git/changes.ts'
import { withMirror } from '../../base/git/mirror.ts'
import { NoPagesError } from '../../platforms/load.ts'
import { configuredReleases } from '../../site/model/lookup.ts'
import type { Site } from '../../site/model/model.ts'
import type { Project } from '../project.ts'

/**
 * Gives `work` the site as it was before the changes, judged by today's config so that only its content differs.
 * It is nothing when there were no pages then.
 */
export async function withEarlierSite<Result>(
  now: Site,
  changes: Changes,
  project: Project,
  work: (before: Site | undefined) => Promise<Result>,
): Promise<Result> {
  const whole = now.monorepo?.root ?? now.root
  const [lost] = changes.unreadable.filter((path) => isInside(whole, path) || isInside(path, whole))
  if (lost)
    throw notWhole(
      `the submodule ${relativeFile(changes.top, lost)} lacks its earlier commit; run git submodule update --init there, with its history`,
    )
  const read = async (dir: string, disk: OverlayFs): Promise<Result> =>
    work(await loadEarlier(now, project, dir, disk))
  if (!changes.touchesLinks && !runsCode(now, changes)) return read(now.root, new OverlayFs(changes.earlier))
  return withMirror(changes, whole, (copy) =>
    read(
      join(copy, relative(changes.top, now.root)),
      new OverlayFs(new Map(), { copy, original: changes.top }),
    ),
  )
}

/** A navigation or redirects module may read anything around it, so it needs the earlier files to be real. */
function runsCode({ releases, root }: Site, { earlier }: Changes): boolean {
  const files = releases.flatMap(({ redirectsFile, sections }) => [
    redirectsFile,
    ...sections.map(({ navFile }) => navFile),
  ])
  const changed = [...earlier.keys()].map((path) => relativeFile(root, path))
  return [...files, ...changed].some((file) =>
    /^(?!\.\.)(?:.*\/)?(?:redirects|data\/[^/]+)\.[cm]?js$/.test(file ?? ''),
  )
}

async function loadEarlier(
  now: Site,
  project: Project,
  dir: string,
  disk: OverlayFs,
): Promise<Site | undefined> {
  const olderReleases = configuredReleases(now).map((source) => {
    const then = join(dir, source.filePrefix)
    return dir !== now.root && existsSync(then) ? { ...source, root: realpathSync.native(then) } : source
  })
  const also = now.releases.map(({ id }) => id)
  // A version that the flag names may be newer than the revision.
  const versions =
    now.monorepo && project.options.versions?.filter((name) => name === 'latest' || name === 'all')
  // The change may be the very one that moved the site to another layout.
  for (const layout of [now.layout, undefined]) {
    try {
      const { site: before } = await project.load({
        options: { dir, layout, versions },
        olderReleases,
        disk,
        also,
      })
      requireRedirects(before, now)
      return before
    } catch (error) {
      if (!(error instanceof NoPagesError)) throw error
    }
  }
  return undefined
}

/** Without its redirects, every link that needed one would pass for an old finding. */
function requireRedirects(before: Site, now: Site): void {
  const failureIn = ({ releases }: Site): PendingFinding | undefined =>
    releases.flatMap(({ redirects, redirectsFile, findings }) =>
      redirects.length > 0
        ? []
        : findings.filter(({ at, target }) => at.file === redirectsFile && target === undefined),
    )[0]
  const failure = failureIn(before)
  if (failure && !failureIn(now)) throw notWhole(`${failure.at.file}:${failure.at.line}: ${failure.message}`)
}

function notWhole(cause: string): UserError {
  return new UserError(`--since cannot read the earlier site whole, so it cannot tell what is new: ${cause}`)
}
