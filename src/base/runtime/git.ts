import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { codeOf, messageOf, UserError } from '../errors.ts'
import { childProcess } from './late-imports.ts'

const maxBuffer = 2 ** 31

/**
 * Git sets `GIT_DIR` and its like for a hook, and they would make any folder pass for the repository's top.
 * They are kept only where there is no `.git` to find.
 */
function environmentIn(cwd: string): NodeJS.ProcessEnv {
  // Without the first, even `git diff` may write the index.
  const env: NodeJS.ProcessEnv = { ...process.env, GIT_OPTIONAL_LOCKS: '0' }
  if (repositoryOf(cwd) !== undefined)
    for (const name of ['DIR', 'WORK_TREE', 'INDEX_FILE', 'COMMON_DIR', 'PREFIX']) delete env[`GIT_${name}`]
  return env
}

/** The top folder of the repository that holds a folder, found without running git. */
export function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder))
}

function failure(args: string[], error: unknown, stderr: Buffer | undefined): UserError {
  if (codeOf(error) === 'ENOENT') return new UserError('git is needed for this, and is not on the PATH')
  return new UserError(`git ${args[0]} failed: ${stderr?.toString().trim() || messageOf(error)}`, {
    cause: codeOf(error),
  })
}

/** Runs a git command that only reads, and returns what it prints. */
export function git(cwd: string, args: string[], input?: string): Buffer {
  const { status, stdout, stderr, error } = childProcess().spawnSync('git', args, {
    cwd,
    env: environmentIn(cwd),
    input,
    maxBuffer,
  })
  if (status !== 0) throw failure(args, error, stderr)
  return stdout
}

/** The same, for commands that should run side by side. */
export function gitAsync(cwd: string, args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    childProcess().execFile(
      'git',
      args,
      { cwd, env: environmentIn(cwd), maxBuffer, encoding: 'buffer' },
      (error, stdout, stderr) => (error ? reject(failure(args, error, stderr)) : resolve(stdout.toString())),
    )
  })
}

/** What a command prints in the time given, for an answer that a run can do without. It never fetches. */
export function gitWithin(timeout: number, cwd: string, args: string[]): string {
  return outputWithin(timeout, cwd, args).toString()
}

function outputWithin(timeout: number, cwd: string, args: string[], input?: string): Buffer {
  const options = { cwd, env: environmentIn(cwd), maxBuffer, timeout, input }
  return (
    childProcess().spawnSync('git', ['-c', 'protocol.allow=never', ...args], options).stdout ?? Buffer.of()
  )
}

const deepen =
  'This is a shallow clone: get more history with git fetch --unshallow, or set fetch-depth: 0 in the workflow.'
const isShallow = (cwd: string): boolean =>
  git(cwd, ['rev-parse', '--is-shallow-repository']).toString().trim() === 'true'

export function resolveCommit(cwd: string, ref: string): string {
  try {
    return git(cwd, ['rev-parse', '--verify', '--end-of-options', `${ref}^{commit}`])
      .toString()
      .trim()
  } catch {
    const fetch = /[~^@]/.test(ref)
      ? []
      : [`If it is on the remote, fetch it first: git fetch origin ${ref.replace(/^origin\//, '')}`]
    throw new UserError(
      [`git has no revision "${ref}".`, ...(isShallow(cwd) ? [deepen] : []), ...fetch].join(' '),
    )
  }
}

/** The commit at which the checked-out branch left `ref`. What `ref` gained later is not this branch's doing. */
export function mergeBase(cwd: string, ref: string): string {
  const commit = resolveCommit(cwd, ref)
  try {
    return git(cwd, ['merge-base', commit, 'HEAD']).toString().trim()
  } catch {
    throw new UserError(
      `git finds no commit that "${ref}" and HEAD have in common.${isShallow(cwd) ? ` ${deepen}` : ''}`,
    )
  }
}

/** The contents of git objects, in order. */
export function readObjects(cwd: string, ids: string[]): Buffer[] {
  return askForObjects(ids, (args, input) => git(cwd, args, input)).map((object, index) => {
    if (!object) throw new UserError(`git does not have the object ${ids[index]}; fetch the full history`)
    return object
  })
}

/** Those of them that git has, and gives in the time allowed. */
export function readObjectsWithin(timeout: number, cwd: string, ids: string[]): Array<Buffer | undefined> {
  return askForObjects(ids, (args, input) => outputWithin(timeout, cwd, args, input))
}

function askForObjects(
  ids: string[],
  run: (args: string[], input: string) => Buffer,
): Array<Buffer | undefined> {
  if (ids.length === 0) return []
  const batch = run(['cat-file', '--batch'], ids.map((id) => `${id}\n`).join(''))
  let at = 0
  return ids.map(() => {
    const start = batch.indexOf('\n', at) + 1 || batch.length
    const length = Number(/ (\d+)\n$/.exec(batch.toString('latin1', at, start))?.[1])
    at = Number.isNaN(length) ? start : start + length + 1
    return start + length <= batch.length ? batch.subarray(start, start + length) : undefined
  })
}
