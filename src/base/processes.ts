import { codeOf } from './errors.ts'

/** After this long, a process with the same id is taken for another one. */
const longestJobMs = 10 * 60_000

/** Whether another process, which was at work at `since`, still is. */
export function isRunning(pid: number, since: number): boolean {
  if (!(pid > 0) || pid === process.pid || Date.now() - since > longestJobMs) return false
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}
