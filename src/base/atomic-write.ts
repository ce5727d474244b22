import { randomBytes } from 'node:crypto'
import {
  chmodSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writevSync,
} from 'node:fs'
import { basename, dirname, join } from 'node:path'

/** Replaces a file in one step, so that no reader and no crash ever sees half of it. */
export function writeAtomically(path: string, content: string | Buffer | Buffer[]): void {
  const existed = existsSync(path)
  const target = existed ? realpathSync(path) : path
  const draft = join(dirname(target), `.${basename(target)}.${randomBytes(6).toString('hex')}.tmp`)
  mkdirSync(dirname(target), { recursive: true })
  try {
    const descriptor = openSync(draft, 'w')
    try {
      if (Array.isArray(content)) writePieces(descriptor, content)
      else writeFileSync(descriptor, content)
    } finally {
      closeSync(descriptor)
    }
    if (existed) chmodSync(draft, statSync(target).mode)
    renameSync(draft, target)
  } finally {
    rmSync(draft, { force: true })
  }
}

function writePieces(descriptor: number, pieces: Buffer[]): void {
  const total = pieces.reduce((sum, { length }) => sum + length, 0)
  if (writevSync(descriptor, pieces) < total) throw new Error('the disk took only part of the file')
}
