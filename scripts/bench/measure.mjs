import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { stripVTControlCharacters } from 'node:util'
import { bin } from '../cli-process.mjs'
import { watchMemory } from './memory.mjs'

export const quietEnv = {
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  NEXT_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
  NO_UPDATE_NOTIFIER: '1',
  NO_COLOR: '1',
}

/** Times one run of a program. It throws unless `succeeded` says that the program did its work. */
export async function timeProgram(
  [program, ...args],
  { cwd = undefined, succeeded = (status, _output) => status === 0 } = {},
) {
  const started = performance.now()
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, ...quietEnv },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const peak = watchMemory(child.pid)
  const chunks = []
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => chunks.push(chunk))
  const [status, signal] = await once(child, 'close')
  const sample = { seconds: (performance.now() - started) / 1000, memory: peak() }
  const output = stripVTControlCharacters(Buffer.concat(chunks).toString())
  if (succeeded(status, output)) return { ...sample, output }
  throw new Error(`${signal ?? `exit status ${status}`}\n${output.trim().split('\n').slice(-15).join('\n')}`)
}

/** Findings give exit status 1, and are no failure unless they stop a build. */
export function timePlumbdoc(...args) {
  const succeeded = (status) => status === 0 || (status === 1 && args[0] !== 'build')
  return timeProgram([process.execPath, bin, ...args], { succeeded })
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

/** What has been measured, by name. A failure is a result like any other. */
export class Results {
  rows = new Map()

  constructor(runs) {
    this.runs = runs
  }

  /** `sample` gives `{seconds, memory?, bytes?, detail?}`. `prepare` is not timed, and its value goes to `sample`. */
  take(name, sample, prepare = () => undefined) {
    return this.takeInTurn([[name, sample, prepare]])
  }

  /** Several of those, one run of each at a time, so that a slow minute on the machine slows them all alike. */
  async takeInTurn(works) {
    console.error(`Measuring ${works.map(([name]) => name).join('; ')}…`)
    const states = works.map(() => ({ prepared: undefined, samples: [], error: undefined }))
    for (let run = 0; run < this.runs; run++) {
      for (const [index, [, sample, prepare]] of works.entries()) {
        const state = states[index]
        try {
          if (run === 0) state.prepared = await prepare?.()
          if (state.error === undefined) state.samples.push(await sample(state.prepared))
        } catch (error) {
          state.error = error.message
        }
      }
    }
    for (const [index, { samples, error }] of states.entries())
      this.rows.set(works[index][0], error === undefined ? summaryOf(samples) : { error })
  }
}

function summaryOf(samples) {
  const times = samples.map(({ seconds }) => seconds)
  const memory = Math.max(...samples.map((each) => each.memory ?? 0)) || undefined
  const { bytes, detail } = samples.at(-1)
  return { seconds: median(times), range: [Math.min(...times), Math.max(...times)], memory, bytes, detail }
}
