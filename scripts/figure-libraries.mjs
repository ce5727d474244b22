// Makes dist/figures/: the libraries for diagrams and formulas. Their packages hold several builds and their
// tests, which would add 6 MB to every install. The layout engine, elkjs, has a licence of its own and stays a package.
import { appendFileSync, copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { licences } from './command-bundles.mjs'
import { root } from './source-hash.mjs'

const target = join(root, 'dist/figures')
const temmlFile = (name) => join(root, 'node_modules/temml/dist', name)

export async function figureLibraries() {
  const libraries = {
    'diagrams.cjs': "export { renderMermaidSVG } from 'beautiful-mermaid'",
    'formulas.cjs': "import temml from 'temml'\nexport const { renderToString } = temml",
  }
  for (const [name, contents] of Object.entries(libraries)) {
    const outfile = join(target, name)
    const { metafile } = await build({
      absWorkingDir: root,
      stdin: { contents, resolveDir: root },
      outfile,
      bundle: true,
      format: 'cjs',
      platform: 'node',
      target: 'node20',
      external: ['elkjs'],
      minifyWhitespace: true,
      metafile: true,
    })
    appendFileSync(outfile, licences(metafile.inputs))
  }
  // It is written into a page, so it may hold nothing that looks like a tag.
  const css = readFileSync(temmlFile('Temml-Local.css'), 'utf8')
    .replace(/\/\*.*?\*\/|@font-face\s*\{[^}]*\}/gs, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?([{};]) ?/g, '$1')
    .replace(/[<>](?=[^"{}]*"\))/g, encodeURIComponent)
  writeFileSync(join(target, 'formulas.css'), css)
  copyFileSync(temmlFile('Temml.woff2'), join(target, 'formulas.woff2'))
}
