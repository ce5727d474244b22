// Uses Node's own modules only, because it runs before anything is installed.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { hashOf, root, sourceHash } from './source-hash.mjs'

const installStamp = join(root, 'node_modules/.plumbdoc-installed')
const compileStamp = join(root, 'dist/.compiled')
const holds = (stamp, value) => existsSync(stamp) && readFileSync(stamp, 'utf8') === value

/** Runs a set-up command with its output on standard error, which keeps reports on standard output clean. */
export function run(command, args) {
  const shell = process.platform === 'win32' && command === 'npm'
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ['inherit', 2, 2], shell })
  if (status === 0) return
  console.error(`Set-up failed at: ${command} ${args.join(' ')}${error ? ` (${error.message})` : ''}`)
  process.exit(2)
}

export function recordInstall() {
  writeFileSync(installStamp, hashOf(['package-lock.json']))
}

export function installIfStale() {
  if (holds(installStamp, hashOf(['package-lock.json']))) return
  console.error('Installing dependencies…')
  run('npm', ['ci', '--global=false', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'])
  recordInstall()
}

export function compileIfStale() {
  const hash = sourceHash()
  if (holds(compileStamp, hash)) return
  console.error('Compiling plumbdoc…')
  run(process.execPath, ['scripts/compile.mjs'])
  writeFileSync(compileStamp, hash)
}
