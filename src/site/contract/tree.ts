import { join } from 'node:path'
import type { Boundary } from '../../base/files/boundary.ts'
import type { FolderEntry } from '../../base/files/overlay-fs.ts'
import type { Sources } from '../../base/files/sources.ts'
import { isIgnoredName, type WalkOptions, walk } from '../../base/files/walk.ts'
import { once } from '../../base/runtime/once.ts'
import type { Release } from '../model/model.ts'

/** Where a docs tree lies, and what it is to the site. */
export type ReleaseSource = Pick<Release, 'root' | 'filePrefix' | 'version' | 'label' | 'includeDirs'>

/** A folder that a layout is asked about. Paths are from that folder, and each listing is made once. */
export class Tree {
  private readonly passedOver = new Map<string, string>()
  private readonly listings = new Map<string, string[]>()

  /** `skipped` holds the folders inside it that belong to other releases. */
  constructor(
    readonly source: ReleaseSource,
    readonly sources: Sources,
    private readonly skipped: ReadonlySet<string> = new Set(),
  ) {}

  get boundary(): Boundary {
    return this.sources.boundaryOf(this.source.filePrefix)
  }

  /** The same files, for one of the platform's own versions. */
  asRelease(version: string, label: string): Tree {
    return Object.create(this, { source: { value: { ...this.source, version, label } } })
  }

  /** The files under a folder that may be published, as paths from it. */
  files(folder: string, options: Pick<WalkOptions, 'isPublic' | 'takesGenerated' | 'within'> = {}): string[] {
    const key = `${folder}\0${options.isPublic}${options.takesGenerated}${options.within ?? '/'}`
    const files = this.listings.get(key) ?? this.walk(folder, { ...options, passedOver: this.passedOver })
    this.listings.set(key, files)
    return files
  }

  /** A note for each path in these folders that was left out, and that a writer may have meant to publish. */
  notesOn(folders: string[]): string[] {
    return [...this.passedOver]
      .filter(([path]) => folders.some((folder) => folder === '.' || `${path}/`.startsWith(`${folder}/`)))
      .map(([path, reason]) => `${path} is left out: it ${reason}.`)
  }

  has(path: string): boolean {
    return this.sources.disk.has(join(this.source.root, path))
  }

  /** The first of a config's possible files that exists, given its path without an extension. */
  scriptNamed(name: string): string | undefined {
    return ['ts', 'js', 'mjs', 'cjs', 'mts', 'cts', 'json']
      .map((ending) => `${name}.${ending}`)
      .find((path) => this.has(path))
  }

  /** All that lies in its own folder, hidden or not. */
  readonly entries = once((): FolderEntry[] => this.sources.disk.entries(this.source.root))

  /** The names in a folder, without those that are hidden. */
  names(folder: string): string[] {
    return this.sources.disk
      .entries(join(this.source.root, folder))
      .map(({ name }) => name)
      .filter((name) => !isIgnoredName(name))
      .sort()
  }

  /** A path in this tree, as findings name it. */
  fileOf(...parts: string[]): string {
    return this.source.filePrefix + parts.filter((part) => part !== '.').join('/')
  }

  /** Its Markdown files, but for a repository's notes such as README.md and CHANGELOG.md. It passes over the folders in `outside`. */
  documents(outside: string[] = []): string[] {
    const { root } = this.source
    const skipped = new Set([...this.skipped, ...outside.map((folder) => join(root, folder))])
    const files = outside.length > 0 ? this.walk('.', { skipped }) : this.files('.')
    return files.filter((path) => markdownFile.test(path) && !repositoryNote.test(path))
  }

  private walk(folder: string, options: WalkOptions): string[] {
    const { skipped, boundary, sources } = this
    return walk(this.source.root, folder, { skipped, boundary, disk: sources.disk, ...options })
  }
}

export const markdownFile = /\.(?:mdx?|markdown)(?:\.erb)?$/i
/** What may be published from beside the pages. Anything else must be in the assets folder. */
export const mediaFile = /\.(?:png|jpe?g|gif|svg|webp|avif|ico|mp4|webm|ogv|mov|vtt|mp3|ogg|wav|pdf)$/i
/** Vendored code, test fixtures and issue templates. */
export const notDocumentation =
  /(?:^|\/)(?:vendor|third[_-]?party|bower_components|site-packages|Godeps|Pods|test[_-]?data|(?:test[_-]?)?fixtures|__\w+__|(?:issue|pull_request|merge_request|discussion)_templates?)(?:\/|\.md$)/i
const repositoryNote = /(?:^|\/)[A-Z_-]+\.md$/
