import { readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { writeAtomically } from '../source/atomic-write.ts'
import { engineHash, hashOf } from './hash.ts'

export interface CacheOptions {
  /** By default, a folder for this site under the user's cache folder. */
  cacheDir?: string | undefined
  /** False for a cold run, which reads no cache. */
  cache?: boolean | undefined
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

  read<Value>(name: string): Value | undefined {
    if (!this.readable) return undefined
    try {
      const bytes = readFileSync(join(this.folder, name))
      const body = bytes.subarray(checksumLength)
      const intact = bytes.toString('latin1', 0, checksumLength) === hashOf(engineHash, name, body)
      return intact ? (JSON.parse(body.toString()) as Value) : undefined
    } catch {
      return undefined
    }
  }

  write(name: string, value: unknown): void {
    const body = Buffer.from(JSON.stringify(value))
    try {
      writeAtomically(
        join(this.folder, name),
        Buffer.concat([Buffer.from(hashOf(engineHash, name, body)), body]),
      )
    } catch {
      // A cache that cannot be written only costs time on the next run.
    }
  }
}
