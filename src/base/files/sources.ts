import { realpathSync } from 'node:fs'
import { join } from 'node:path'
import { hashOf } from '../hash.ts'
import { LineIndex, type Location } from '../text/location.ts'
import { textFrom, UnreadableFile } from './encoding.ts'
import { OverlayFs } from './overlay-fs.ts'
import { isInside, relativeFile } from './paths.ts'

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

/** A site's text files, each read at most once, so that a run sees one state of each. */
export class Sources {
  /** No file was read before this time. */
  readonly openedAt = Date.now()
  private readonly files = new Map<string, Held>()
  private readonly reaches = new Map<string, Reach>()
  private readonly mounts: Array<{ prefix: string; root: string }> = []

  /** The folder that the site's files may lie in, where that is more than its own. */
  private boundary: string | undefined

  constructor(
    private readonly root: string,
    readonly disk = new OverlayFs(),
    /** The paths of the files that do not lie where their names say. */
    private readonly elsewhere?: ReadonlyMap<string, string>,
  ) {}

  /** Lets the site reach all of a folder that holds it, such as its repository. */
  widen(folder: string): void {
    this.boundary = folder
  }

  /** Files that start with `prefix` lie in `root`: an older release's folder, or a git ref's copy. */
  mount(prefix: string, root: string): void {
    this.mounts.push({ prefix, root })
  }

  /** The same files, but for one that has other bytes. */
  withChange(file: string, bytes: Buffer): Sources {
    const changed = new Sources(
      this.root,
      new OverlayFs(new Map([...this.disk.changes, [this.pathOf(file), bytes]])),
      this.elsewhere,
    )
    changed.mounts.push(...this.mounts)
    changed.boundary = this.boundary
    return changed
  }

  pathOf(file: string): string {
    const { prefix, root } = this.mountOf(file)
    return this.elsewhere?.get(file) ?? join(root, file.slice(prefix.length))
  }

  /** Whether the file exists, and lies in its own tree once links are followed. */
  reach(file: string): Reach {
    let reach = this.reaches.get(file)
    if (reach) return reach
    const { prefix, root } = this.mountOf(file)
    const changed = this.elsewhere?.get(file) ?? this.disk.changeAt(this.pathOf(file))
    if (changed === undefined) reach = reachOf(this.pathOf(file), prefix ? root : (this.boundary ?? root))
    else reach = changed ? 'inside' : 'missing'
    this.reaches.set(file, reach)
    return reach
  }

  read(file: string): SourceFile | UnreadableFile {
    const held = this.hold(file)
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

  hash(file: string): string {
    return this.hold(file).hash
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

  private hold(file: string): Held {
    let held = this.files.get(file)
    if (!held) {
      const path = this.pathOf(file)
      const content = orUnreadable(() => this.disk.bytes(path))
      held =
        content instanceof UnreadableFile
          ? { content, hash: content.message, isFromDisk: false }
          : { content, hash: hashOf(content), isFromDisk: this.disk.changeAt(path) === undefined }
      this.files.set(file, held)
    }
    return held
  }

  private mountOf(file: string): { prefix: string; root: string } {
    return this.mounts.find(({ prefix }) => file.startsWith(prefix)) ?? { prefix: '', root: this.root }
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

type Reach = 'inside' | 'outside' | 'missing'

function reachOf(path: string, root: string): Reach {
  if (!isInside(root, path)) return 'outside'
  try {
    const real = realpathSync.native(path)
    // Hidden files, such as `.env` and `.git/`, are in the folder but are no part of the site.
    return isInside(root, real) && !/(?:^|\/)\./.test(relativeFile(root, real)) ? 'inside' : 'outside'
  } catch {
    return 'missing'
  }
}
