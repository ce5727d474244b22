// Makes a bundle for `check`, `build`, `crawl` and the search's thread: the same source as dist/cli.js, as one
// function that bin/load-bundle.cjs runs from V8's code cache. Loading ES modules one by one is several times slower.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { tokenizer, tokTypes } from 'acorn'
import { build } from 'esbuild'
import { root, sourceHash } from './source-hash.mjs'

/** The packages that nearly every run loads. They are bundled, with their own dependencies. */
const forReading = [
  '@eslint-community/regexpp',
  'acorn',
  'js-yaml',
  'unified',
  'jsonc-parser',
  'path-to-regexp',
  'github-slugger',
  'ignore',
  'satteri',
  'valibot',
]
const forRendering = [
  ...forReading,
  'entities/escape',
  'hast-util-to-html',
  'hast-util-to-jsx-runtime',
  'image-size',
  'mdast-util-to-hast',
  'shiki/engine/oniguruma',
  'shiki/textmate',
]
/** Only where nothing is rendered: a site's own components must get the same React as the renderer. */
const forChecking = [...forReading, 'react', 'react/jsx-runtime']

const cli = 'src/commands/cli/bundle.ts'
const bundles = {
  check: { entry: cli, packages: forChecking },
  crawl: { entry: cli, packages: forChecking },
  build: { entry: cli, packages: forRendering },
  'search-worker': { entry: 'src/render/search/worker.ts', packages: ['entities/decode', 'entities/escape'] },
}

/** @returns {import('esbuild').Plugin} */
const selection = (name, packages) => ({
  name: 'selection',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/run\.ts$/ }, ({ resolveDir }) =>
      resolveDir.endsWith(name) ? undefined : { external: true },
    )
    bundler.onResolve({ filter: /\/project\/worker\.ts$/ }, () =>
      name === 'crawl' ? { external: true } : undefined,
    )
    // What renders pages would only slow the start of a run that checks them.
    bundler.onResolve({ filter: /^\.\/(?:outputs|render-pages)\.ts$/ }, () =>
      packages === forChecking ? { external: true } : undefined,
    )
    bundler.onResolve({ filter: /^[@\w]/ }, ({ path, importer, kind }) => {
      const isOurs =
        kind !== 'entry-point' && importer !== '' && !importer.slice(root.length).includes('node_modules')
      if (isOurs && !packages.includes(path)) return { external: true }
      // A package that is both required and imported would otherwise be bundled twice.
      if (isOurs && kind === 'require-call')
        return bundler.resolve(path, { kind: 'import-statement', resolveDir: root })
      return undefined
    })
    // Those of the late imports that are bundled must be named where the bundler can see them.
    bundler.onLoad({ filter: /[\\/]late-imports\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      contents: readFileSync(path, 'utf8').replace(/late<.*>\(('[^']+')\)/g, (call, name) =>
        packages.includes(name.slice(1, -1)) ? `() => require(${name})` : call,
      ),
    }))
    // It looks for its native part from its own place.
    bundler.onLoad({ filter: /[\\/]satteri[\\/]index\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll(
        'import.meta.url',
        `new URL('../index.js', urlOfPackage('satteri'))`,
      ),
    }))
  },
})

const opening = `(function (module, require, filename, importModule) {
'use strict'
const moduleUrl = require('node:url').pathToFileURL(filename).href
const urlOfPackage = (name) => require('node:url').pathToFileURL(require.resolve(name))
`

/** A script from the code cache cannot use `import()`, so its loader does that for it. */
function withLoadersImport(code) {
  let [result, position, isProperty] = ['', 0, false]
  for (const { type, end } of tokenizer(code, { ecmaVersion: 'latest' })) {
    if (type === tokTypes._import && !isProperty && code[end] === '(') {
      result += `${code.slice(position, end)}Module`
      position = end
    }
    isProperty = type === tokTypes.dot
  }
  return result + code.slice(position)
}

/** One character beyond ASCII would double the memory that the whole source takes, and the time to read it. */
const inAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)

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
  const engine = sourceHash()
  await Promise.all(Object.entries(bundles).map(([name, plan]) => bundle(name, plan, engine)))
}

async function bundle(name, { entry, packages }, engine) {
  const { metafile, outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    write: false,
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    metafile: true,
    minifyWhitespace: !process.env.PLUMBDOC_DEBUG,
    plugins: [selection(name, packages)],
    define: {
      'process.env.PLUMBDOC_ENGINE': JSON.stringify(engine),
      'process.env.NODE_ENV': '"production"',
      'import.meta.url': 'moduleUrl',
    },
  })
  const text = `${opening}${withLoadersImport(outputFiles[0].text)}})\n${licences(metafile.inputs)}`
  mkdirSync(join(root, 'dist'), { recursive: true })
  writeFileSync(join(root, `dist/${name}.bundle.js`), inAscii(text))
}
