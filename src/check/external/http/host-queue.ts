import { Failure } from './failure.ts'
import type { HostSettings } from './settings.ts'

const firstPauseMs = 1000
const slowestPaceMs = 1000
/** Requests that may fail to get through to a host that has never answered, before it is given up. */
const silenceLimit = 12

/** One host's limit, pace and back-off. Hosts share nothing, so a slow one holds up no other. */
export class HostQueue {
  private readonly waiting: Array<(refusal?: Failure) => void> = []
  private active = 0
  private timer: NodeJS.Timeout | undefined
  private lastStart = Number.NEGATIVE_INFINITY
  private slowdownMs = 0
  private pausedUntil = 0
  /** The pauses since the host last gave a real answer. */
  private pausedMs = 0
  private silences = 0
  private hasAnswered = false
  private refusal: Failure | undefined

  constructor(readonly settings: HostSettings) {}

  /** Runs `work` when it is this request's turn, unless the host has been given up by then. */
  async run<Result>(work: () => Promise<Result>): Promise<Result | Failure> {
    const refusal = await new Promise<Failure | undefined>((resolve) => {
      this.waiting.push(resolve)
      this.advance()
    })
    if (refusal) return refusal
    try {
      return await work()
    } finally {
      this.active--
      this.advance()
    }
  }

  noteAnswer(): void {
    this.hasAnswered = true
    this.refusal = undefined
    this.pausedMs = 0
    this.slowdownMs *= 0.75
  }

  noteSilence({ kind, reason }: Failure): void {
    if (this.hasAnswered || ++this.silences < silenceLimit) return
    this.refusal = new Failure(kind, `${reason}, for every request to this host`)
  }

  /** Pauses the host for the time that it asked, or for longer each time when it named none. */
  noteLimit(askedMs: number | undefined): void {
    const { maxWaitMs } = this.settings
    const now = performance.now()
    const isPaused = now < this.pausedUntil
    this.hasAnswered = true
    if (!isPaused && this.pausedMs >= maxWaitMs) {
      this.refusal = new Failure('limited', 'the host is limiting requests (429)')
      return
    }
    // Replies to the requests already in flight belong to the same pause.
    if (isPaused && askedMs === undefined) return
    const until = now + Math.min(maxWaitMs, askedMs ?? Math.max(firstPauseMs, this.pausedMs))
    this.pausedMs += Math.ceil(Math.max(0, until - Math.max(now, this.pausedUntil)))
    this.pausedUntil = Math.max(this.pausedUntil, until)
    if (!isPaused) this.slowdownMs = Math.min(slowestPaceMs, Math.max(100, this.slowdownMs * 2))
  }

  private advance(): void {
    clearTimeout(this.timer)
    if (this.refusal) {
      // A request in flight may yet be answered, which lifts the refusal.
      if (this.active === 0) for (const refuse of this.waiting.splice(0)) refuse(this.refusal)
      return
    }
    while (this.waiting.length > 0 && this.active < this.settings.concurrency) {
      const gapMs = this.settings.intervalMs + Math.floor(this.slowdownMs)
      const waitMs = Math.max(this.pausedUntil, this.lastStart + gapMs) - performance.now()
      if (waitMs > 0) {
        this.timer = setTimeout(() => this.advance(), Math.ceil(waitMs))
        return
      }
      this.lastStart = performance.now()
      this.active++
      this.waiting.shift()?.()
    }
  }
}
