import { expect, test } from 'vitest'
import { check } from '../../src/index.ts'
import { findingsIn, siteOf } from '../support/checks.ts'
import { makeSite, page } from '../support/sites.ts'

const pagesAt = (...files) => Object.fromEntries(files.map((file) => [file, page('A')]))
const loose = pagesAt('index.md', 'a.md', 'b.md')
const brokenIn = async (dir) => (await findingsIn(dir, { only: ['broken-link'] })).map(({ target }) => target)

test.each([
  ['bare', 'one stray file under source/', { ...loose, ...pagesAt('source/notes.md') }],
  ['bare', 'one stray file under content/', { ...loose, ...pagesAt('content/misc/notes.md') }],
  [
    'middleman',
    'most pages under source/',
    pagesAt('notes.md', 'source/docs/a.html.md', 'source/docs/b.html.md'),
  ],
  ['middleman', 'a config.rb', { ...loose, ...pagesAt('source/docs/a.html.md'), 'config.rb': '' }],
  [
    'current',
    'a navigation file',
    { ...loose, ...pagesAt('content/docs/a.mdx'), 'data/docs-nav-data.json': '[]' },
  ],
])('the layout is %s with %s', async (layout, _evidence, files) => {
  expect((await check({ dir: makeSite(files) })).summary.layout).toBe(layout)
})

test('a layout that is asked for beats the evidence', async () => {
  const dir = makeSite({ ...loose, ...pagesAt('content/docs/a.mdx'), 'data/docs-nav-data.json': '[]' })
  expect((await check({ dir, layout: 'bare' })).summary).toMatchObject({ layout: 'bare', pages: 4 })
})

test('a manifest says that the host adds pages to its section, and to no other', async () => {
  const dir = siteOf({
    'content/docs/index.mdx': '[a](/addons/meters/flow) [b](/docs/meters/flow)',
    'content/addons/index.mdx': 'Add-ons.',
    'data/addons-manifest.json': '[{ "title": "Flow", "path": "flow", "repo": "example/flow" }]',
  })
  expect(await brokenIn(dir)).toEqual(['/docs/meters/flow'])
})

test("Middleman's templates and plain files can be linked to, and its layouts cannot", async () => {
  const links = ['/prices.html', '/team/', '/files/pump.conf', '/layouts/inner.html', '/files/none.conf']
  const dir = makeSite({
    'config.rb': '',
    'source/docs/index.html.md': page('Docs', links.map((link) => `[x](${link})`).join(' ')),
    'source/prices.html.erb': '<h1>Prices</h1>',
    'source/team/index.html.haml': '%h1 Team',
    'source/files/pump.conf': 'rate = 1',
    'source/layouts/inner.html.erb': '<%= yield %>',
  })
  expect(await brokenIn(dir)).toEqual(links.slice(3))
})
