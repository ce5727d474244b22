import { join } from 'node:path'
import { hashOf } from '../hash.ts'
import { LineIndex, type Location } from '../text/location.ts'
import { type Access, Boundary } from './boundary.ts'
import { textFrom, UnreadableFile } from './encoding.ts'
import { OverlayFs } from './overlay-fs.ts'
import { isInside } from './paths.ts'

export class SourceFile {
  private lines: LineIndex | undefined

  constructor(
    readonly file: string,
    readonly text: string,
  ) {}

  locate(offset: number, length?: number): Location {
    this.lines ??= new LineIndex(this.text)
    const { line, column } = this.lines.position(offset)
    return length ? { file: this.file, line, column, length } : { file: this.file, line, column }
  }
}

interface Held {
  hash: string
  isFromDisk: boolean
  /** Bytes until the text is asked for, as a warm run needs only the hash of most files. */
  content: Buffer | SourceFile | UnreadableFile
}

/** A folder that holds the files whose names start with `prefix`. */
interface Mount {
  prefix: string
  root: string
  /** The folder that its pages may include files from. */
  scope: string
  boundary?: Boundary
}

/** A site's text files, each read at most once, so that a run sees one state of each. */
export class Sources {
  /** No file was read before this time. */
  readonly openedAt = Date.now()
  private readonly files = new Map<string, Held>()
  private readonly generated = new Map<string, { hash: string; make(): SourceFile }>()
  private readonly accesses = new Map<string, Access>()
  /** The longest prefix first. */
  private mounts: Mount[]

  constructor(
    private readonly root: string,
    readonly disk = new OverlayFs(),
    /** The paths of the files that do not lie where their names say. */
    private readonly elsewhere?: ReadonlyMap<string, string>,
  ) {
    this.mounts = [{ prefix: '', root, scope: root }]
  }

  /** Lets the site reach all of a folder that holds it, such as its repository. */
  widen(folder: string): void {
    this.mountOf('').scope = folder
    this.boundaryOf('').widen(folder)
  }

  /** Files that start with `prefix` lie in `root`: an older release's folder, or a git ref's copy. */
  mount(prefix: string, root: string): void {
    this.mounts.push({ prefix, root, scope: root })
    this.mounts.sort((a, b) => b.prefix.length - a.prefix.length)
  }

  /** The same files, but for one that has other bytes. */
  withChange(file: string, bytes: Buffer): Sources {
    const changed = new Sources(
      this.root,
      new OverlayFs(new Map([...this.disk.changes, [this.pathOf(file), bytes]])),
      this.elsewhere,
    )
    changed.mounts = this.mounts
    return changed
  }

  pathOf(file: string): string {
    const { prefix, root } = this.mountOf(file)
    return this.elsewhere?.get(file) ?? join(root, file.slice(prefix.length))
  }

  /** The boundary of the tree that holds a file, or that has this prefix. */
  boundaryOf(file: string): Boundary {
    const mount = this.mountOf(file)
    mount.boundary ??= new Boundary(mount.root, this.disk, mount.prefix.includes(':'))
    return mount.boundary
  }

  /** Whether a page may include a file. One that lies beyond its own tree is `outside`, even in the same repository. */
  access(file: string): Access {
    const known = this.elsewhere?.has(file) ? 'open' : this.accesses.get(file)
    if (known) return known
    const [path, { scope }] = [this.pathOf(file), this.mountOf(file)]
    const isInScope = isInside(scope, path) && isInside(scope, this.disk.realPath(path) ?? path)
    const access = isInScope ? this.boundaryOf(file).access(path) : 'outside'
    this.accesses.set(file, access)
    return access
  }

  /** Whether `access` lets a file through, where it lies in a folder that is set aside for the site. */
  isAccessible(file: string): boolean {
    return ['open', 'generated'].includes(this.access(file))
  }

  /** Adds a file that lies on no disk, and is made when it is read. `hash` stands for all that it is made from. */
  generate(file: string, hash: string, make: () => SourceFile): void {
    this.generated.set(file, { hash, make })
  }

  read(file: string, mostBytes?: number): SourceFile | UnreadableFile {
    const held = this.hold(file, mostBytes)
    const { content } = held
    if (!Buffer.isBuffer(content)) return content
    held.content = orUnreadable(() => new SourceFile(file, textFrom(content)))
    return held.content
  }

  /** The file's text, or nothing when it cannot be read. */
  text(file: string): string | undefined {
    const source = this.read(file)
    return source instanceof SourceFile ? source.text : undefined
  }

  /** The same for one look at a file that the site lists. The text is not kept, and so needs no hash. */
  glance(file: string): string | undefined {
    if (this.files.has(file) || this.generated.has(file)) return this.text(file)
    const text = orUnreadable(() => textFrom(this.bytesOf(file, this.pathOf(file))))
    return typeof text === 'string' ? text : undefined
  }

  hash(file: string): string {
    return this.generated.get(file)?.hash ?? this.hold(file).hash
  }

  /** Whether the file has been read, and is still in memory. */
  holds(file: string): boolean {
    return this.files.has(file)
  }

  /** Whether its bytes came from the real file, and not from a change that lies over it. */
  isFromDisk(file: string): boolean {
    return this.hold(file).isFromDisk
  }

  /** Frees a file's memory, which a site of many thousand pages cannot spare. It is read again if asked for. */
  forget(file: string): void {
    this.files.delete(file)
  }

  private hold(file: string, mostBytes?: number): Held {
    // A generated file is quick to make again, and thousands of them would take much memory.
    const generated = this.generated.get(file)
    if (generated) return { content: generated.make(), hash: generated.hash, isFromDisk: false }
    let held = this.files.get(file)
    if (!held) {
      const path = this.pathOf(file)
      const content = orUnreadable(() => this.bytesOf(file, path, mostBytes))
      held =
        content instanceof UnreadableFile
          ? { content, hash: content.message, isFromDisk: false }
          : { content, hash: hashOf(content), isFromDisk: this.disk.changeAt(path) === undefined }
      this.files.set(file, held)
    }
    return held
  }

  private bytesOf(file: string, path: string, mostBytes?: number): Buffer {
    const refusal = this.elsewhere?.has(file) ? undefined : this.boundaryOf(file).refusalToOpen(path)
    if (refusal) throw new UnreadableFile(`the file is not read: it ${refusal}`, 'copy it into the site')
    return this.disk.bytes(path, mostBytes)
  }

  private mountOf(file: string): Mount {
    return this.mounts.find(({ prefix }) => file.startsWith(prefix)) as Mount
  }
}

function orUnreadable<Value>(read: () => Value): Value | UnreadableFile {
  try {
    return read()
  } catch (error) {
    if (error instanceof UnreadableFile) return error
    throw error
  }
}
