import { createHash } from 'node:crypto'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, posix } from 'node:path'
import type { Cache } from '../files/cache.ts'
import { checkOutLink } from '../files/portable.ts'
import { hashOf } from '../hash.ts'
import { git, readObjects, resolveCommit } from '../runtime/git.ts'

interface Blob {
  path: string
  id: string
  isLink: boolean
}

const keptForMs = 7 * 24 * 60 * 60 * 1000

/** Folders that this process has written or verified. */
const trusted = new Map<string, string>()

/**
 * A folder holding `dir` (from `root`) as it was at `ref`. It is read from git's objects, so the working
 * tree and the index are never touched. The folder is empty when `dir` did not exist then.
 */
export function snapshot(root: string, ref: string, dir: string, cache: Cache): string {
  const blobs = listBlobs(root, resolveCommit(root, ref), dir)
  const kept = join(cache.folder, 'revisions', hashOf(JSON.stringify(blobs)))
  let folder = trusted.get(kept)
  if (folder === undefined || !existsSync(folder)) {
    folder = realpathSync.native(cache.readable && isIntact(kept, blobs) ? kept : extract(root, blobs, kept))
    trusted.set(kept, folder)
    forgetUnused(kept)
  }
  return folder
}

function listBlobs(root: string, commit: string, dir: string): Blob[] {
  const prefix = git(root, ['rev-parse', '--show-prefix']).toString().trim()
  const folder = posix.join(prefix, dir, './').replace(/^\.\/$/, '')
  const listing = git(root, ['ls-tree', '-r', '-z', '--full-tree', commit, '--', folder || '.']).toString()
  return [...listing.matchAll(/(\d+) blob (\w+)\t([^\0]+)\0/g)]
    .map(([, mode, id = '', path = '']) => ({
      path: path.slice(folder.length),
      id,
      isLink: mode === '120000',
    }))
    .filter(({ path }) => !/(?:^|\/)(?:\.\.|node_modules)\//.test(path))
}

function isIntact(folder: string, blobs: Blob[]): boolean {
  const matches = ({ path, id }: Blob): boolean => {
    const bytes = readFileSync(join(folder, path))
    const hash = createHash(id.length === 40 ? 'sha1' : 'sha256')
    return hash.update(`blob ${bytes.length}\0`).update(bytes).digest('hex') === id
  }
  try {
    return existsSync(folder) && blobs.every((blob) => blob.isLink || matches(blob))
  } catch {
    return false
  }
}

function extract(root: string, blobs: Blob[], kept: string): string {
  const draft = makeDraft(kept)
  // Links go last, so that no file is written through one.
  const ordered = blobs.toSorted((a, b) => Number(a.isLink) - Number(b.isLink))
  const contents = readObjects(
    root,
    ordered.map(({ id }) => id),
  )
  for (const [index, { path, isLink }] of ordered.entries()) {
    const bytes = contents[index] as Buffer
    mkdirSync(dirname(join(draft, path)), { recursive: true })
    if (isLink) checkOutLink(bytes, join(draft, path))
    else writeFileSync(join(draft, path), bytes)
  }
  try {
    if (!isIntact(kept, blobs)) rmSync(kept, { recursive: true, force: true })
    renameSync(draft, kept)
    return kept
  } catch {
    // Another run holds that name, or the cache is read-only.
    process.once('exit', () => rmSync(draft, { recursive: true, force: true }))
    return draft
  }
}

function makeDraft(kept: string): string {
  try {
    mkdirSync(dirname(kept), { recursive: true })
    return mkdtempSync(`${kept}-`)
  } catch {
    return mkdtempSync(join(tmpdir(), 'plumbdoc-revision-'))
  }
}

/** Each revision that is read leaves a copy of the site, so those not used for a week are removed. */
function forgetUnused(justUsed: string): void {
  try {
    utimesSync(justUsed, new Date(), new Date())
    for (const name of readdirSync(dirname(justUsed))) {
      const folder = join(dirname(justUsed), name)
      if (Date.now() - statSync(folder).mtimeMs > keptForMs) rmSync(folder, { recursive: true, force: true })
    }
  } catch {
    // Another run is tidying too, or the cache is read-only.
  }
}
