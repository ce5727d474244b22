import { setMaxListeners } from 'node:events'
import { availableParallelism } from 'node:os'
import type { Cache } from '../../../base/files/cache.ts'
import { hashOf } from '../../../base/hash.ts'
import { startProgress } from '../../../base/terminal.ts'
import type { ExampleCommand } from '../../../site/config/examples.ts'
import { type Complaint, readComplaint } from './complaint.ts'
import { locateProgram, type Program } from './program.ts'
import { type Ending, runOnce } from './run-once.ts'

const cacheName = 'example-passes'
const mostPassesKept = 50_000
const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

export interface Job {
  program: Program
  example: string
}

export interface Failure extends Omit<Complaint, 'text'> {
  message: string
  timedOut: boolean
}

/**
 * Runs programs on examples, each pair once. One check may ask several times: for the earlier site too, or after a fix.
 * Programs are always those of today's site, in `root`.
 */
export class ExampleRunner {
  private readonly programs = new Map<string, Promise<Program>>()
  /** Least recently used first. */
  private readonly passes: Set<string>
  private readonly failures = new Map<string, Failure>()

  constructor(
    private readonly root: string,
    private readonly cache: Cache,
  ) {
    this.passes = new Set(cache.readEntry<string[]>(cacheName)?.value)
  }

  programFor(command: ExampleCommand, place: string): Promise<Program> {
    const key = JSON.stringify(command)
    const program = this.programs.get(key) ?? locateProgram(command, this.root, place)
    this.programs.set(key, program)
    return program
  }

  /** For each job, how it failed, or nothing. */
  async run(jobs: Job[]): Promise<Array<Failure | undefined>> {
    const keyed = jobs.map((job) => [hashOf(job.program.identity, job.example), job] as const)
    for (const [key] of keyed) if (this.passes.delete(key)) this.passes.add(key)
    const due = new Map(keyed.filter(([key]) => !this.passes.has(key) && !this.failures.has(key)))
    if (due.size > 0) await this.leavingNothing((stop) => this.runAll(due, stop))
    return keyed.map(([key]) => this.failures.get(key))
  }

  private async runAll(due: Map<string, Job>, stop: AbortSignal): Promise<void> {
    const progress = startProgress('Running examples', due.size)
    const queue = due.entries()
    const work = async (): Promise<void> => {
      for (const [key, job] of queue) {
        const ending = await runOnce(job.program, job.example, stop)
        stop.throwIfAborted()
        if (ending.status === 0 && !ending.timedOut) this.passes.add(key)
        else this.failures.set(key, failureOf(ending, job))
        progress.advance()
      }
    }
    await Promise.all(Array.from({ length: Math.max(2, availableParallelism()) }, work)).finally(
      progress.finish,
    )
  }

  /** However `work` ends, its programs are stopped and its passes saved. Ctrl-C does not reach their process groups. */
  private async leavingNothing(work: (stop: AbortSignal) => Promise<void>): Promise<void> {
    const stopper = new AbortController()
    setMaxListeners(0, stopper.signal)
    const finish = (): void => {
      for (const signal of stopSignals) process.off(signal, interrupt)
      process.off('exit', finish)
      stopper.abort()
      this.cache.write(cacheName, [...this.passes].slice(-mostPassesKept))
    }
    const interrupt = (signal: NodeJS.Signals): void => {
      finish()
      if (process.listenerCount(signal) === 0) process.kill(process.pid, signal)
    }
    for (const signal of stopSignals) process.prependListener(signal, interrupt)
    process.on('exit', finish)
    await work(stopper.signal).finally(finish)
  }
}

function failureOf({ status, signal, timedOut, output }: Ending, { program, example }: Job): Failure {
  const { name, fileName, timeoutSeconds } = program
  if (timedOut) return { message: `${name} did not finish within ${timeoutSeconds} s`, timedOut }
  const { text, ...place } = readComplaint(output, fileName, example)
  const how = signal ? `was ended by ${signal}` : text ? 'failed' : `failed with status ${status}`
  return {
    ...place,
    message: text ? `${name} ${how}: ${text}` : `${name} ${how}, and printed nothing`,
    timedOut,
  }
}
