import { randomBytes } from 'node:crypto'
import {
  chmodSync,
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
  writevSync,
} from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { renameWithRetry } from './portable.ts'

/** Replaces a file in one step, so that no reader and no crash ever sees half of it. `durable` waits for the disk. */
export function writeAtomically(
  path: string,
  content: string | Buffer | Buffer[],
  { durable = false } = {},
): void {
  const existed = existsSync(path)
  const target = existed ? realpathSync(path) : path
  const draft = draftOf(target)
  mkdirSync(dirname(target), { recursive: true })
  try {
    const descriptor = openSync(draft, 'w')
    try {
      if (Array.isArray(content)) writePieces(descriptor, content)
      else writeFileSync(descriptor, content)
      if (durable) fsyncSync(descriptor)
    } finally {
      closeSync(descriptor)
    }
    if (existed) chmodSync(draft, statSync(target).mode)
    renameWithRetry(draft, target)
  } finally {
    rmSync(draft, { force: true })
  }
}

/** A hidden name beside a file, for what is about to replace it. */
export function draftOf(path: string): string {
  return join(dirname(path), `.${basename(path)}.${randomBytes(6).toString('hex')}.tmp`)
}

/** Clears away the drafts of these files that a killed process left. */
export function removeDraftsOf(paths: string[]): void {
  const wanted = new Set(paths)
  for (const folder of new Set(paths.map(dirname))) {
    for (const name of existsSync(folder) ? readdirSync(folder) : []) {
      const original = /^\.(.+)\.[\da-f]{12}\.tmp$/s.exec(name)?.[1]
      if (original && wanted.has(join(folder, original))) rmSync(join(folder, name))
    }
  }
}

function writePieces(descriptor: number, pieces: Buffer[]): void {
  const total = pieces.reduce((sum, { length }) => sum + length, 0)
  if (writevSync(descriptor, pieces) < total) throw new Error('the disk took only part of the file')
}
