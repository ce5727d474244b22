// Finds, and installs when missing, the programs that the tests and the benchmark drive.

import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { createInterface } from 'node:readline/promises'
import { root } from './source-hash.mjs'
import { run } from './up-to-date.mjs'

const unpacked = join(root, 'node_modules/.cache/programs')
const launchers = join(unpacked, 'bin')

/** The packages that hold each program. `env` tells an unpacked copy where its other files are. */
const packages = {
  chromium: { debian: 'chromium' },
  nginx: { debian: 'nginx', brew: 'nginx', path: 'usr/sbin/nginx', version: '-v' },
  packer: { debian: 'packer', brew: 'hashicorp/tap/packer', path: 'usr/bin/packer', version: 'version' },
  nvim: {
    debian: 'neovim',
    brew: 'neovim',
    path: 'usr/bin/nvim',
    version: '--version',
    env: { VIMRUNTIME: 'usr/share/nvim/runtime' },
  },
}

export function findProgram(...names) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', launchers]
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

async function installSystemPackage(program) {
  const { debian, brew } = packages[program]
  const hasApt = Boolean(findProgram('apt-get'))
  const question = `The tests need ${debian}. Install it with sudo apt-get?`
  if (hasApt && (isRoot || isCi || (await agrees(question)))) {
    const [command, ...prefix] = isRoot ? ['env'] : ['sudo', 'env']
    const apt = [...prefix, 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq']
    run(command, [...apt, 'update'])
    spawnSync(command, [...apt, 'install', '--yes', '--no-install-recommends', debian], { stdio: [0, 2, 2] })
  } else if (findProgram('brew')) {
    run('brew', ['install', brew])
  } else if (hasApt) {
    unpack(program)
  }
  if (findProgram(program)) return
  console.error(`The tests need ${program}. Install it and put it on the PATH, then run this again.`)
  process.exit(2)
}

/** Fetching and unpacking Debian packages needs no root. Leaves a launcher only if the program then runs. */
function unpack(program) {
  const { debian, path, version, env = {} } = packages[program]
  const folder = join(unpacked, program)
  const launcher = join(launchers, program)
  for (const made of [folder, launchers]) mkdirSync(made, { recursive: true })
  const call = (command, ...args) =>
    spawnSync(command, args, {
      cwd: folder,
      env: { ...process.env, CHECKPOINT_DISABLE: '1' },
      stdio: [0, 'pipe', 2],
      encoding: 'utf8',
    })
  const plan = call('apt-get', 'install', '--simulate', '--no-install-recommends', debian).stdout
  call('apt-get', 'download', ...new Set([debian, ...(plan.match(/(?<=^Inst )\S+/gm) ?? [])]))
  for (const file of readdirSync(folder)) if (file.endsWith('.deb')) call('dpkg-deb', '-x', file, '.')

  const inFolder = (file) => `'${join(folder, file).replaceAll("'", "'\\''")}'`
  const libraries = existsSync(join(folder, 'usr/lib')) ? readdirSync(join(folder, 'usr/lib')) : []
  const settings = [
    `LD_LIBRARY_PATH=${['', ...libraries].map((name) => inFolder(`usr/lib/${name}`)).join(':')}`,
    ...Object.entries(env).map(([name, file]) => `${name}=${inFolder(file)}`),
  ]
  writeFileSync(launcher, `#!/bin/sh\n${settings.join(' ')} exec ${inFolder(path)} "$@"\n`, { mode: 0o755 })
  if (call(launcher, version).status === 0) return
  for (const made of [folder, launcher]) rmSync(made, { recursive: true })
}

const condaFolder = join(unpacked, 'conda')

export function condaProgram(name) {
  const path = join(condaFolder, 'bin', name)
  return existsSync(path) ? path : undefined
}

/** OpenTofu, and a folder of providers that it can use offline. */
export function findTofu() {
  const program = condaProgram('tofu')
  return program && { program, plugins: join(condaFolder, 'plugins') }
}

/** The packages of a program, where they are not simply named after it. */
const condaPackages = { tofu: ['opentofu', 'terraform-provider-random'] }

/** What Debian lacks comes from conda-forge. */
export function installCondaPrograms(names) {
  const missing = names.filter((name) => !condaProgram(name))
  if (missing.length === 0) return
  const micromamba = findProgram('micromamba')
  if (!micromamba)
    return console.error(`Without micromamba, the tests that run ${missing.join(' or ')} are skipped.`)
  const verb = existsSync(join(condaFolder, 'conda-meta')) ? 'install' : 'create'
  const wanted = missing.flatMap((name) => condaPackages[name] ?? name)
  const flags = [
    '--yes',
    '--quiet',
    '--prefix',
    condaFolder,
    '--override-channels',
    '--channel',
    'conda-forge',
  ]
  spawnSync(micromamba, [verb, ...flags, ...wanted], { stdio: [0, 2, 2] })
}

export async function installTestPrograms() {
  if (!(await findBrowser())) {
    if (findProgram('apt-get') && (isRoot || isCi)) await installSystemPackage('chromium')
    else run(process.execPath, ['node_modules/playwright-core/cli.js', 'install', 'chromium'])
  }
  for (const program of ['nginx', 'packer', 'nvim']) {
    if (!findProgram(program)) await installSystemPackage(program)
  }
  installCondaPrograms(['tofu', 'actionlint'])
}
