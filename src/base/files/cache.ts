import { readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { engineHash, hashOf } from '../hash.ts'
import { writeAtomically } from './atomic-write.ts'

export interface CacheOptions {
  /** By default, a folder for this site under the user's cache folder. */
  cacheDir?: string | undefined
  /** False for a cold run, which reads no cache. */
  cache?: boolean | undefined
}

/** Bulky bytes go beside the value, so that they are never escaped, parsed or copied. */
export interface Entry<Value> {
  value: Value
  blobs: Buffer[]
}

const checksumLength = hashOf('').length

/** Named results kept between runs. One that is damaged, or from another engine, reads as absent. */
export class Cache {
  readonly folder: string
  readonly readable: boolean

  constructor(siteRoot: string, { cacheDir, cache = true }: CacheOptions) {
    const userCache = process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.cache')
    this.folder = resolve(cacheDir ?? join(userCache, 'plumbdoc', hashOf(siteRoot)))
    this.readable = cache
  }

  /** A cache for a part of the site whose entries would have the same names. */
  within(name: string): Cache {
    return new Cache('', { cacheDir: join(this.folder, name), cache: this.readable })
  }

  readEntry<Value>(name: string): Entry<Value> | undefined {
    if (!this.readable) return undefined
    try {
      const bytes = readFileSync(join(this.folder, name))
      const headEnd = bytes.indexOf('\n') + 1
      const [head, body] = [bytes.subarray(checksumLength, headEnd), bytes.subarray(headEnd)]
      if (bytes.toString('latin1', 0, checksumLength) !== hashOf(engineHash, name, head, body))
        return undefined
      const [value, lengths] = JSON.parse(head.toString()) as [Value, number[]]
      let end = 0
      const blobs = lengths.map((length) => {
        end += length
        return body.subarray(end - length, end)
      })
      return { value, blobs }
    } catch {
      return undefined
    }
  }

  /** The file is a checksum, one line of JSON, and the blobs one after another. */
  write(name: string, value: unknown, blobs: Buffer[] = []): void {
    const head = Buffer.from(`${JSON.stringify([value, blobs.map(({ length }) => length)])}\n`)
    const checksum = Buffer.from(hashOf(engineHash, name, head, blobs))
    try {
      writeAtomically(join(this.folder, name), [checksum, head, ...blobs])
    } catch {
      // A cache that cannot be written only costs time on the next run.
    }
  }
}
