// Installs the peers, each into a folder of its own that later runs reuse.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs'
import { tmpdir, userInfo } from 'node:os'
import { join } from 'node:path'
import { remove, writeFiles } from './files.mjs'
import { quietEnv } from './measure.mjs'

const peersFolder = join(tmpdir(), `plumbdoc-bench-peers-${userInfo().username}`)

/** Pinned, so that figures from different days can be compared. */
export const peerPackages = {
  Starlight: { '@astrojs/starlight': '0.43.1', astro: '7.4.1', node: '22.23.3' },
  Docusaurus: {
    '@docusaurus/core': '3.10.2',
    '@docusaurus/preset-classic': '3.10.2',
    '@docusaurus/faster': '3.10.2',
    react: '19',
    'react-dom': '19',
  },
  'hc-content': { '@hashicorp/platform-content-conformance': '0.0.12', chalk: '4' },
  'remark-validate-links': {
    'remark-validate-links': '13.1.0',
    'remark-cli': '12.0.1',
    'remark-frontmatter': '5.0.0',
    'remark-gfm': '4',
  },
  'broken-link-checker': { 'broken-link-checker': '0.7.8' },
}

/** Returns the peer's `node_modules`. */
export function installPeer(name) {
  mkdirSync(peersFolder, { recursive: true, mode: 0o700 })
  // Its name can be foreseen, and what is in it gets run.
  if (process.getuid && statSync(peersFolder).uid !== process.getuid())
    throw new Error(`${peersFolder} belongs to another user`)
  const folder = join(peersFolder, name.toLowerCase())
  const manifest = JSON.stringify({ private: true, dependencies: peerPackages[name] })
  const stamp = join(folder, 'installed')
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === manifest) return join(folder, 'node_modules')
  console.error(`Installing ${name} into ${folder}…`)
  remove(folder, '.')
  writeFiles(folder, { 'package.json': manifest })
  // The package `node` gets its binary in an install script. No other script is run.
  const steps = [
    ['install', '--ignore-scripts'],
    ...('node' in peerPackages[name] ? [['rebuild', 'node']] : []),
  ]
  for (const step of steps) {
    const { status, stderr, error } = spawnSync(
      'npm',
      [...step, '--prefix', folder, '--no-audit', '--no-fund'],
      {
        cwd: folder,
        encoding: 'utf8',
        env: { ...process.env, ...quietEnv },
        shell: process.platform === 'win32',
      },
    )
    if (status !== 0) throw new Error(`npm ${step[0]} failed\n${error?.message ?? stderr.trim()}`)
  }
  writeFiles(folder, { installed: manifest })
  return join(folder, 'node_modules')
}

/** A folder for this run, placed where it finds the peer's packages. */
export function peerProject(name) {
  const modules = installPeer(name)
  const project = mkdtempSync(join(modules, '../project-'))
  process.once('exit', () => rmSync(project, { recursive: true, force: true }))
  return { modules, project }
}

/** The script that a package installs as a command. */
export function commandOf(modules, name) {
  const { bin } = JSON.parse(readFileSync(join(modules, name, 'package.json'), 'utf8'))
  return join(modules, name, typeof bin === 'string' ? bin : Object.values(bin)[0])
}
