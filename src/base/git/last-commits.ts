import { isMainThread } from 'node:worker_threads'
import { messageOf } from '../errors.ts'
import type { Cache } from '../files/cache.ts'
import { hashOf } from '../hash.ts'
import { gitAsync } from '../runtime/git.ts'
import { note } from '../terminal.ts'

/** The commit that last changed a file. */
export interface LastCommit {
  id: string
  /** How many listed commits are newer. */
  age: number
  /** In milliseconds. Absent where a shallow clone ends, as that commit seems to have written every file. */
  time?: number | undefined
}

type Listing = Array<[file: string, commit: LastCommit]>

/**
 * The last change to each file in some folders, from one pass over the history. Paths are from `top`, the
 * repository's own folder. A rename alone is no change. It is empty where git cannot tell.
 */
export async function lastCommits(
  top: string,
  revision: string,
  folders: string[],
  cache: Cache,
): Promise<Map<string, LastCommit>> {
  const ask = (...args: string[]): Promise<string> =>
    gitAsync(top, ['-c', 'protocol.allow=never', '--literal-pathspecs', ...args])
  try {
    const state = await ask(
      'rev-parse',
      '--is-shallow-repository',
      '--verify',
      '--quiet',
      '--end-of-options',
      `${revision}^{commit}`,
    )
    const [isShallow, commit = ''] = state.split('\n')
    const name = `changed@${hashOf(top, revision, ...folders)}`
    const kept = cache.readEntry<{ state: string; listing: Listing }>(name)?.value
    // A shallow clone can be deepened without a new commit.
    if (kept?.state === state && isShallow === 'false') return new Map(kept.listing)
    const format = [
      '-z',
      '--name-status',
      '-M100%',
      '--root',
      '--no-show-signature',
      '--no-follow',
      '--format=%x01%h %ct %p',
    ]
    const commits = readLog(await ask('log', ...format, commit, '--', ...folders), isShallow === 'true')
    cache.write(name, { state, listing: [...commits] })
    return commits
  } catch (error) {
    // Status 1 only means that there is no commit yet.
    if ((error as Error).cause !== 1 && isMainThread && !refused.has(top))
      note(`The pages have no dates of change, as the history of ${top} cannot be read. ${messageOf(error)}`)
    refused.add(top)
    return new Map()
  }
}

/** Each repository is spoken of once, however often a preview reloads it. */
const refused = new Set<string>()

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are git's separators
const entry = /\x01(\w+) (\d+) ([^\0]*)\0|R\d+\0([^\0]+)\0([^\0]+)\0|([A-Z])\0([^\0]+)\0/g

function readLog(log: string, isShallow: boolean): Map<string, LastCommit> {
  const commits = new Map<string, LastCommit>()
  /** Today's name for each earlier one. Null when the earlier file is not today's. */
  const names = new Map<string, string | null>()
  const todays = (file: string): string | null => (names.has(file) ? (names.get(file) ?? null) : file)
  let commit: LastCommit = { id: '', age: -1 }
  for (const [, id, seconds, parents, from, to, status, file] of log.matchAll(entry)) {
    if (id)
      commit = { id, age: commit.age + 1, time: isShallow && !parents ? undefined : Number(seconds) * 1000 }
    else if (from && to) names.set(from, todays(to)).set(to, null)
    else if (file && status !== 'D') {
      const name = todays(file)
      if (name !== null && !commits.has(name)) commits.set(name, commit)
    }
  }
  return commits
}

/** The files in some folders whose content is not what was last committed. */
export async function editedFiles(top: string, folders: string[]): Promise<Set<string>> {
  const args = ['--literal-pathspecs', 'diff', '-z', '--name-only', '--no-renames', 'HEAD', '--', ...folders]
  return new Set((await gitAsync(top, ['-c', 'protocol.allow=never', ...args]).catch(() => '')).split('\0'))
}
