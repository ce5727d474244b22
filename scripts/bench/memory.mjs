import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'

const hasProc = existsSync('/proc/self/status')
const sampleMs = hasProc ? 50 : 200

/** Listing every process takes time from the run being measured, so most samples read only those known. */
const samplesPerListing = 4

const listProc = (strangers) =>
  readdirSync('/proc').filter((name) => /^\d+$/.test(name) && !strangers.has(Number(name)))

function fromProc(ids) {
  return ids.flatMap((name) => {
    try {
      const status = readFileSync(`/proc/${name}/status`, 'latin1')
      const field = (key) => Number(new RegExp(`^${key}:\\s*(\\d+)`, 'm').exec(status)?.[1] ?? 0)
      return [[Number(name), field('PPid'), field('VmRSS')]]
    } catch {
      // It ended between the listing and the read.
      return []
    }
  })
}

function fromPs() {
  const lines = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' }).trim().split('\n')
  return lines.map((line) => line.trim().split(/\s+/).map(Number))
}

/** Samples the resident memory of a process and its descendants together. Call the result for the peak, in bytes. */
export function watchMemory(pid) {
  if (process.platform === 'win32') return () => undefined
  const family = new Set([pid])
  const strangers = new Set()
  let peak = 0
  let samples = 0
  const timer = setInterval(() => {
    const ids = () => (samples++ % samplesPerListing === 0 ? listProc(strangers) : [...family])
    const processes = hasProc ? fromProc(ids()) : fromPs()
    for (const member of family) for (const [id, parent] of processes) if (parent === member) family.add(id)
    let kilobytes = 0
    for (const [id, , resident] of processes) {
      if (family.has(id)) kilobytes += resident
      else strangers.add(id)
    }
    peak = Math.max(peak, kilobytes * 1024)
  }, sampleMs).unref()
  return () => {
    clearInterval(timer)
    return peak || undefined
  }
}
