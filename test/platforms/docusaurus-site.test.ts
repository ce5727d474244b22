// What a Docusaurus site has besides its current docs.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { planMove } from '../../src/commands/move/move.ts'
import { loadSite } from '../../src/platforms/load.ts'
import { brief, commitAll, findingsIn } from '../support/checks.ts'
import { exportOf, faultsIn, outlineOf } from '../support/platforms.ts'
import { makeSite, read } from '../support/sites.ts'

const site = (files, { docs = '', more = '' } = {}) =>
  makeSite({
    'docusaurus.config.js': `export default {\n  presets: [['classic', { docs: { ${docs} } }]],\n  ${more}\n}\n`,
    'docs/a.md': '# A\n',
    ...files,
  })
const routesOf = async (dir, options = {}) =>
  Object.fromEntries((await loadSite({ dir, ...options })).pages.map(({ file, route }) => [file, route]))
const move = async (dir, from, to) => (await planMove(join(dir, from), join(dir, to))).commit()

describe('versions', () => {
  const [two, one] = ['versioned_docs/version-2.0/a.md', 'versioned_docs/version-1.0/a.md']
  const versions = { 'versions.json': '["2.0", "1.0"]', [two]: '# Two\n', [one]: '# One\n' }

  test.each([
    ['', ['/docs/next/a', '/docs/a', '/docs/1.0/a']],
    ["lastVersion: 'current', versions: { '1.0': { path: 'v1' } }", ['/docs/a', '/docs/2.0/a', '/docs/v1/a']],
    ["versions: { '2.0': { path: 'stable' } }", ['/docs/next/a', '/docs/stable/a', '/docs/1.0/a']],
    ["routeBasePath: '/', onlyIncludeVersions: ['current', '1.0']", ['/next/a', undefined, '/a']],
    ['includeCurrentVersion: false', [undefined, '/docs/a', '/docs/1.0/a']],
    ['disableVersioning: true', ['/docs/a', undefined, undefined]],
  ])('are served where the options {%s} say', async (docs, expected) => {
    const dir = site(versions, { docs })
    const routes = await routesOf(dir)
    expect(['docs/a.md', two, one].map((file) => routes[file])).toEqual(expected)
    const { notes } = await loadSite({ dir })
    expect(notes.some((note) => note.includes('does not publish'))).toBe(expected.includes(undefined))
  })

  test('a link from the root leads to the default version, and each version has its own sidebar', async () => {
    const dir = site({
      ...versions,
      'docs/new.md': '[a](/docs/new) [b](/docs/next/new) [c](./a) [d](/docs/1.0/a) [e](/docs/1.0/new)\n',
      'versioned_sidebars/version-1.0-sidebars.json': '{ "docs": ["version-1.0/a", "new"] }',
    })
    expect(await faultsIn(dir)).toEqual([
      'broken-link docs/new.md /docs/new',
      'broken-link docs/new.md /docs/1.0/new',
      'nav-missing-page versioned_sidebars/version-1.0-sidebars.json new',
    ])
  })

  test.each([
    ['a byte-order mark and CRLF', '\uFEFF[\r\n"2.0",\r\n"1.0"]\r\n'],
    ['UTF-16', Buffer.from('\uFEFF["2.0", "1.0"]', 'utf16le')],
  ])('are read from a list that is saved with %s', async (_name, list) => {
    expect(await routesOf(site({ ...versions, 'versions.json': list }))).toEqual(
      await routesOf(site(versions)),
    )
  })

  test('are not called clean when their list cannot be read', async () => {
    const { notes } = await loadSite({ dir: site({ ...versions, 'versions.json': '["2.0" "1.0"' }) })
    expect(notes.join()).toMatch(/versions\.json:1: .*Not read: versioned_docs/)
  })

  test('--versions leaves older ones unread, says so, and does not judge links to them', async () => {
    const dir = site({
      ...versions,
      [one]: '[a](./gone.md)\n',
      'docs/b.md': `[a](/docs/1.0/x) [b](../${one})\n`,
    })
    expect(await faultsIn(dir)).toHaveLength(2)
    expect(await faultsIn(dir, { versions: ['1.0'] })).toHaveLength(2)
    expect(await faultsIn(dir, { versions: ['latest'] })).toEqual([])
    expect((await loadSite({ dir, versions: ['latest'] })).notes).toEqual([
      expect.stringContaining('Not read: version 1.0.'),
    ])
    await expect(loadSite({ dir, versions: ['3.0'] })).rejects.toThrow('there is no version "3.0"')
  })

  test('the export has every version, and an unreleased page answers without its version too', async () => {
    const { file, article } = await exportOf(site({ ...versions, 'docs/new.md': '[Back](./a.md)\n' }))
    expect(article('docs/a.html')).toContain('Two')
    expect(file('docs/1.0/a.html')).toContain('older version')
    expect(article('docs/next/new.html')).toContain('href="/docs/next/a"')
    expect(file('docs/next/new.html')).not.toContain('older version')
    expect(file('docs/new.html')).toContain('/docs/next/new')
  })

  test('the current docs stand for a default version that a script makes', async () => {
    const dir = site({ 'versions.json': '["2.0", "1.0"]', [one]: '[a](/docs/a) [b](/docs/next/a)\n' })
    expect(await routesOf(dir)).toEqual({ 'docs/a.md': '/docs/a', [one]: '/docs/1.0/a' })
    expect(await faultsIn(dir)).toEqual([])
  })

  test('mv moves a page within its version', async () => {
    const dir = commitAll(
      site({
        ...versions,
        'docs/b.md': '[a](./a.md) [b](./a)\n',
        'blog/post.md': '[a](/docs/next/a) [b](/docs/a)\n',
      }),
    )
    await move(dir, 'docs/a.md', 'docs/c.md')
    expect(read(dir, 'docs/b.md')).toBe('[a](./c.md) [b](./c)\n')
    expect(read(dir, 'blog/post.md')).toBe('[a](/docs/next/c) [b](/docs/a)\n')
  })
})

