import { lstatSync, type Stats } from 'node:fs'
import type { Cache } from '../../base/files/cache.ts'
import { hadSettled } from '../../base/files/file-hashes.ts'
import { hashOf } from '../../base/hash.ts'

/** `key` stands for all that the file was made from. A link changes a file's ctime, so that cannot count here. */
type Line = [key: string, hash: string, size: number, modified: number, inode: number]

/** What the last build left in the export, so that the next need neither make nor read an unchanged file. */
export class ExportLedger {
  private readonly name: string
  private readonly earlier: Map<string, Line>
  private readonly lines = new Map<string, Line>()

  constructor(
    out: string,
    private readonly cache: Cache | undefined,
  ) {
    this.name = `export@${hashOf(out)}`
    this.earlier = new Map(cache?.readEntry<Array<[string, Line]>>(this.name)?.value)
  }

  lists(file: string, key: string): boolean {
    return this.earlier.get(file)?.[0] === key
  }

  /** The hash of a listed file, if what lies at `path` is still that file. */
  confirm(file: string, path: string): string | undefined {
    const line = this.earlier.get(file)
    const stats = lstatSync(path)
    if (!line || line[2] !== stats.size || line[3] !== stats.mtimeMs || line[4] !== stats.ino)
      return undefined
    this.lines.set(file, line)
    return line[1]
  }

  enter(file: string, key: string, hash: string, { size, mtimeMs, ino }: Stats): void {
    this.lines.set(file, [key, hash, size, mtimeMs, ino])
  }

  /** Nobody else could write to the files before `publishedAt`. */
  save(publishedAt: number): void {
    this.cache?.write(
      this.name,
      [...this.lines].filter(([, line]) => hadSettled(line[3], publishedAt)),
    )
  }
}
