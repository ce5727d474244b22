import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Cache } from '../files/cache.ts'
import { normalizeLineEnds } from '../files/encoding.ts'
import { Sources } from '../files/sources.ts'
import { hashOf } from '../hash.ts'
import { gitWithin, readObjects, repositoryOf } from '../runtime/git.ts'
import { matchMoves } from '../text/likeness.ts'

/** What became of a file that is gone. */
export type Fate = { movedTo: string } | { deletedIn: string }

/** History is only an aid to a suggestion, so what git has not told by then is done without. */
const timeLimitMs = 2000

/** The fate of each file that was once under `folder` and is gone, by its path from `root`. Empty where there is no history. */
export function fatesOf(root: string, folder: string, cache: Cache): Map<string, Fate> {
  const head =
    repositoryOf(root) && gitWithin(timeLimitMs, root, ['rev-parse', '--verify', '-q', 'HEAD']).trim()
  if (!head) return new Map()
  const listing = ['-M', '-z', '--name-status', '--diff-filter=RD', '--relative']
  const name = `history@${hashOf(root, folder)}`
  const kept = cache.readEntry<{ head: string; log: string }>(name)?.value
  const log =
    kept?.head === head
      ? kept.log
      : gitWithin(timeLimitMs, root, [
          'log',
          ...listing,
          '--format=%x01%h',
          '--no-show-signature',
          '--',
          folder,
        ])
  if (kept?.head !== head) cache.write(name, { head, log })

  const fates = new Map<string, Fate>()
  let commit = ''
  // Newest first, so the first word on a file is its last.
  for (const [
    ,
    id,
    deleted,
    from,
    to,
  ] of `${gitWithin(timeLimitMs, root, ['diff', ...listing, 'HEAD', '--', folder])}${log}`.matchAll(entry)) {
    commit = id ?? commit
    if (deleted !== undefined && !fates.has(deleted)) fates.set(deleted, { deletedIn: commit })
    if (from !== undefined && to !== undefined && !fates.has(from))
      fates.set(from, (!existsSync(join(root, to)) && fates.get(to)) || { movedTo: to })
  }
  addUnstagedMoves(fates, root, folder)
  return fates
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are git's separators
const entry = /\x01(\w+)\0|D\0([^\0]+)\0|R\d+\0([^\0]+)\0([^\0]+)\0/g

/** Git cannot see a move whose new file has not been added yet. */
function addUnstagedMoves(fates: Map<string, Fate>, root: string, folder: string): void {
  const gone = [...fates]
    .filter(([file, fate]) => 'deletedIn' in fate && fate.deletedIn === '' && isText(file))
    .map(([file]) => file)
  const untracked =
    gone.length > 0
      ? gitWithin(timeLimitMs, root, ['ls-files', '-z', '-o', '--exclude-standard', '--', folder])
          .split('\0')
          .filter(isText)
      : []
  if (untracked.length === 0) return
  const earlier = readObjects(
    root,
    gone.map((file) => `HEAD:./${file}`),
  )
  const sources = new Sources(root)
  const moves = matchMoves(
    new Map(gone.map((file, index) => [file, normalizeLineEnds(String(earlier[index]))])),
    new Map(untracked.map((file) => [file, sources.text(file) ?? ''])),
  )
  for (const [from, movedTo] of moves) fates.set(from, { movedTo })
}

const isText = (file: string): boolean => /\.(?:mdx?|markdown|erb)$/i.test(file)
