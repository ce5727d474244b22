import { execFileSync } from 'node:child_process'
import { check } from '../../src/index.ts'
import { layFiles } from './examples.ts'
import { scratchFolder } from './sites.ts'

/** A site whose pages are given by their bodies, which start on line 8. */
export const siteOf = (files) => layFiles(scratchFolder(), files)

export const findingsIn = async (dir, options = {}) => (await check({ dir, ...options })).findings

export const brief = ({ rule, file, line }) => `${rule} ${file}:${line}`

export function git(cwd, ...args) {
  const settings = [
    'user.name=Test',
    'user.email=test@example.com',
    'commit.gpgsign=false',
    'tag.gpgsign=false',
    'init.defaultBranch=main',
  ]
  return execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
  })
}

export function commitAll(dir) {
  git(dir, 'init', '-q')
  git(dir, 'add', '-A')
  git(dir, 'commit', '-qm', 'A state of the site')
  return dir
}
