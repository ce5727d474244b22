// Packs the VS Code extension as plumbdoc.vsix. Usage: npm run pack:vscode
import { execFileSync } from 'node:child_process'
import { appendFileSync, copyFileSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { root } from './source-hash.mjs'
import { installIfStale } from './up-to-date.mjs'

/** The last line of the packer that runs on Node 20. It is large, so it is fetched only here. */
const packer = '@vscode/vsce@3'

installIfStale()
const [{ build }, { licences }] = await Promise.all([import('esbuild'), import('./command-bundles.mjs')])
const folder = mkdtempSync(join(tmpdir(), 'plumbdoc-vscode-'))
process.once('exit', () => rmSync(folder, { recursive: true, force: true }))

const outfile = join(folder, 'extension.cjs')
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: ['editors/vscode/extension.ts'],
  outfile,
  bundle: true,
  minify: true,
  metafile: true,
  platform: 'node',
  external: ['vscode'],
})
appendFileSync(outfile, licences(metafile.inputs))
for (const name of ['package.json', 'README.md'])
  copyFileSync(join(root, 'editors/vscode', name), join(folder, name))
copyFileSync(join(root, 'LICENSE'), join(folder, 'LICENSE'))

const flags = ['--no-dependencies', '--allow-missing-repository', '--out', 'plumbdoc.vsix']
execFileSync('npx', ['--yes', '--ignore-scripts', packer, 'package', ...flags], {
  cwd: folder,
  stdio: 'inherit',
  shell: process.platform === 'win32',
})
copyFileSync(join(folder, 'plumbdoc.vsix'), join(root, 'plumbdoc.vsix'))
