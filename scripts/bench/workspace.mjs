import { existsSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { runCli } from '../cli-process.mjs'
import { copyFiles, listFiles } from './files.mjs'

/** Copies a site into `scratch` and builds it once, to learn its pages. */
export function prepareWorkspace(source, scratch) {
  const [site, out, cache] = ['site', 'out', 'cache'].map((name) => join(scratch, name))
  const files = listFiles(source).filter((file) => !/^(?:out|dist|\.next)\//.test(file))
  copyFiles(source, site, files)
  if (existsSync(join(source, 'node_modules')))
    symlinkSync(join(source, 'node_modules'), join(site, 'node_modules'), 'junction')
  runCli(['build', site, '--out', out, '--cache-dir', cache])

  // The export holds each page's Markdown, with its includes expanded, beside its HTML.
  const pages = listFiles(out)
    .filter((file) => file.endsWith('.md') && existsSync(join(out, file.replace(/md$/, 'html'))))
    .map((file) => ({ route: file.slice(0, -'.md'.length), markdown: readFileSync(join(out, file), 'utf8') }))
  const sources = new Map(
    files.map((file) => [
      file.replace(/^(?:content|pages|source)\/|(?:\/index)?(?:\.html)?\.(?:mdx?|markdown)(?:\.erb)?$/g, ''),
      join(site, file),
    ]),
  )
  const bySize = pages
    .filter(({ route }) => sources.has(route))
    .map(({ route }) => ({ route, path: sources.get(route) }))
    .sort((a, b) => statSync(a.path).size - statSync(b.path).size)
  if (bySize.length === 0) throw new Error(`${source} has no page to edit`)
  const { basePath } = JSON.parse(readFileSync(join(out, 'plumbdoc-export.json'), 'utf8'))
  return { scratch, site, out, cache, basePath, pages, typicalPage: bySize[bySize.length >> 1] }
}
