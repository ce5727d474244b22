// Where an export's new files wait until all of them are written.
import { randomBytes } from 'node:crypto'
import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { codeOf, UserError } from '../../base/errors.ts'
import { isRunning, sleepSync } from '../../base/runtime/processes.ts'
import { workPrefix } from './export-survey.ts'

export interface StagingDir {
  path: string
  lock: string
}

/** Earlier releases swapped whole folders, and gave the old export this ending for a moment. */
const retiredSuffix = '-previous'
const lockPollMs = 25

/** Beside the export's folder where that is possible, and otherwise inside it. */
export function makeStagingDir(out: string): StagingDir {
  const stats = statSync(out, { throwIfNoEntry: false })
  const isMountPoint = stats !== undefined && stats.dev !== statSync(dirname(out)).dev
  const beside = join(dirname(out), `.${basename(out)}.plumbdoc-`)
  const prefixes = [...(isMountPoint ? [] : [beside]), ...(stats ? [join(out, workPrefix)] : [])]
  let cause: string | undefined
  for (const prefix of prefixes) {
    const path = `${prefix}${process.pid}-${randomBytes(4).toString('hex')}`
    try {
      mkdirSync(path, { recursive: true })
    } catch (error) {
      cause = codeOf(error)
      continue
    }
    clearAbandoned(prefix, out)
    copyPermissions(out, path)
    return { path, lock: `${prefix}lock` }
  }
  throw new UserError(
    `the export cannot be written in ${stats ? out : dirname(out)} (${cause}); name another place with --out`,
  )
}

/** Done before any file is written, so that the files inherit the folder's group. */
function copyPermissions(from: string, to: string): void {
  const wanted = statSync(from, { throwIfNoEntry: false })
  if (!wanted) return
  try {
    chownSync(to, wanted.uid, wanted.gid)
    chmodSync(to, wanted.mode | 0o700)
  } catch {
    // The files then get the user's own group.
  }
}

/** Removes what a killed build left, and puts back an export that it had just moved aside. */
function clearAbandoned(prefix: string, out: string): void {
  const [parent, start] = [dirname(prefix), basename(prefix)]
  for (const name of readdirSync(parent).filter((entry) => entry.startsWith(start))) {
    const path = join(parent, name)
    const pid = Number(/^(\d+)-[\da-f]{8}(?:-previous\d*)?$/.exec(name.slice(start.length))?.[1])
    if (!pid || pid === process.pid || isRunning(pid, Date.now())) continue
    if (name.includes(retiredSuffix, start.length) && !existsSync(out)) renameSync(path, out)
    else if (!existsSync(join(path, '.git'))) rmSync(path, { recursive: true, force: true })
  }
}

/** Lets one build at a time change the export's folder. */
export function whileLocked<Result>(lock: string, work: () => Result): Result {
  for (;;) {
    try {
      writeFileSync(lock, String(process.pid), { flag: 'wx' })
      break
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error
      if (isHeld(lock)) sleepSync(lockPollMs)
      else rmSync(lock, { force: true })
    }
  }
  try {
    return work()
  } finally {
    rmSync(lock, { force: true })
  }
}

function isHeld(lock: string): boolean {
  try {
    const [pid, since] = [readFileSync(lock, 'utf8'), statSync(lock).mtimeMs]
    // Its holder may be about to write its id.
    return pid === '' ? Date.now() - since < 1000 : isRunning(Number(pid), since)
  } catch (error) {
    return codeOf(error) === 'ENOENT'
  }
}
