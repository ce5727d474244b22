import { join, posix, resolve } from 'node:path'
import type { Boundary } from '../../base/files/boundary.ts'
import type { FolderEntry, OverlayFs } from '../../base/files/overlay-fs.ts'
import { relativeFile } from '../../base/files/paths.ts'
import { gitWithin } from '../../base/runtime/git.ts'
import { hrefOf } from '../../base/text/url.ts'
import type { Tree } from '../../site/contract/tree.ts'

const filePages: Record<string, string> = { 'github.com': 'blob/HEAD', 'gitlab.com': '-/blob/HEAD' }

/** The URL under which a repository's host shows its files. A user name or token in the remote is left out. */
function filesUrlOf(top: string): string | undefined {
  const remote = gitWithin(2000, top, ['config', '--get', 'remote.origin.url']).trim()
  const [, host = '', path] =
    /^(?:\w+:\/\/)?(?:[^@/]*@)?([\w.-]+)(?::\d+)?[:/]([\w./-]+?)(?:\.git)?\/?$/.exec(remote) ?? []
  return Object.hasOwn(filePages, host) ? `https://${host}/${path}/${filePages[host]}/` : undefined
}

/** The repository that holds a tree, or the tree itself where there is none. */
export class WorkingTree {
  /** The way from the site's root to the repository's top. */
  readonly top: string
  private readonly root: string
  private readonly topPath: string
  private readonly disk: OverlayFs
  private readonly boundary: Boundary
  private readonly submodules: string[]
  private readonly folders = new Map<string, Map<string, FolderEntry>>()
  private filesUrl: string | undefined | null = null

  constructor({ source, sources, boundary }: Tree) {
    this.root = source.root
    this.disk = sources.disk
    this.boundary = boundary
    this.topPath = boundary.top
    this.top = relativeFile(this.root, this.topPath) || '.'
    const modules = sources.text(posix.join(this.top, '.gitmodules')) ?? ''
    this.submodules = [...modules.matchAll(/^\s*path\s*=\s*(.+?)\s*$/gm)].map(([, path]) => `${path}/`)
  }

  /** Whether git leaves a file out, or has it from another repository. */
  isLeftOut(file: string): boolean {
    return this.boundary.isIgnored(resolve(this.root, file), false) || this.isInSubmodule(file)
  }

  isInSubmodule(file: string): boolean {
    return this.submodules.some((module) => this.fromTop(file).startsWith(module))
  }

  /** Letter for letter. It is `unknown` above the top and inside a submodule. */
  kindOf(file: string): 'file' | 'folder' | 'unknown' | undefined {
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
    if (this.boundary.isIgnored(folder, isFolder === true)) return undefined
    return isFolder ? 'folder' : 'file'
  }

  namesIn(folder: string): string[] {
    return [...this.entriesOf(resolve(this.root, folder)).keys()]
  }

  /** Where its host shows a file, if the host is one that we know. */
  webUrlOf(file: string): string | undefined {
    if (this.filesUrl === null) this.filesUrl = this.boundary.hasGit ? filesUrlOf(this.topPath) : undefined
    return this.filesUrl && new URL(`.${hrefOf('/', this.fromTop(file))}`, this.filesUrl).href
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
