import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Cache } from '../files/cache.ts'
import { normalizeLineEnds } from '../files/encoding.ts'
import { Sources } from '../files/sources.ts'
import { hashOf } from '../hash.ts'
import { gitWithin, readObjectsWithin, repositoryOf } from '../runtime/git.ts'
import { lineLikeness, matchMoves } from '../text/likeness.ts'

/** What one commit did to one file. */
export interface FileChange {
  /** Empty for a change that is not committed yet. */
  commit: string
  /** Its path before and after. An added file lacks the first, and a deleted one the second. */
  from: string | undefined
  to: string | undefined
  /** The git objects that hold its text. The text of an uncommitted change is in no object. */
  before: string | undefined
  after: string | undefined
  /** For a rename: how much of the file stayed the same, in percent. */
  similarity: number
}

/** What became of a file that is gone. */
export type Fate = { movedTo: string; isCertain: boolean } | { deletedIn: string }

/** History is only an aid to a suggestion, so what git has not told by then is done without. */
export const timeLimitMs = 2000

/** Git sees a rename where half of a file is the same, but two pages made from one template share that much. */
const certainSimilarity = 75

/**
 * The changes to the files in these folders, newest first, with paths from `root`. Empty where there is no history.
 * `isCommitted` says that the files are known to be as the last commit has them.
 */
export function historyOf(root: string, folders: string[], cache: Cache, isCommitted = false): FileChange[] {
  const ask = (...args: string[]): string => gitWithin(timeLimitMs, root, args)
  const head = repositoryOf(root) && ask('rev-parse', '--verify', '-q', 'HEAD').trim()
  if (!head) return []
  const listing = ['-M', '-z', '--raw', '--relative']
  const name = `changes@${hashOf(root, ...folders)}`
  const kept = cache.readEntry<{ head: string; log: string }>(name)?.value
  const log =
    kept?.head === head
      ? kept.log
      : ask('log', ...listing, '--format=%x01%h', '--no-show-signature', '--no-follow', '--', ...folders)
  if (kept?.head !== head) cache.write(name, { head, log })
  if (isCommitted) return parseChanges(log)
  const tracked = parseChanges(ask('diff', ...listing, 'HEAD', '--', ...folders))
  const untracked = ask('ls-files', '-z', '-o', '--exclude-standard', '--', ...folders).split('\0')
  return [...withUntracked(tracked, untracked.filter(isText), root), ...parseChanges(log)]
}

/** The files under a folder that differ from the last commit, or that git does not track, as paths from it. */
export function uncommittedIn(root: string): string[] {
  const lists = [
    ['diff', '-z', '--name-only', '--no-renames', '--relative', 'HEAD', '--', '.'],
    ['ls-files', '-z', '-o', '--exclude-standard'],
  ]
  return repositoryOf(root)
    ? lists.flatMap((args) => gitWithin(timeLimitMs, root, args).split('\0').filter(Boolean))
    : []
}

/** The fate of each file that is gone, by the path that it had. */
export function fatesOf(history: FileChange[], root: string): Map<string, Fate> {
  const fates = new Map<string, Fate>()
  // Newest first, so the first word on a file is its last.
  for (const { commit, from, to, similarity } of history) {
    if (from === undefined || from === to || fates.has(from)) continue
    if (to === undefined) {
      fates.set(from, { deletedIn: commit })
      continue
    }
    const next = (!existsSync(join(root, to)) && fates.get(to)) || { movedTo: to, isCertain: true }
    fates.set(
      from,
      'movedTo' in next && similarity < certainSimilarity ? { ...next, isCertain: false } : next,
    )
  }
  return fates
}

/** The changes to the file that is now at this path, through its renames, newest first. */
export function changesTo(file: string, history: FileChange[]): FileChange[] {
  let name: string | undefined = file
  return history.filter(({ from, to }) => {
    if (name === undefined || to !== name) return false
    name = from
    return true
  })
}

const entry =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are git's separators
  /\x01(?<id>\w+)\0|:\d+ \d+ (?<before>\w+) (?<after>\w+) (?:R(?<score>\d+)\0(?<source>[^\0]+)|(?<status>[ADM]))\0(?<file>[^\0]+)\0/g

function parseChanges(listing: string): FileChange[] {
  let commit = ''
  return [...listing.matchAll(entry)].flatMap(({ groups = {} }) => {
    const { id, before, after, score, source, status, file } = groups
    commit = id ?? commit
    if (id !== undefined) return []
    return {
      commit,
      from: status === 'A' ? undefined : (source ?? file),
      to: status === 'D' ? undefined : file,
      before: status === 'A' ? undefined : before,
      after: status === 'D' || commit === '' ? undefined : after,
      similarity: Number(score ?? 0),
    }
  })
}

/** Git cannot see a move whose new file has not been added yet. */
function withUntracked(tracked: FileChange[], untracked: string[], root: string): FileChange[] {
  const deleted = tracked.filter(({ from = '', to }) => untracked.length > 0 && !to && isText(from))
  const objects = readObjectsWithin(
    timeLimitMs,
    root,
    deleted.map(({ before = '' }) => before),
  )
  const gone = new Map(
    deleted.map(({ from = '' }, index) => [from, normalizeLineEnds(String(objects[index] ?? ''))]),
  )
  const sources = new Sources(root)
  const added = new Map(gone.size > 0 ? untracked.map((file) => [file, sources.text(file) ?? '']) : [])
  const moves = matchMoves(gone, added)
  const changes = tracked.map((change) => {
    const { from = '' } = change
    const to = moves.get(from)
    if (to === undefined) return change
    return { ...change, to, similarity: 100 * lineLikeness(gone.get(from) ?? '', added.get(to) ?? '') }
  })
  const arrivals = new Set(moves.values())
  const additions = untracked
    .filter((file) => !arrivals.has(file))
    .map((to) => ({ commit: '', from: undefined, to, before: undefined, after: undefined, similarity: 0 }))
  return [...changes, ...additions]
}

const isText = (file: string): boolean => /\.(?:mdx?|markdown|erb)$/i.test(file)
