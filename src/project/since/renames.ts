import { existsSync } from 'node:fs'
import { relativeFile } from '../../base/files/paths.ts'
import type { Changes } from '../../base/git/changes.ts'
import { matchMoves } from '../../base/text/likeness.ts'
import type { Site } from '../../site/model/model.ts'

/** Where the earlier site's files are now. */
export function findRenames(before: Site, now: Site, changes: Changes): Map<string, string> {
  const changed = [...changes.earlier].map(([path, bytes]) => ({
    file: relativeFile(now.root, path),
    path,
    existed: bytes !== null,
  }))
  const texts = (site: Site, files: typeof changed): Map<string, string> =>
    new Map(
      files
        .filter(({ file }) => sourceFile.test(file))
        .map(({ file }) => [file, site.sources.text(file) ?? '']),
    )
  const gone = texts(
    before,
    changed.filter(({ path, existed }) => existed && !existsSync(path)),
  )
  const added =
    gone.size > 0
      ? texts(
          now,
          changed.filter(({ existed }) => !existed),
        )
      : new Map()
  return new Map([...intoNewVersions(before, now), ...matchMoves(gone, added)])
}

const sourceFile = /\.(?:mdx?|markdown|erb|jsonc?|[cm]?[jt]s|txt)$/i

/** A new version's folder starts as a copy of the one before it, and is not to blame for what it inherits. */
function intoNewVersions(before: Site, now: Site): Array<[string, string]> {
  return now.releases.flatMap(({ id, edition, filePrefix }) => {
    if (!edition || before.monorepo?.release(id)?.pages.length) return []
    const previous = before.releases.find((release) => release.edition?.product.name === edition.product.name)
    if (!previous || now.releases.some((release) => release.id === previous.id)) return []
    const { pages, partials, sections, redirectsFile } = previous
    const files = [
      ...pages.map(({ file }) => file),
      ...partials,
      ...sections.flatMap(({ navFile }) => navFile ?? []),
      ...(redirectsFile ? [redirectsFile] : []),
    ]
    return files.map((file): [string, string] => [file, filePrefix + file.slice(previous.filePrefix.length)])
  })
}
