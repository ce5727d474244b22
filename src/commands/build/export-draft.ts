// Where an export is written until it is whole.
import { randomBytes } from 'node:crypto'
import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { codeOf, UserError } from '../../base/errors.ts'
import { parentsOf } from '../../base/files/paths.ts'
import { isRunning } from '../../base/runtime/processes.ts'
import { workPrefix } from './export-survey.ts'

export interface Draft {
  path: string
  /** Whether it lies beside the export's folder with the same owner and permissions, and so can take its place. */
  isStandIn: boolean
  lock: string
}

export const retiredSuffix = '-previous'
const lockPollMs = 25

/** Beside the export's folder where that is possible, and otherwise inside it. */
export function makeDraft(out: string): Draft {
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
    const isAlike = copyPermissions(out, path)
    return { path, isStandIn: isAlike && prefix === beside, lock: `${prefix}lock` }
  }
  throw new UserError(
    `the export cannot be written in ${stats ? out : dirname(out)} (${cause}); name another place with --out`,
  )
}

/** Done before any file is written, so that the files inherit the folder's group. */
function copyPermissions(from: string, to: string): boolean {
  const wanted = statSync(from, { throwIfNoEntry: false })
  if (!wanted) return true
  try {
    chownSync(to, wanted.uid, wanted.gid)
    chmodSync(to, wanted.mode | 0o700)
    return statSync(to).mode === wanted.mode
  } catch {
    return false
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

/** Deletes a folder whose files are known, which spares a look at each. */
export function removeTree(folder: string, files: string[]): void {
  try {
    for (const file of files) unlinkSync(`${folder}/${file}`)
    for (const inner of [...new Set(files.flatMap(parentsOf))].reverse()) rmdirSync(`${folder}/${inner}`)
  } catch {
    // What is left goes the slow way.
  }
  rmSync(folder, { recursive: true, force: true })
}

/** Lets one build at a time change the export's folder. */
export function whileLocked<Result>(lock: string, work: () => Result): Result {
  for (;;) {
    try {
      writeFileSync(lock, String(process.pid), { flag: 'wx' })
      break
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error
      if (isHeld(lock)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, lockPollMs)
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
