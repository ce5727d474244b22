import { readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createResolver } from '../../../src/page/resolver.ts'
import { loadSite } from '../../../src/platforms/load.ts'
import { makeSite, page, read } from '../../support/sites.ts'
import { moveCleanly, navOf } from './support.ts'

const target = page('A', '## Part')

test.each([
  ['[a](/docs/x/a?q=1#part)', '[a](/docs/y/b?q=1#part)'],
  ['[a](/docs/x/a/ "Title")', '[a](/docs/y/b/ "Title")'],
  ['[/docs/x/a](/docs/x/a.html)', '[/docs/x/a](/docs/y/b.html)'],
  ['[a](./a) [a](a.mdx#part)', '[a](../y/b) [a](../y/b.mdx#part)'],
  ['[a](/content/docs/x/a.mdx)', '[a](/content/docs/y/b.mdx)'],
  ['<a href="/docs/x/a">a</a>', '<a href="/docs/y/b">a</a>'],
  [
    '[a][r]\n\n[r]: /docs/x/a\n[unused]: </docs/x/a#part>',
    '[a][r]\n\n[r]: /docs/y/b\n[unused]: </docs/y/b#part>',
  ],
  ['`[a](/docs/x/a)` [b](/docs/x/ab)\n\n```text\n[r]: /docs/x/a\n```', undefined],
])('%s', async (before, after = before) => {
  const root = makeSite({ 'content/docs/x/a.mdx': target, 'content/docs/x/ab.mdx': page('L', before) })
  await moveCleanly(root, 'content/docs/x/a.mdx', 'content/docs/y/b.mdx')
  expect(read(root, 'content/docs/x/ab.mdx')).toBe(page('L', after))
})

test('links keep their base path, and files their encoding and line ends', async () => {
  const saved = (path) =>
    Buffer.from(`\uFEFF${page('L', `é [a](/nomad${path})`).replaceAll('\n', '\r\n')}`, 'utf16le')
  const root = makeSite({ 'content/docs/a.mdx': target, 'content/docs/l.mdx': saved('/docs/a') })
  await moveCleanly(root, 'content/docs/a.mdx', 'content/docs/größe (2)')
  expect(readFileSync(join(root, 'content/docs/l.mdx'))).toEqual(saved('/docs/gr%C3%B6%C3%9Fe%20%282%29'))
  expect(read(root, 'redirects.js')).toContain("source: '/nomad/docs/a'")
})

test('a relative link in a partial that two pages share is made right for both', async () => {
  const root = makeSite({
    'content/partials/see.mdx': '[c](./c)\n',
    'content/docs/a.mdx': page('A', "@include 'see.mdx'\n\n![Flow](./flow.png)"),
    'content/docs/b.mdx': page('B', "@include 'see.mdx'"),
    'content/docs/c.mdx': page('C'),
    'content/docs/flow.png': '',
  })
  await moveCleanly(root, 'content/docs/a.mdx', 'content/docs/deep/a.mdx')
  expect(read(root, 'content/partials/see.mdx')).toBe('[c](/docs/c)\n')
  expect(read(root, 'content/docs/deep/a.mdx')).toContain('![Flow](../flow.png)')
})

test('a Middleman page keeps its partial, and both its addresses', async () => {
  const root = makeSite({
    'source/docs/x/a.html.md.erb': page('A', '<%= partial "note" %>'),
    'source/docs/x/_note.html.md': 'A note.\n',
    'source/docs/l.html.md': page('L', '[a](/docs/x/a.html)'),
    'redirects.txt': '# Docs\n/docs/old.html   /docs/x/a.html',
  })
  await moveCleanly(root, 'source/docs/x/a.html.md.erb', 'source/docs/b')
  expect(read(root, 'source/docs/b.html.md.erb')).toContain('partial "docs/x/_note"')
  expect(read(root, 'redirects.txt')).toBe(
    '# Docs\n/docs/old.html   /docs/b.html\n/docs/x/a.html /docs/b.html\n/docs/x/a /docs/b.html\n',
  )
})

test('after any run of moves, every link and every old address leads to the same page', async () => {
  const slugs = ['a', 'x/index', 'x/b', 'x/y/c', 'z/d']
  const plain = (slug) => slug.replace('/index', '')
  const linksFrom = (slug) =>
    slugs.flatMap((other) => [
      `/docs/${plain(other)}`,
      `./${posix.relative(posix.dirname(slug), other)}.mdx`,
      posix.join(
        posix.relative(posix.dirname(plain(slug)), posix.dirname(plain(other))),
        posix.basename(plain(other)),
      ),
    ])
  const step = fc.tuple(
    fc.nat(),
    fc.boolean(),
    fc.constantFrom('docs', 'docs/x', 'docs/n/m', 'guides'),
    fc.boolean(),
  )
  const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 3 }), async (steps) => {
    const body = (slug) =>
      linksFrom(slug)
        .map((link) => `[l](${link})`)
        .join('\n')
    const root = makeSite({
      ...Object.fromEntries(slugs.map((slug) => [`content/docs/${slug}.mdx`, page(slug, body(slug))])),
      'content/guides/g.mdx': page('g'),
      'data/docs-nav-data.json': navOf(...slugs.map(plain)),
      'data/guides-nav-data.json': navOf('g'),
    })
    for (const [index, [pick, asFolder, folder, asIndex]] of steps.entries()) {
      const { pages } = await loadSite({ dir: root })
      const { file } = pages[pick % pages.length]
      const [from, to] = [posix.dirname(file), `content/${folder}/to${index}`]
      if (asFolder && from.split('/').length > 2 && !to.startsWith(from)) await moveCleanly(root, from, to)
      else await moveCleanly(root, file, `${to}${asIndex ? '/index' : ''}.mdx`)
    }
    const site = await loadSite({ dir: root })
    const resolver = createResolver(site)
    const titleAt = (link, from) =>
      /# (.*)/.exec(read(root, resolver.resolve(link, from).destination.page.file))[1]
    for (const each of site.pages) {
      const links = [...read(root, each.file).matchAll(/\]\((.*)\)/g)].map(([, link]) => titleAt(link, each))
      if (links.length > 0) expect(links).toEqual(slugs.flatMap((slug) => [slug, slug, slug]))
    }
    expect(slugs.map((slug) => titleAt(`/docs/${plain(slug)}`, undefined))).toEqual(slugs)
  })
  await fc.assert(property, { seed: 5, numRuns: 30 })
})