describe('translations', () => {
  const french = 'i18n/fr/docusaurus-plugin-content-docs/current'
  const translated = (files) =>
    site(
      { 'docs/b.md': '## Heat\n', [`${french}/b.md`]: '## Feu\n', ...files },
      { more: "i18n: { defaultLocale: 'en', locales: ['en', 'fr', 'de'] }," },
    )

  test('are checked in their own files, with paths counted from there', async () => {
    const dir = translated({
      'static/logo.svg': '<svg/>',
      [`${french}/a.md`]:
        '![a](../../../../static/logo.svg) [b](./b.md#feu) [c](/de/docs/a) [e](i18n/fr/docusaurus-plugin-content-docs/current/b.md)\n\n[d](./b.md#heat)\n',
      [`${french}/stray.md`]: '[a](./gone.md)\n',
    })
    expect((await findingsIn(dir)).map(brief)).toEqual([`broken-anchor ${french}/a.md:3`])
    expect((await loadSite({ dir })).notes).toEqual([expect.stringContaining(`${french}/stray.md`)])
  })

  test('are built under their language', async () => {
    expect((await exportOf(translated({}))).article('fr/docs/b.html')).toContain('Feu')
  })

  test('move with their page', async () => {
    const dir = commitAll(translated({ [`${french}/a.md`]: '[b](./b.md)\n' }))
    await move(dir, 'docs/b.md', 'docs/more/c.md')
    expect(read(dir, `${french}/more/c.md`)).toBe('## Feu\n')
    expect(existsSync(join(dir, french, 'b.md'))).toBe(false)
    expect(read(dir, `${french}/a.md`)).toBe('[b](./more/c.md)\n')
  })
})

test('posts and loose pages have their URLs, and the lists of a blog are no dead links', async () => {
  const dir = site({
    'blog/2023-05-06-old/index.md':
      '[a](/blog) [b](/blog/tags/x) [c](/blog/rss.xml) [d](/team) [e](/blog/olde)\n',
    'blog/2024-01-02-new.md': '---\nslug: hello\n---\n',
    'src/pages/about/index.md': '[a](/blog/hello#gone)\n',
    'src/pages/team.tsx': '',
  })
  const { latest } = await loadSite({ dir })
  expect(latest.sections.map(({ nav }) => outlineOf(nav))).toEqual([
    ['a'],
    ['hello', '2023/05/06/old'],
    ['about'],
  ])
  expect(await faultsIn(dir)).toEqual([
    'broken-link blog/2023-05-06-old/index.md /blog/olde',
    'broken-anchor src/pages/about/index.md /blog/hello#gone',
  ])
})

test("a site's own plugin that wraps the blog's is read as that", async () => {
  const code =
    "const blog = require('@docusaurus/plugin-content-blog')\nexports.validateOptions = blog.validateOptions\n"
  const dir = site(
    { 'plugins/news/index.js': code, 'news/x.md': '' },
    { more: "plugins: [['./plugins/news', { id: 'news', path: 'news', routeBasePath: 'news' }]]," },
  )
  expect(Object.values(await routesOf(dir))).toEqual(['/docs/a', '/news/x'])
})

test('each docs plugin has its own versions', async () => {
  const dir = site(
    { 'sdk/x.md': '', 'sdk_versions.json': '["3"]', 'sdk_versioned_docs/version-3/x.md': '' },
    { more: "plugins: [['content-docs', { id: 'sdk', path: 'sdk', routeBasePath: 'sdk' }]]," },
  )
  expect(Object.values(await routesOf(dir))).toEqual(['/docs/a', '/sdk/x', '/sdk/next/x'])
})

