// Makes dist/shell/: the style sheet and the browser's scripts.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { bundle } from 'lightningcss'
import { root } from './source-hash.mjs'

const target = join(root, 'dist/shell')
/** The first versions with popovers, which the theme needs, in Lightning CSS's encoding. */
const targets = { chrome: 114 << 16, safari: 17 << 16, firefox: 125 << 16 }
const sheets = {
  'site.css': 'components/styles/index.css',
  'embedded.css': 'components/styles/embedded.css',
  'findings.css': 'src/browser/findings/findings.css',
}

export function styles() {
  mkdirSync(target, { recursive: true })
  for (const [name, source] of Object.entries(sheets)) {
    const { code } = bundle({ filename: join(root, source), minify: true, targets })
    writeFileSync(join(target, name), code)
  }
}

export async function browser() {
  const common = { absWorkingDir: root, outdir: target, bundle: true, minify: true, target: 'es2022' }
  const entries = (files) =>
    Object.entries(files).map(([out, file]) => ({ out, in: `src/browser/${file}.ts` }))
  const modules = {
    site: 'page/main',
    embedded: 'page/start',
    search: 'search/dialog',
    'not-found': 'not-found/main',
  }
  // These are written into pages, so that they run before anything is painted.
  const inline = {
    'before-paint': 'inline/before-paint',
    'sidebar-scroll': 'inline/sidebar-scroll',
    'redirect-stub': 'redirects/stub',
    'redirect-rules': 'redirects/rules',
    findings: 'findings/main',
  }
  await build({ ...common, entryPoints: entries(modules), format: 'esm' })
  await build({ ...common, entryPoints: entries(inline), format: 'iife' })
}
