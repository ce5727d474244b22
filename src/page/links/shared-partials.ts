import { splitUrl } from '../../base/text/url.ts'
import { releaseOf } from '../../site/model/lookup.ts'
import type { Release, Site } from '../../site/model/model.ts'
import type { Link } from '../tree/facts.ts'
import { someTextOf } from '../tree/scan.ts'
import type { Resolver } from './resolution.ts'

const includedFiles = new WeakMap<Release, Set<string>>()

/**
 * A link in a shared partial gains the version of each page that shows it. This finds a version, other than the
 * one with the id `release`, in which the link leads to a page and its replacement would not lead there.
 */
export function versionBrokenBy(
  replacement: string,
  { at, target, release }: Link & { release: string },
  { site, resolver }: { site: Site; resolver: Resolver },
): Release | undefined {
  const { monorepo } = site
  if (!monorepo || monorepo.releaseHolding(at.file) !== undefined) return undefined
  const product =
    monorepo.sectionAt(splitUrl(target).path)?.product ?? releaseOf(site, release).edition?.product
  for (const { id } of product?.versions.filter((version) => version.id !== release) ?? []) {
    const other = releaseOf(site, id)
    // Any page of the release would read the link alike.
    const reader = {
      file: at.file,
      section: '',
      slug: '',
      route: '',
      version: other.version,
      release: id,
      isIndex: false,
    }
    const fileAt = (url: string): string | undefined => {
      const { destination } = resolver.resolve(url, reader)
      return destination.kind === 'page' ? destination.page.file : undefined
    }
    const file = fileAt(target)
    if (file && file !== fileAt(replacement) && filesIncludedIn(other, site).has(at.file)) return other
  }
  return undefined
}

/** Found from the text alone, as parsing a whole version for one link would take too long. */
function filesIncludedIn(release: Release, site: Site): Set<string> {
  const known = includedFiles.get(release)
  if (known) return known
  const files = new Set<string>()
  for (const page of release.pages) someTextOf(page, site, (_text, file) => !files.add(file))
  includedFiles.set(release, files)
  return files
}
