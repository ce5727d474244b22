// Installs the last commit from its git URL, as a user would, and builds a new site with it.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { root } from './source-hash.mjs'

const home = mkdtempSync(join(tmpdir(), 'plumbdoc-git-'))
process.once('exit', () => rmSync(home, { recursive: true, force: true }))
const run = (command, ...args) => execFileSync(command, args, { cwd: home, stdio: 'inherit' })
const commit = execFileSync('git', ['rev-parse', 'HEAD'], { cwd: root, encoding: 'utf8' }).trim()

writeFileSync(join(home, 'package.json'), '{ "private": true }')
run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', `git+${pathToFileURL(root)}#${commit}`)
for (const command of ['init', 'check', 'build']) run('npx', '--no', 'plumbdoc', command, 'site')
assert.ok(existsSync(join(home, 'site/out/docs/writing.html')), 'the export has no page')
assert.ok(!existsSync(join(home, 'node_modules/next')), 'Next.js was installed, though it is optional')
console.log('The package installs from git, and builds a site.')
