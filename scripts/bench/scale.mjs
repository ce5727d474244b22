import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { coldBuild } from './build.mjs'
import { copyFiles, listFiles, remove, writeFiles } from './files.mjs'

const copies = Array.from({ length: 10 }, (_, index) => `copy-${index + 1}`)

const routeOf = (page) => page.replace(/(?:\/index)?\.mdx?$|\/$/, '')

export async function measureScale(workspace, results) {
  if (!results.rows.has('build, cold: plumbdoc'))
    await results.take('build, cold: plumbdoc', () => coldBuild(workspace))
  const folder = join(workspace.scratch, 'tenfold')
  const [site, out, cache] = ['site', 'out', 'cache'].map((name) => join(folder, name))
  await results.take(
    'build, ten times the pages: plumbdoc',
    async () => ({
      ...(await coldBuild({ site, out, cache })),
      detail: `${listFiles(out).filter((file) => file.endsWith('.md')).length} pages`,
    }),
    () => multiplySite(workspace.site, site),
  )
  remove(folder, '.')
}

/** Writes ten copies of every section under `docs`, in one sidebar. Each copy's links stay inside it. */
export function multiplySite(from, to) {
  const files = listFiles(from)
  const read = (file) => readFileSync(join(from, file), 'utf8')
  const pages = files
    .filter((file) => /^content\/(?!partials\/).*\.mdx?$/.test(file))
    .map((file) => file.slice('content/'.length))
  if (pages.length === 0) throw new Error('this part needs a site whose pages are in content/')
  const sections = [...new Set(pages.map((page) => page.replace(/\/.*|\.mdx?$/, '')))]
  const routes = new Set(pages.map(routeOf))
  // Links to anything but a page stay as they are, so that an outside link does not become a broken one.
  const relink = (text, copy) =>
    text.replace(/(?<=[("' ])\/[\w./-]+/g, (path) => {
      const base = ['', /^\/[^/]*/.exec(path)[0]].find((start) =>
        routes.has(routeOf(path.slice(start.length + 1))),
      )
      return base === undefined ? path : `${base}/docs/${copy}${path.slice(base.length)}`
    })

  const shared = files.filter((file) => /^content\/partials\/|^redirects\./.test(file))
  copyFiles(
    from,
    to,
    files.filter((file) => !/^content\/|-nav-data\.json$/.test(file)),
  )
  writeFiles(to, Object.fromEntries(shared.map((file) => [file, relink(read(file), copies[0])])))
  for (const copy of copies) {
    writeFiles(
      join(to, 'content/docs', copy),
      Object.fromEntries(pages.map((page) => [page, relink(read(`content/${page}`), copy)])),
    )
  }

  const navOf = (section, copy) => {
    const file = `data/${section}-nav-data.json`
    const isInSection = (page) => page.replace(/\/.*|\.mdx?$/, '') === section
    const derived = () =>
      pages.filter(isInSection).map((page) => ({ title: page, path: `${copy}/${routeOf(page)}` }))
    const moved = (key, value) => (key === 'path' ? [copy, section, value].filter(Boolean).join('/') : value)
    return {
      title: section,
      routes: existsSync(join(from, file)) ? JSON.parse(relink(read(file), copy), moved) : derived(),
    }
  }
  const nav = copies.map((copy) => ({ title: copy, routes: sections.map((section) => navOf(section, copy)) }))
  writeFiles(to, { 'data/docs-nav-data.json': JSON.stringify(nav, null, 2) })
}
