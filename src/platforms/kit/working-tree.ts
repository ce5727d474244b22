import { existsSync, realpathSync } from 'node:fs'
import { join, posix, resolve } from 'node:path'
import type { FolderEntry, OverlayFs } from '../../base/files/overlay-fs.ts'
import { isInside, relativeFile } from '../../base/files/paths.ts'
import { gitWithin, repositoryOf } from '../../base/git/git.ts'
import { hrefOf } from '../../base/text/url.ts'
import type { Tree } from '../../site/contract/tree.ts'
import type { Repository } from '../../site/model/traits.ts'
import { ignoreMatcher } from './ignored.ts'

const filePages: Record<string, string> = { 'github.com': 'blob/HEAD', 'gitlab.com': '-/blob/HEAD' }

/** The URL under which a repository's host shows its files. A user name or token in the remote is left out. */
export function filesUrlOf(top: string): string | undefined {
  const remote = gitWithin(2000, top, ['config', '--get', 'remote.origin.url']).trim()
  const [, host = '', path] =
    /^(?:\w+:\/\/)?(?:[^@/]*@)?([\w.-]+)(?::\d+)?[:/]([\w./-]+?)(?:\.git)?\/?$/.exec(remote) ?? []
  return Object.hasOwn(filePages, host) ? `https://${host}/${path}/${filePages[host]}/` : undefined
}

/** The repository that holds a tree, or the tree itself where there is none. */
export class WorkingTree implements Repository {
  readonly top: string
  private readonly root: string
  private readonly topPath: string
  private readonly disk: OverlayFs
  private readonly ignores: (path: string) => boolean
  private readonly submodules: string[]
  private readonly folders = new Map<string, Map<string, FolderEntry>>()
  private filesUrl: string | undefined | null = null

  constructor({ source, sources }: Tree) {
    this.root = source.root
    this.disk = sources.disk
    const found = repositoryOf(this.root) ?? this.root
    // A tree that was unpacked into an ignored folder is no part of the repository around it.
    const isForeign =
      found !== this.root && ignoreMatcher(found, this.disk)(`${relativeFile(found, this.root)}/`)
    this.topPath = isForeign ? this.root : found
    this.top = relativeFile(this.root, this.topPath) || '.'
    this.ignores = ignoreMatcher(this.topPath, this.disk)
    const modules = sources.text(posix.join(this.top, '.gitmodules')) ?? ''
    this.submodules = [...modules.matchAll(/^\s*path\s*=\s*(.+?)\s*$/gm)].map(([, path]) => `${path}/`)
  }

  /** Whether git leaves a file out, or has it from another repository. */
  isLeftOut(file: string): boolean {
    const path = this.fromTop(file)
    return this.ignores(path) || this.submodules.some((module) => path.startsWith(module))
  }

  /** Whether a symbolic link on the way to a file leaves the repository, or enters git's own folder. */
  leadsOutside(file: string): boolean {
    const path = resolve(this.root, file)
    const real = existsSync(path) ? realpathSync.native(path) : path
    return (
      !isInside(this.topPath, real) ||
      isInside(join(this.topPath, '.git'), real) ||
      (real !== path && this.isLeftOut(real))
    )
  }

  kindOf(file: string): ReturnType<Repository['kindOf']> {
    const path = this.fromTop(file)
    if (path === '') return 'folder'
    if (/^\.\.(?:\/|$)/.test(path) || this.submodules.some((module) => `${path}/`.startsWith(module)))
      return 'unknown'
    let folder = this.topPath
    let entry: FolderEntry | undefined
    for (const name of path.split('/')) {
      entry = name === '.git' ? undefined : this.entriesOf(folder).get(name)
      if (!entry) return undefined
      folder = join(folder, entry.name)
    }
    const isFolder = entry?.isDirectory() || (entry?.isSymbolicLink() && this.entriesOf(folder).size > 0)
    if (this.ignores(isFolder ? `${path}/` : path) && !this.isTracked(path)) return undefined
    return isFolder ? 'folder' : 'file'
  }

  namesIn(folder: string): string[] {
    return [...this.entriesOf(resolve(this.root, folder)).keys()]
  }

  webUrlOf(file: string): string | undefined {
    if (this.filesUrl === null) this.filesUrl = this.hasGit() ? filesUrlOf(this.topPath) : undefined
    return this.filesUrl && new URL(`.${hrefOf('/', this.fromTop(file))}`, this.filesUrl).href
  }

  private hasGit(): boolean {
    return this.disk.has(join(this.topPath, '.git'))
  }

  private isTracked(path: string): boolean {
    return (
      this.hasGit() && gitWithin(2000, this.topPath, ['--literal-pathspecs', 'ls-files', '--', path]) !== ''
    )
  }

  private fromTop(file: string): string {
    return relativeFile(this.topPath, resolve(this.root, file))
  }

  private entriesOf(folder: string): Map<string, FolderEntry> {
    const entries =
      this.folders.get(folder) ??
      new Map(this.disk.entries(folder).map((entry) => [entry.name.normalize(), entry]))
    this.folders.set(folder, entries)
    return entries
  }
}