describe('the config', () => {
  const navbar = (items) => `themeConfig: { navbar: { items: [${items}] } },`
  const redirects = (rules) =>
    `plugins: [['@docusaurus/plugin-client-redirects', { redirects: [${rules}] }]],`

  test('has its navbar and footer checked', async () => {
    const more = `themeConfig: {
      navbar: { items: [{ to: 'docs/a' }, { items: [{ type: 'doc', docId: 'b' }] }, { type: 'docSidebar', sidebarId: 'mian' }] },
      footer: { links: [{ items: [{ to: '/docs/c' }, { href: '/docs/d', target: '_blank' }, { to: choose() }] }] } }`
    const dir = site(
      { 'sidebars.ts': "export default { main: ['a'] }" },
      { docs: "sidebarPath: './sidebars.js'", more },
    )
    expect((await findingsIn(dir)).map(({ rule, line, target }) => `${rule} ${line} ${target}`)).toEqual([
      'nav-missing-page 4 b',
      'nav-invalid 4 mian',
      'broken-link 5 /docs/c',
    ])
  })

  test('has its client redirects checked and exported, and a link must not rely on one', async () => {
    const more = redirects("{ from: ['/old', '/docs/a'], to: '/docs/b' }, { from: '/x', to: '/docs/gone' }")
    const dir = site({ 'docs/b.md': '[a](/old#top)\n' }, { more })
    expect(await findingsIn(dir)).toMatchObject([
      { rule: 'broken-link', file: 'docs/b.md', suggestion: 'did you mean /docs/b#top?' },
      { rule: 'redirect-dead-end', file: 'docusaurus.config.js', line: 3 },
    ])
    const { file, article } = await exportOf(dir)
    expect(file('old.html')).toContain('/docs/b')
    expect(article('docs/a.html')).toContain('A')
  })

  test('follows a page that is moved', async () => {
    const more =
      navbar("{ to: 'docs/a' }, { to: '/docs/a/#top' }") + redirects("{ from: '/old', to: '/docs/a' }")
    const dir = commitAll(site({}, { more }))
    await move(dir, 'docs/a.md', 'docs/b.md')
    expect(read(dir, 'docusaurus.config.js')).toMatch(/'docs\/b'.*'\/docs\/b\/#top'.*to: '\/docs\/b'/)
  })
})

describe('what is unknown is no error', () => {
  test('a computed route', async () => {
    const dir = site(
      { 'docs/b.md': '[a](/docs/v9/a) [b](/docs/v9/gone)\n' },
      { docs: 'lastVersion: choose()' },
    )
    expect(await faultsIn(dir)).toEqual(['broken-link docs/b.md /docs/v9/gone'])
  })

  test('the routes of another plugin, beside docs at the root', async () => {
    const files = { 'docs/b.md': '[a](/reference/x) [b](/else) [c](/a/gone)\n' }
    const more = "plugins: [['some-plugin', { routeBasePath: 'reference' }]],"
    expect(await faultsIn(site(files, { docs: "routeBasePath: '/'", more }))).toEqual([
      'outside-link docs/b.md /else',
      'broken-link docs/b.md /a/gone',
    ])
  })

  test('the categories of a computed sidebar', async () => {
    const files = {
      'sidebars.js': "export default { docs: ['a', more()] }",
      'docs/b.md': '[a](/docs/category/more)\n',
    }
    expect(await faultsIn(site(files, { docs: "sidebarPath: 'sidebars.js'" }))).toEqual([])
  })

  test('pages that a script copies in', async () => {
    const files = {
      'package.json': '{ "scripts": { "build": "cp -r ../sdk/. docs/sdk/ && make docs/cli" } }',
      'docs/sdk/index.md': '[a](./client.md) [b](../cli/run.md) [c](../client.md)\n',
    }
    expect(await faultsIn(site(files))).toEqual(['broken-link docs/sdk/index.md ../client.md'])
  })

  test('pages that git ignores or that a plugin writes', async () => {
    const files = {
      '.gitignore': 'docs/cli\n',
      'sidebars.json': '{ "docs": ["cli/run", "api/index", "gone"] }',
      'docs/b.md':
        "import Run from './cli/run.md'\n\n<Run />\n\n[a](#flags) [b](./cli/run.md) [c](/docs/cli/run) [d](api/x)\n",
    }
    const dir = site(files, {
      docs: "sidebarPath: 'sidebars.json'",
      more: "plugins: ['docusaurus-plugin-typedoc'],",
    })
    expect(await faultsIn(dir)).toEqual(['nav-missing-page sidebars.json gone'])
  })
})

test('two pages with one id are reported', async () => {
  const dir = site({ 'docs/1-b.md': '---\nslug: /x\n---\n', 'docs/2-b.md': '' })
  expect(await faultsIn(dir)).toEqual(['nav-invalid docs/2-b.md b'])
})
