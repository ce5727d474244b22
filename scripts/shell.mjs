// Makes dist/shell/: the page frames and the style sheet from Next.js, and the browser's scripts.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { root } from './source-hash.mjs'

const target = join(root, 'dist/shell')
// Where next.config.js sends the export. The default, out/, belongs to the default site.
const exported = join(root, '.next/export-shell')

function nextBuild() {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['node_modules/next/dist/bin/next', 'build'],
    {
      cwd: root,
      encoding: 'utf8',
      env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1', NODE_ENV: 'production' },
    },
  )
  if (status !== 0) throw new Error(`next build failed:\n${stdout}${stderr}`)
}

export function shell() {
  nextBuild()
  mkdirSync(target, { recursive: true })
  const sheets = new Set()
  for (const name of ['doc.html', 'home.html', '404.html']) {
    const html = readFileSync(join(exported, name), 'utf8')
    for (const [, href] of html.matchAll(/<link rel="stylesheet" href="([^"]+)"/g)) sheets.add(href)
    // A site links the style sheet itself, under its own base path.
    const frame = html.replace(
      /<link [^>]*"\/_next\/[^>]*>|<noscript data-n-css=""><\/noscript>| data-next-head=""|<!-- -->/g,
      '',
    )
    if (/<script|_next\//.test(frame)) throw new Error(`Next.js left its own script or file in ${name}.`)
    writeFileSync(join(target, name), frame)
  }
  const css = [...sheets].map((href) => readFileSync(join(exported, href), 'utf8')).join('')
  writeFileSync(join(target, 'site.css'), css)
  rmSync(exported, { recursive: true })
}

export async function browser() {
  const common = { absWorkingDir: root, outdir: target, bundle: true, minify: true, target: 'es2022' }
  const entries = (...names) => names.map((name) => `src/browser/${name}.ts`)
  await build({ ...common, entryPoints: entries('site', 'search', 'not-found'), format: 'esm' })
  // These are written into pages, because they must run before anything is painted.
  const inline = entries('before-paint', 'sidebar-scroll', 'redirect-stub', 'redirect-rules')
  await build({
    ...common,
    entryPoints: inline.filter((file) => existsSync(join(root, file))),
    format: 'iife',
  })
}
