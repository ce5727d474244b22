// A list of jobs that several threads work through. The main thread takes from the front and its workers from
// the end, and it does again whatever a worker did not deliver, so a worker can only ever save time.
import { availableParallelism } from 'node:os'
import { MessageChannel, type MessagePort, receiveMessageOnPort, workerData } from 'node:worker_threads'
import { messageOf, UserError } from '../errors.ts'
import { note } from '../terminal.ts'
import { startThread } from './processes.ts'

export interface WorkerOptions<Input> {
  bundle: string
  /** What each is told when it starts. */
  input(): Input
  /** How many jobs it takes to repay a worker's start. */
  jobsEach: number
  most: number
}

interface WorkerData<Input> {
  input: Input
  /** Shared: a thread sets a job's entry to take it. */
  claims: Int8Array
  port: MessagePort
}

type Delivery<Result> = { index: number; result: Result } | { failure: string }

function threadsAllowed(): number {
  const stated = process.env.PLUMBDOC_THREADS
  if (!stated) return availableParallelism()
  if (!/^[1-9]\d*$/.test(stated))
    throw new UserError(`PLUMBDOC_THREADS must be a whole number, at least 1, not "${stated}"`)
  return Number(stated)
}

let breathedAt = performance.now()

/** Node frees what the native parser has returned only when its event loop turns, which a run of promises never lets it. */
function breathe(): Promise<void> | undefined {
  if (performance.now() - breathedAt < 200) return undefined
  breathedAt = performance.now()
  return new Promise((resolve) => setImmediate(resolve))
}

export class SharedWork<Job, Result, Input = unknown> {
  private readonly claims: Int8Array
  private readonly inboxes: MessagePort[]

  /** The workers start at once. */
  constructor(
    private readonly jobs: Job[],
    { bundle, input, jobsEach, most }: WorkerOptions<Input>,
  ) {
    this.claims = new Int8Array(new SharedArrayBuffer(jobs.length))
    const count = Math.min(threadsAllowed() - 1, most, Math.floor(jobs.length / jobsEach))
    this.inboxes = Array.from({ length: count }, () => {
      const { port1: inbox, port2: port } = new MessageChannel()
      const data: WorkerData<Input> = { input: input(), claims: this.claims, port }
      startThread(bundle, { workerData: data, transferList: [port] })
        .on('error', (error) => noteFailure(error.message))
        .unref()
      return inbox
    })
  }

  /** Calls `finish` once for each job, in no fixed order, with the result if a worker has made it. */
  async run(finish: (job: Job, result?: Result) => Promise<void>): Promise<void> {
    const finished = new Uint8Array(this.jobs.length)
    const settle = async (index: number, result?: Result): Promise<void> => {
      if (finished[index]) return
      finished[index] = 1
      await finish(this.jobs[index] as Job, result)
      await breathe()
    }
    try {
      // On the second pass, a job still in a worker's hands is quicker to do again than to wait for.
      for (const takesAny of [false, true]) {
        for (const index of this.jobs.keys()) {
          for (const delivery of this.deliveries()) await settle(delivery.index, delivery.result)
          if (Atomics.exchange(this.claims, index, 1) === 0 || takesAny) await settle(index)
        }
      }
    } finally {
      this.stop()
    }
  }

  /** With nothing left to claim, the workers end by themselves. */
  stop(): void {
    this.claims.fill(1)
    for (const inbox of this.inboxes) inbox.close()
  }

  private *deliveries(): Generator<{ index: number; result: Result }> {
    for (const inbox of this.inboxes) {
      for (let next = receiveMessageOnPort(inbox); next; next = receiveMessageOnPort(inbox)) {
        const delivery = next.message as Delivery<Result>
        if ('failure' in delivery) noteFailure(delivery.failure)
        else yield delivery
      }
    }
  }
}

function noteFailure(reason: string): void {
  note(`A thread that reads pages failed, so this run is slower: ${reason}`)
}

/** A worker's whole life. `prepare` gives what does one job. A job that throws is left for the main thread to report. */
export async function runWorker<Input, Result>(
  prepare: (input: Input) => Promise<(index: number) => Promise<Result>>,
): Promise<void> {
  const { input, claims, port } = workerData as WorkerData<Input>
  const send = (delivery: Delivery<Result>): void => port.postMessage(delivery)
  try {
    const work = await prepare(input)
    for (let index = claims.length - 1; index >= 0; index--) {
      if (Atomics.exchange(claims, index, 1) !== 0) continue
      await work(index).then(
        (result) => send({ index, result }),
        () => {},
      )
      await breathe()
    }
  } catch (error) {
    send({ failure: messageOf(error) })
  }
}
