import { lstatSync, realpathSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { git, gitAsync, gitWithin, readObjects, repositoryOf } from '../runtime/git.ts'

/** How a working tree differs from a commit. Paths are absolute. */
export interface Changes {
  /** The repository's top folder. */
  top: string
  /** What each changed file held at the commit, or null where there was none. */
  earlier: Map<string, Buffer | null>
  /** Those of them that were symbolic links. What they held is their target. */
  links: Set<string>
  /** Some link was added, removed or pointed elsewhere. */
  touchesLinks: boolean
  /** Submodules that changed, and whose earlier commit is not here. */
  unreadable: string[]
}

const [linkMode, submoduleMode, noMode] = ['120000', '160000', '000000']

/** Everything in the repository around `folder` that differs from a commit: staged or not, untracked, or in a submodule. */
export async function changesSince(commit: string, folder: string): Promise<Changes> {
  const top = realpathSync.native(git(folder, ['rev-parse', '--show-toplevel']).toString().trim())
  const changes: Changes = { top, earlier: new Map(), links: new Set(), touchesLinks: false, unreadable: [] }
  await addChanges(changes, top, commit)
  return changes
}

async function addChanges(changes: Changes, repository: string, commit: string): Promise<void> {
  const [differences, untracked] = await Promise.all([
    gitAsync(repository, [
      'diff',
      '--raw',
      '-z',
      '--no-renames',
      '--no-abbrev',
      '--no-relative',
      '--ignore-submodules=none',
      commit,
      '--',
    ]),
    gitAsync(repository, ['ls-files', '-z', '--others', '--exclude-standard']),
  ])
  for (const name of untracked.split('\0').filter(Boolean)) {
    const path = resolve(repository, name)
    changes.earlier.set(path, null)
    changes.touchesLinks ||= lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() === true
  }
  const held: Array<{ path: string; id: string }> = []
  for (const [, was, now, id = '', name = ''] of differences.matchAll(
    /:(\d+) (\d+) (\w+) \w+ \w+\0([^\0]+)\0/g,
  )) {
    const path = join(repository, name)
    changes.touchesLinks ||= was === linkMode || now === linkMode
    if (was === linkMode) changes.links.add(path)
    if (was === noMode) changes.earlier.set(path, null)
    else if (was === submoduleMode) await addSubmodule(changes, path, id)
    else held.push({ path, id })
  }
  const contents = readObjects(
    repository,
    held.map(({ id }) => id),
  )
  for (const [index, { path }] of held.entries()) changes.earlier.set(path, contents[index] as Buffer)
}

async function addSubmodule(changes: Changes, path: string, commit: string): Promise<void> {
  const hasCommit = repositoryOf(path) === path && gitWithin(10_000, path, ['cat-file', '-t', commit]) !== ''
  if (hasCommit) await addChanges(changes, path, commit)
  else changes.unreadable.push(path)
}
