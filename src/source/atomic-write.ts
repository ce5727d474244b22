import { randomBytes } from 'node:crypto'
import {
  chmodSync,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { basename, dirname, join } from 'node:path'

/** Replaces a file in one step, so that no reader and no crash ever sees half of it. */
export function writeAtomically(path: string, content: string | Buffer): void {
  const existed = existsSync(path)
  const target = existed ? realpathSync(path) : path
  const draft = join(dirname(target), `.${basename(target)}.${randomBytes(6).toString('hex')}.tmp`)
  mkdirSync(dirname(target), { recursive: true })
  try {
    writeFileSync(draft, content)
    if (existed) chmodSync(draft, statSync(target).mode)
    renameSync(draft, target)
  } finally {
    rmSync(draft, { force: true })
  }
}
