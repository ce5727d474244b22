import { spawnSync } from 'node:child_process'
import { codeOf, UserError } from '../errors.ts'

/** Runs a git command that only reads, and returns what it prints. */
export function git(cwd: string, args: string[], input?: string): Buffer {
  // Without this, even `git diff` may refresh the index.
  const env = { ...process.env, GIT_OPTIONAL_LOCKS: '0' }
  const { status, stdout, stderr, error } = spawnSync('git', args, { cwd, env, input, maxBuffer: 2 ** 31 })
  if (codeOf(error) === 'ENOENT') throw new UserError('git is needed for this, and is not on the PATH')
  if (status !== 0)
    throw new UserError(`git ${args[0]} failed: ${error?.message ?? stderr.toString().trim()}`)
  return stdout
}

export function resolveCommit(cwd: string, ref: string): string {
  git(cwd, ['rev-parse', '--git-dir'])
  try {
    return git(cwd, ['rev-parse', '--verify', '--end-of-options', `${ref}^{commit}`])
      .toString()
      .trim()
  } catch {
    throw new UserError(
      `git has no revision "${ref}". In a shallow clone, fetch it first: git fetch origin ${ref}`,
    )
  }
}
