// Packs plumbdoc, installs it with its Windows binaries, and runs the smoke test on a Windows build of Node under Wine.
import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { root } from '../source-hash.mjs'

/** Node and Wine's own files are kept between runs. */
const kept = join(root, 'node_modules/.cache/wine')
const node = process.env.WINDOWS_NODE ?? join(kept, 'node/node.exe')
const env = {
  ...process.env,
  WINEPREFIX: join(kept, 'prefix'),
  WINEDLLOVERRIDES: 'mscoree,mshtml=',
  WINEDEBUG: '-all',
}

const work = fs.mkdtempSync(join(tmpdir(), 'plumbdoc-wine-'))
process.once('exit', () => fs.rmSync(work, { recursive: true, force: true }))

function run(command, args, advice = '') {
  try {
    return execFileSync(command, args, {
      cwd: work,
      env,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    })
  } catch (error) {
    console.error(`${command} failed (${error.code ?? error.status}). ${advice}`)
    process.exit(2)
  }
}

/** Wine 8 lacks this library, and the native parts want only one function of it. */
function addRandomLibrary(path) {
  fs.writeFileSync(
    join(work, 'random.def'),
    'LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n',
  )
  run(
    'x86_64-w64-mingw32-ld',
    ['--shared', '--entry=0', '-o', path, 'random.def'],
    'Install binutils-mingw-w64-x86-64.',
  )
}

fs.mkdirSync(kept, { recursive: true })
if (!fs.existsSync(node)) {
  const args = [
    'create',
    '-qy',
    '-p',
    join(kept, 'node'),
    '--platform',
    'win-64',
    '-c',
    'conda-forge',
    'nodejs=22',
  ]
  run('micromamba', args, 'Install micromamba, or name a node.exe in WINDOWS_NODE.')
}
const library = join(env.WINEPREFIX, 'drive_c/windows/system32/bcryptprimitives.dll')
if (!fs.existsSync(library)) run('wine', ['winecfg', '-v', 'win10'], 'Install wine and wine64.')
if (!fs.existsSync(library)) addRandomLibrary(library)

const archive = run('npm', ['pack', '--silent', '--ignore-scripts', root]).trim().split('\n').at(-1)
fs.writeFileSync(join(work, 'package.json'), '{ "private": true }')
const forWindows = ['--os=win32', '--cpu=x64', '--ignore-scripts']
run('npm', ['install', ...forWindows, '--prefer-offline', '--no-audit', '--no-fund', `./${archive}`])
fs.copyFileSync(join(root, 'scripts/windows/smoke.mjs'), join(work, 'smoke.mjs'))

// Under Wine, Node cannot write to a pipe of the system around it.
const log = fs.openSync(join(work, 'log'), 'w')
const { status } = spawnSync('wine', [node, 'smoke.mjs', 'node_modules/plumbdoc/bin/plumbdoc.cjs'], {
  cwd: work,
  env,
  stdio: ['ignore', log, log],
})
process.stdout.write(fs.readFileSync(join(work, 'log')))
process.exitCode = status ?? 1
