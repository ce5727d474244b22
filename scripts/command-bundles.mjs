// Makes dist/check.cjs, its worker and dist/crawl.cjs: the same source as dist/cli.js, each as one CommonJS file.
// Loading over a hundred ES modules took a quarter of a warm check.
import { appendFileSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { root, sourceHash } from './source-hash.mjs'

/** The packages that every check loads. They are bundled, with their own dependencies. */
const bundled = new Set([
  'unified',
  'react',
  'react/jsx-runtime',
  'jsonc-parser',
  'path-to-regexp',
  'github-slugger',
  'ignore',
])

const selection = (command) => ({
  name: 'selection',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/run\.ts$/ }, ({ resolveDir }) =>
      resolveDir.endsWith(command) ? undefined : { external: true },
    )
    bundler.onResolve({ filter: /^[@\w]/ }, ({ path, importer, kind }) => {
      const isOurs = kind !== 'entry-point' && !importer.slice(root.length).includes('node_modules')
      return isOurs && !bundled.has(path) ? { external: true } : undefined
    })
  },
})

const preamble = `const moduleUrl = require('node:url').pathToFileURL(__filename).href`

export function licences(inputs) {
  const folders = new Set(
    Object.keys(inputs).flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []),
  )
  const notices = [...folders].map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'))
    const file = readdirSync(join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry))
    return `${name}\n\n${file ? readFileSync(join(root, folder, file), 'utf8') : license}`
  })
  if (notices.length === 0) return ''
  return `\n${['This file includes these packages.', ...notices].join('\n\n').replace(/^/gm, '// ')}\n`
}

export async function commandBundles() {
  await bundle('check', { 'check-worker': 'src/check/page-worker.ts' })
  await bundle('crawl')
}

async function bundle(command, workers = {}) {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { [command]: 'src/commands/cli/main.ts', ...workers },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    metafile: true,
    minifyWhitespace: true,
    plugins: [selection(command)],
    banner: { js: `'use strict'\n${preamble}` },
    define: {
      'process.env.PLUMBDOC_ENGINE': JSON.stringify(sourceHash()),
      'process.env.NODE_ENV': '"production"',
      'import.meta.url': 'moduleUrl',
    },
  })
  for (const [file, { inputs }] of Object.entries(metafile.outputs))
    appendFileSync(join(root, file), licences(inputs))
}
