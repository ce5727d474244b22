// Installs the last commit as a hook with the real pre-commit, in a repository that has no package.json.
import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { condaProgram, installCondaPrograms } from './programs.mjs'
import { root } from './source-hash.mjs'

installCondaPrograms(['pre-commit'])
const preCommit = condaProgram('pre-commit')
assert.ok(preCommit, 'pre-commit is installed with micromamba, which is not on the PATH')

const home = mkdtempSync(join(tmpdir(), 'plumbdoc-hook-'))
process.once('exit', () => rmSync(home, { recursive: true, force: true }))
const cwd = join(home, 'repository')
const rev = execFileSync('git', ['rev-parse', 'HEAD'], { cwd: root, encoding: 'utf8' }).trim()
// With the machine's own Node, pre-commit downloads none.
const hooks = ['plumbdoc', 'plumbdoc-all'].map((id) => ({ id, language_version: 'system' }))
const files = {
  '.pre-commit-config.yaml': JSON.stringify({ repos: [{ repo: root, rev, hooks }] }),
  'README.md': '# Pump\n\nSee [the set-up](setup.md).\n',
  'setup.md': '# Set-up\n\nSee [the parts](prats.md).\n',
  'settings.json': '{}\n',
}
mkdirSync(cwd)
for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text)
for (const args of [
  ['init', '-q'],
  ['add', '.'],
])
  execFileSync('git', args, { cwd })

const env = { ...process.env, PRE_COMMIT_HOME: join(home, 'cache'), npm_config_prefer_offline: 'true' }
/** @type {Array<[string[], number]>} */
const runs = [
  [['plumbdoc', '--files', 'README.md', 'settings.json'], 0],
  [['plumbdoc', '--files', 'setup.md'], 1],
  [['plumbdoc-all', '--files', 'README.md'], 1],
]
for (const [args, expected] of runs) {
  const { status, stdout, stderr } = spawnSync(preCommit, ['run', ...args], { cwd, env, encoding: 'utf8' })
  assert.equal(status, expected, stdout + stderr)
  assert.equal(stdout.includes('there is no file at prats.md'), expected === 1, stdout)
}
console.log('The hooks install with pre-commit, pass a sound page and stop a broken link.')
