// The one place that decides which files may be read into a site, and so be published.
import { existsSync, statSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { UserError } from '../errors.ts'
import { gitWithin, repositoryOf } from '../runtime/git.ts'
import { type IgnoreList, ignoreMatcher } from './gitignore.ts'
import type { OverlayFs } from './overlay-fs.ts'
import { isInside, relativeFile } from './paths.ts'

/**
 * Only an `open` file may be published from anywhere. A `generated` one is listed in a `.gitignore`, and counts
 * only in a folder that is set aside for the site, where an earlier step of the build may have written it.
 */
export type Access = 'open' | 'generated' | 'missing' | 'outside' | 'hidden' | 'ignored'

/** An open file is refused only by a caller that keeps to the site's own folder. */
const reasons: Record<Access, string> = {
  open: 'lies outside the site',
  missing: 'does not exist',
  outside: 'lies outside the repository',
  hidden: 'is hidden, and git does not track it',
  ignored: 'is ignored by git',
  generated: 'is ignored by git',
}

/** Hidden files that web hosts read. */
export const hostFile = /^\.(?:htaccess|nojekyll|domains|assetsignore)$/

export const isHidden = (name: string): boolean =>
  name.startsWith('.') && name !== '.well-known' && name !== '.github' && !hostFile.test(name)

/** What belongs to the repository that holds a site. Paths are absolute. */
export class Boundary {
  /** The repository's top folder, or the site's own where there is no repository. */
  readonly top: string
  readonly hasGit: boolean
  /** Nothing outside this folder is read. */
  private limit: string
  private readonly ignoredBy: (path: string) => IgnoreList | undefined
  private tracked: string[] | undefined

  /** `isSnapshot` is for a folder that was written from git's objects, and belongs to no repository around it. */
  constructor(
    private readonly root: string,
    private readonly disk: OverlayFs,
    isSnapshot = false,
  ) {
    const found = (!isSnapshot && repositoryOf(root)) || root
    const ignoredBy = ignoreMatcher(found, disk)
    const way = `${relativeFile(found, root)}/`
    // A tree that was unpacked into an ignored folder is no part of the repository around it.
    const isForeign = found !== root && ignoredBy(way) !== undefined && !hasPath(trackedIn(found), way)
    this.top = isForeign ? root : found
    this.ignoredBy = isForeign ? ignoreMatcher(root, disk) : ignoredBy
    this.hasGit = existsSync(join(this.top, '.git'))
    const isInDownload = found === root && !this.hasGit && !isSnapshot && looksLikeRepository(dirname(root))
    this.limit = isInDownload ? dirname(root) : this.top
  }

  /** For a repository that is known by its files, and may have come without git's folder. */
  widen(folder: string): void {
    if (isInside(folder, this.limit)) this.limit = folder
  }

  /** Judges what a path leads to, through any symbolic links. */
  access(path: string): Access {
    const real = this.disk.realPath(path)
    if (real === undefined) return isInside(this.limit, path) ? 'missing' : 'outside'
    const access = this.accessOfReal(real, statSync(real, { throwIfNoEntry: false })?.isDirectory() === true)
    return access === 'generated' && real !== path ? 'ignored' : access
  }

  /** The same, for a path that is known to exist and to hold no link. */
  accessOfReal(path: string, isFolder: boolean): Access {
    const way = wayInto(this.root, path) ?? wayInto(this.limit, path)
    if (way === undefined) return 'outside'
    // Nearly every path has no name that matters here.
    const names = /(?:^|\/)\.|node_modules/.test(way) ? way.split('/') : []
    if (names.some((name) => name.toLowerCase() === '.git')) return 'hidden'
    // Installed packages are ignored by git, but they are nobody's secret.
    const packageStart = names.lastIndexOf('node_modules') + 1
    if (packageStart > 0) return names.slice(packageStart).some(isHidden) ? 'hidden' : 'open'
    const fromTop = this.fromTop(path, isFolder)
    const list = this.listingOf(fromTop)
    const access = names.some(isHidden) ? 'hidden' : list && (list === 'shared' ? 'generated' : 'ignored')
    return access === undefined || this.isTracked(fromTop) ? 'open' : access
  }

  /**
   * Why a file that the site asks for by name, such as its navigation, must not even be opened: a symbolic link
   * may have been put in its place, or another platform's config may name a file of the machine.
   */
  refusalToOpen(path: string): string | undefined {
    const isLinked = this.disk.isLinked(path)
    if (!isLinked && (path.startsWith(this.root + sep) || !this.hasGit)) return undefined
    const access = this.access(path)
    const isRefused = isLinked ? !['open', 'generated', 'missing'].includes(access) : access === 'outside'
    return isRefused ? this.explain(path, access) : undefined
  }

  /** A folder that the site's own config names may lie anywhere, but a link must not lead it astray. */
  requireFolder(path: string, name: string): void {
    const refusal = isInside(this.limit, path) && this.refusalToOpen(path)
    if (refusal) throw new UserError(`${name} ${refusal}`)
  }

  /** Whether git ignores a path and does not track it. Links are not followed. */
  isIgnored(path: string, isFolder: boolean): boolean {
    const fromTop = this.fromTop(path, isFolder)
    return this.listingOf(fromTop) !== undefined && !this.isTracked(fromTop)
  }

  /** Why a path is refused, in words that follow its name. */
  explain(path: string, access: Access): string {
    const isLinked = ![undefined, path].includes(this.disk.realPath(path))
    return `${isLinked ? 'leads through a symbolic link to something that ' : ''}${reasons[access]}`
  }

  private fromTop(path: string, isFolder: boolean): string {
    return (wayInto(this.top, path) ?? '../') + (isFolder ? '/' : '')
  }

  private listingOf(fromTop: string): IgnoreList | undefined {
    return /^(?:\/|\.\.\/)/.test(fromTop) ? undefined : this.ignoredBy(fromTop)
  }

  private isTracked(fromTop: string): boolean {
    this.tracked ??= this.hasGit ? trackedIn(this.top) : []
    return hasPath(this.tracked, fromTop)
  }
}

/** The way from a folder to a path inside it. Nearly every path starts with its folder, which is quick to see. */
function wayInto(folder: string, path: string): string | undefined {
  if (path[folder.length] === sep && path.startsWith(folder)) {
    const way = path.slice(folder.length + 1)
    return sep === '/' ? way : way.replaceAll(sep, '/')
  }
  return isInside(folder, path) ? relativeFile(folder, path) : undefined
}

/** A download of a repository has no `.git`, and its site often lies one folder down. */
export function looksLikeRepository(folder: string): boolean {
  return ['README.md', '.github'].some((name) => existsSync(join(folder, name)))
}

function trackedIn(top: string): string[] {
  return gitWithin(10_000, top, ['ls-files', '-z', '--recurse-submodules']).split('\0').sort()
}

/** Whether a sorted list has a file, or anything in a folder whose path ends in a slash. */
function hasPath(sorted: string[], path: string): boolean {
  let [low, high] = [0, sorted.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if ((sorted[middle] as string) < path) low = middle + 1
    else high = middle
  }
  return path.endsWith('/') ? sorted[low]?.startsWith(path) === true : sorted[low] === path
}
