import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { codeOf, messageOf } from '../../base/errors.ts'
import { writeAtomically } from '../../base/files/atomic-write.ts'
import { note } from '../../base/terminal.ts'

const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** When each link was last found fine. It holds hashes and times alone, so it is safe to share. */
export class SuccessCache {
  private readonly path: string | undefined
  private readonly known: Map<string, number>
  private readonly changes = new Map<string, number | undefined>()

  constructor(
    folder: string | undefined,
    private readonly hours: number,
    mayRead: boolean,
  ) {
    this.path = folder && hours > 0 ? join(folder, 'external-links.json') : undefined
    this.known = mayRead ? this.load() : new Map()
  }

  has(key: string): boolean {
    return this.known.has(hashOf(key))
  }

  /** A failure is not stored: it only ends an earlier success. */
  record(key: string, isFine: boolean): void {
    this.changes.set(hashOf(key), isFine ? Date.now() : undefined)
  }

  /** Runs `work`, and saves what was recorded however it ends, Ctrl-C included. */
  async savingAfter<Result>(work: () => Promise<Result>): Promise<Result> {
    const finish = (): void => {
      for (const signal of signals) process.off(signal, interrupt)
      this.save()
    }
    const interrupt = (signal: NodeJS.Signals): void => {
      finish()
      if (process.listenerCount(signal) === 0) process.kill(process.pid, signal)
    }
    for (const signal of signals) process.prependListener(signal, interrupt)
    try {
      return await work()
    } finally {
      finish()
    }
  }

  private save(): void {
    if (!this.path || this.changes.size === 0) return
    // Read again, to keep what another run has saved meanwhile.
    const entries = Object.fromEntries([...this.load(), ...this.changes])
    try {
      writeAtomically(this.path, JSON.stringify(entries))
    } catch (error) {
      note(`The external links cannot be cached in ${this.path}: ${codeOf(error) ?? messageOf(error)}`)
    }
  }

  private load(): Map<string, number> {
    const now = Date.now()
    const isFresh = (entry: [string, unknown]): entry is [string, number] =>
      typeof entry[1] === 'number' && entry[1] <= now && now - entry[1] < this.hours * 3_600_000
    try {
      return new Map(
        this.path ? Object.entries(JSON.parse(readFileSync(this.path, 'utf8'))).filter(isFresh) : [],
      )
    } catch {
      // A missing or damaged cache only costs requests.
      return new Map()
    }
  }
}

function hashOf(key: string): string {
  return createHash('sha256').update(key).digest('base64url').slice(0, 22)
}
