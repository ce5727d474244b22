// Finds, and installs when missing, the programs that the tests and the benchmark drive.

import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { createInterface } from 'node:readline/promises'
import { root } from './source-hash.mjs'
import { run } from './up-to-date.mjs'

const unpacked = join(root, 'node_modules/.cache/programs')

export function findProgram(...names) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', join(unpacked, 'usr/sbin')]
  const paths = names.flatMap((name) =>
    folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]),
  )
  return paths.find((path) => existsSync(path))
}

export async function findBrowser() {
  const named = process.env.CHROME_PATH ?? process.env.CHROMIUM_PATH ?? process.env.CHROME_BIN
  const found = named ?? findProgram('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable')
  if (found) return found
  const downloaded = (await import('playwright-core')).chromium.executablePath()
  return existsSync(downloaded) ? downloaded : undefined
}

const isRoot = process.getuid?.() === 0
const isCi = !['', '0', 'false'].includes(process.env.CI ?? '')

async function agrees(question) {
  if (!process.stdin.isTTY) return false
  const terminal = createInterface({ input: process.stdin, output: process.stderr })
  const answer = await terminal.question(`${question} [y/N] `)
  terminal.close()
  return /^y/i.test(answer.trim())
}

async function installSystemPackage(name) {
  const hasApt = Boolean(findProgram('apt-get'))
  if (hasApt && (isRoot || isCi || (await agrees(`The tests need ${name}. Install it with sudo apt-get?`)))) {
    const [command, ...prefix] = isRoot ? ['env'] : ['sudo', 'env']
    const apt = [...prefix, 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq']
    run(command, [...apt, 'update'])
    run(command, [...apt, 'install', '--yes', '--no-install-recommends', name])
  } else if (findProgram('brew')) {
    run('brew', ['install', name])
  } else if (!(hasApt && name === 'nginx' && unpackNginx())) {
    console.error(`The tests need ${name}. Install it and put it on the PATH, then run this again.`)
    process.exit(2)
  }
}

/** Fetching and unpacking a Debian package needs no root. Says whether the program then runs. */
function unpackNginx() {
  mkdirSync(unpacked, { recursive: true })
  const succeeds = (command, ...args) =>
    spawnSync(command, args, { cwd: unpacked, stdio: [0, 2, 2] }).status === 0
  if (!succeeds('apt-get', 'download', 'nginx')) return false
  for (const file of readdirSync(unpacked)) if (file.endsWith('.deb')) succeeds('dpkg-deb', '-x', file, '.')
  const runs = succeeds(join(unpacked, 'usr/sbin/nginx'), '-v')
  if (!runs) rmSync(unpacked, { recursive: true })
  return runs
}

export async function installTestPrograms() {
  if (!(await findBrowser())) {
    if (findProgram('apt-get') && (isRoot || isCi)) await installSystemPackage('chromium')
    else run(process.execPath, ['node_modules/playwright-core/cli.js', 'install', 'chromium'])
  }
  if (!findProgram('nginx')) await installSystemPackage('nginx')
}
