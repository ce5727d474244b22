import { type Stats, statSync } from 'node:fs'
import type { Cache } from './cache.ts'
import type { Sources } from './sources.ts'

type Known = [hash: string, size: number, modified: number, changed: number, inode: number]

/** A file system's clock moves in steps: a few milliseconds, or up to two seconds where it keeps no fractions. */
const clockStepMs = { fine: 50, coarse: 2050 }

/** Remembers files' hashes between runs, as git's index does, so that an untouched file is not read. */
export class FileHashes {
  private readonly earlier: Map<string, Known>
  private readonly current = new Map<string, Known>()
  private hasNews = false

  constructor(
    private readonly sources: Sources,
    private readonly cache: Cache,
    private readonly name: string,
  ) {
    this.earlier = new Map(cache.readEntry<Array<[string, Known]>>(name)?.value)
  }

  hash(file: string): string {
    const { sources } = this
    const path = sources.pathOf(file)
    if (sources.disk.changeAt(path) !== undefined) return sources.hash(file)
    const stats = statsOf(path)
    if (!stats) return sources.hash(file)
    const known = this.current.get(file) ?? this.earlier.get(file)
    if (known && matches(known, stats)) {
      this.current.set(file, known)
      // What a run has read is what it works on, whatever the disk holds by now.
      return sources.holds(file) ? sources.hash(file) : known[0]
    }
    const hash = sources.hash(file)
    if (hadSettled(Math.max(stats.mtimeMs, stats.ctimeMs), sources.openedAt) && sources.isFromDisk(file)) {
      this.current.set(file, [hash, stats.size, stats.mtimeMs, stats.ctimeMs, stats.ino])
      this.hasNews = true
    }
    return hash
  }

  /** `exists` lets go of the files that have left the site. */
  save(exists: (file: string) => boolean): void {
    if (!this.hasNews) return
    const unasked = [...this.earlier].filter(([file]) => !this.current.has(file) && exists(file))
    this.cache.write(this.name, [...unasked, ...this.current])
    this.hasNews = false
  }
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

/** The time of the last change counts too, as no tool can set it back. */
function matches(known: Known, { size, mtimeMs, ctimeMs, ino }: Stats): boolean {
  return known[1] === size && known[2] === mtimeMs && known[3] === ctimeMs && known[4] === ino
}

/** A file written within a step of being read could be written again and keep its times, so it is not remembered. */
export function hadSettled(writtenAt: number, readAfter: number): boolean {
  return writtenAt < readAfter - (writtenAt % 10 === 0 ? clockStepMs.coarse : clockStepMs.fine)
}
