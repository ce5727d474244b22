// Turns the source into dist/. Name steps to run only those: `node scripts/compile.mjs engine`.
import { rmSync } from 'node:fs'
import { build } from 'esbuild'
import { commandBundles } from './command-bundles.mjs'
import { configSchema } from './config-schema.mjs'
import { declarations } from './declarations.mjs'
import { figureLibraries } from './figure-libraries.mjs'
import { icons } from './icons.mjs'
import { browser, styles } from './shell.mjs'
import { root, sourceHash } from './source-hash.mjs'

async function engine() {
  await figureLibraries()
  await icons()
  rmSync(`${root}/dist/chunks`, { recursive: true, force: true })
  await build({
    absWorkingDir: root,
    entryPoints: {
      cli: 'src/commands/cli/main.ts',
      index: 'src/index.ts',
      theme: 'components/theme/index.ts',
      next: 'src/commands/next/index.ts',
      'next-engine': 'src/commands/next/engine.ts',
    },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    // Caches are keyed on this, so that one engine never reads another's results.
    define: { 'process.env.PLUMBDOC_ENGINE': JSON.stringify(sourceHash()) },
  })
}

/** What an app's own bundler reads. The client's part stays a file of its own, which is how Next.js tells them apart. */
async function nextRoute() {
  /** @type {import('esbuild').Plugin} */
  const apart = {
    name: 'apart',
    setup: (bundler) =>
      bundler.onResolve({ filter: /^\.\/page-scripts\.ts$/ }, () => ({
        path: './page-scripts.js',
        external: true,
      })),
  }
  await build({
    absWorkingDir: root,
    entryPoints: ['src/commands/next/route.tsx', 'src/commands/next/page-scripts.ts'],
    outdir: 'dist/next',
    bundle: true,
    format: 'esm',
    platform: 'neutral',
    packages: 'external',
    plugins: [apart],
  })
}

async function previewClient() {
  const entryPoints = ['src/browser/dev/client.ts']
  const outfile = 'dist/preview-client.js'
  await build({
    absWorkingDir: root,
    entryPoints,
    outfile,
    bundle: true,
    format: 'esm',
    loader: { '.css': 'text' },
  })
}

const steps = {
  engine,
  nextRoute,
  commandBundles,
  styles,
  browser,
  previewClient,
  configSchema,
  types: declarations,
}
const asked = process.argv.slice(2)
if (asked.length === 0) rmSync(`${root}/dist`, { recursive: true, force: true })
for (const [name, step] of Object.entries(steps)) {
  if (asked.length === 0 || asked.includes(name)) await step()
}
