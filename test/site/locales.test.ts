import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { english } from '../../components/kit/messages.ts'
import { messageTables } from '../../components/languages/index.ts'
import { planMove } from '../../src/commands/move/move.ts'
import { build, check } from '../../src/index.ts'
import { brief, commitAll, findingsIn, git } from '../support/checks.ts'
import { startServer } from '../support/cli.ts'
import { svg } from '../support/exports.ts'
import { makeMonorepo, vault } from '../support/monorepo.ts'
import { makeSite, page, read, scratchFolder, writeFiles } from '../support/sites.ts'

const configOf = (more = {}) => ({
  'plumbdoc.config.json': JSON.stringify({ locales: [{ lang: 'de', dir: 'i18n/de' }], ...more }),
})
const navOf = (title) =>
  JSON.stringify(
    [
      { title: 'Home', path: '' },
      { title, path: 'setup' },
      { title: 'Other', path: 'other' },
    ],
    null,
    2,
  )
const files = {
  ...configOf(),
  'content/docs/index.mdx': page(
    'Home',
    "[Set up](/docs/setup#ports) ![A](/a.svg) ![B](/b.svg)\n\n@include 'note.mdx'",
  ),
  'content/docs/setup.mdx': page('Set up', '## Ports\n\n[Other](/docs/other) [Deutsch](/de/docs/setup)'),
  'content/docs/other.mdx': page('Other', '[Old](/docs/setup)'),
  'content/partials/note.mdx': 'A note.\n',
  'data/docs-nav-data.json': navOf('Set up'),
  'public/a.svg': svg(1, 1),
  'public/b.svg': svg(1, 1),
  'redirects.json': JSON.stringify([{ source: '/docs/old', destination: '/docs/setup', permanent: true }]),
  'i18n/de/content/docs/setup.mdx': page(
    'Einrichten',
    '## Anschlüsse ((#ports))\n\n[Andere](/docs/other)\n\n```sh\nls\n```',
  ),
  'i18n/de/content/partials/note.mdx': 'Ein Hinweis.\n',
  'i18n/de/data/docs-nav-data.json': navOf('Einrichten'),
  'i18n/de/public/b.svg': svg(2, 2),
}

async function exported(dir, options = {}) {
  const out = join(scratchFolder(), 'out')
  expect(await build({ dir, out, ...options })).toMatchObject({ ok: true })
  return Object.assign((file) => read(out, file), { has: (file) => existsSync(join(out, file)) })
}

describe('an export with a locale', () => {
  let file: Awaited<ReturnType<typeof exported>>
  beforeAll(async () => {
    const theme = { strings: { viewMarkdown: 'Source', de: { viewMarkdown: 'Quelle <b>' } } }
    const locales = [
      { lang: 'de', dir: 'i18n/de', sections: { docs: 'Handbuch' } },
      { lang: 'ar', dir: 'i18n/ar' },
    ]
    file = await exported(makeSite({ ...files, ...configOf({ theme, locales }) }), {
      siteUrl: 'https://example.com/base',
    })
  })

  test('a translated page has its language’s words, navigation and links', () => {
    const html = file('de/docs/setup.html')
    for (const part of [
      '<html lang="de">',
      'Code kopieren',
      'Quelle &lt;b&gt;',
      '>Handbuch<',
      'aria-current="page">Einrichten',
      '<a href="/base/de/docs/other">Andere',
      'data-index="/base/_pagefind/locales/de/"',
    ])
      expect(html).toContain(part)
    expect(html).not.toContain('nicht übersetzt')
    expect(file('docs/setup.html')).toContain('>Source<')
    expect(file('docs/setup.html')).toContain('<a href="/base/de/docs/setup">Deutsch')
    expect(file('ar/docs/setup.html')).toMatch(
      /<html lang="ar" dir="rtl">.*<article class="prose" lang="en" dir="ltr">/s,
    )
  })

  test('a page that is not translated says so, and takes the translated partials and images', () => {
    const html = file('de/docs.html')
    for (const part of [
      'noch nicht übersetzt',
      'Ein Hinweis.',
      'src="/base/a.svg"',
      'src="/base/de/b.svg" alt="B" loading="lazy" decoding="async" width="2"',
      'rel="canonical" href="https://example.com/base/docs"',
    ])
      expect(html).toContain(part)
    expect([file.has('de/a.svg'), file('de/b.svg')]).toEqual([false, svg(2, 2)])
  })

  test('the switcher lists every language, and search engines hear only of real translations', () => {
    const alternates = (name) =>
      [
        ...file(name).matchAll(
          /<link rel="alternate" hreflang="([\w-]+)" href="https:..example.com([^"]*)"/gi,
        ),
      ].map(([, ...pair]) => pair.join(' '))
    expect(alternates('de/docs/setup.html')).toEqual([
      'en /base/docs/setup',
      'de /base/de/docs/setup',
      'x-default /base/docs/setup',
    ])
    expect(alternates('docs/setup.html')).toEqual(alternates('de/docs/setup.html'))
    expect(alternates('docs/other.html')).toEqual([])
    expect(file('docs/other.html')).toMatch(/href="\/base\/de\/docs\/other" lang="de"[^>]*>Deutsch</)
    expect(file('sitemap.xml').match(/\/de\/[^<]*/g)).toEqual(['/de/docs/setup'])
  })

  test('redirects, the home page and the 404 page are there in each language', () => {
    expect(file('de/docs/old.html')).toContain('/base/de/docs/setup')
    expect(file('de/index.html')).toContain('Jetzt lesen')
    expect(file('de/404.html')).toContain('Seite nicht gefunden')
  })
})

test('the preview serves a locale, and follows an edit to it', async () => {
  const dir = makeSite(files)
  const server = await startServer(['dev', dir])
  const get = async (path) => (await fetch(new URL(path, server.url))).text()
  try {
    expect(await get('/de/docs/old')).toContain('Anschlüsse')
    expect(await get('/de')).toContain('Jetzt lesen')
    expect(await get('/de/nothing')).toContain('Seite nicht gefunden')
    expect(await get('/de/b.svg')).toBe(svg(2, 2))
    writeFiles(dir, { 'i18n/de/content/docs/other.mdx': page('Andere Seite') })
    await expect.poll(() => get('/de/docs/other'), { timeout: 10_000 }).toMatch(/<h1 [^>]*id="andere-seite"/)
  } finally {
    await server.stop()
  }
})

describe('the check', () => {
  test('names the translation’s own file, fixes it there, and does not repeat the main tree', async () => {
    const dir = makeSite({
      ...files,
      'content/docs/other.mdx': page('Other', '[Gone](/docs/gone)'),
      'i18n/de/content/docs/setup.mdx': page('Einrichten', '## Anschlüsse\n\n[Andere](/docs/Other)'),
    })
    const findings = await findingsIn(dir)
    expect(findings.map(brief)).toEqual([
      'broken-anchor content/docs/index.mdx:8',
      'broken-link content/docs/other.mdx:8',
      'broken-link i18n/de/content/docs/setup.mdx:10',
    ])
    expect(findings[0].message).toBe('in the locale de, /docs/setup has no anchor #ports')
    expect(await findingsIn(dir)).toEqual(findings)
    await check({ dir, fix: true })
    expect(read(dir, 'i18n/de/content/docs/setup.mdx')).toContain('(/docs/other)')
    expect(read(dir, 'content/docs/setup.mdx')).toBe(files['content/docs/setup.mdx'])
  })

  test('warns of a translation that its original has left behind, and with --since only where the change did it', async () => {
    const dir = commitAll(makeSite(files))
    expect(await findingsIn(dir)).toEqual([])
    commitAll(writeFiles(dir, { 'content/partials/note.mdx': 'Another note.\n' }))
    const stale = ['outdated-translation i18n/de/content/partials/note.mdx:1']
    expect((await findingsIn(dir)).map(brief)).toEqual(stale)
    expect((await findingsIn(dir, { since: 'HEAD~1' })).map(brief)).toEqual(stale)
    writeFiles(dir, { 'i18n/de/content/docs/other.mdx': page('Andere', '[Weg](/docs/gone)') })
    expect((await findingsIn(dir, { since: 'HEAD' })).map(brief)).toEqual([
      'broken-link i18n/de/content/docs/other.mdx:8',
    ])
    rmSync(join(dir, 'i18n/de/content/docs/other.mdx'))
    commitAll(writeFiles(dir, { 'i18n/de/content/partials/note.mdx': 'Noch ein Hinweis.\n' }))
    expect(await findingsIn(dir)).toEqual([])
  })

  test.each([
    [{ locales: [{ lang: 'en', dir: 'a' }] }, "the main tree's own language"],
    [{ locales: [{ lang: 'German', dir: 'a' }] }, 'must be a language tag'],
    [{ locales: [{ lang: 'de', dir: '.' }] }, 'needs a folder of its own'],
    [{ theme: { strings: { de: { editPgae: 'x' } } } }, 'did you mean "editPage"?'],
  ])('refuses the config %j', (config, message) =>
    expect(findingsIn(makeSite({ ...files, ...configOf(config) }))).rejects.toThrow(message),
  )
})

test('a move takes the translations along, with their links and navigation', async () => {
  const dir = makeSite(files)
  const move = async (from, to) => (await planMove(join(dir, from), join(dir, to))).commit()
  await move('content/docs/other.mdx', 'content/docs/more.mdx')
  expect(read(dir, 'i18n/de/content/docs/setup.mdx')).toContain('(/docs/more)')
  await expect(move('i18n/de/content/docs/setup.mdx', 'i18n/de/content/docs/a.mdx')).rejects.toThrow(
    'move content/docs/setup.mdx',
  )
  await move('content/docs/setup.mdx', 'content/docs/install.mdx')
  expect(read(dir, 'i18n/de/content/docs/install.mdx')).toContain('Einrichten')
  expect(JSON.parse(read(dir, 'i18n/de/data/docs-nav-data.json'))[1]).toEqual({
    title: 'Einrichten',
    path: 'install',
  })
  expect((await findingsIn(dir)).map(brief)).toEqual([])
})

describe('other layouts', () => {
  test.each([
    ['bare', 'a.mdx', 'b.mdx', '[b](./b.mdx)', 'a', '/de/b', {}],
    ['github', 'README.md', 'docs/b.md', '[b](docs/b.md)', 'index', '/de/docs/b', {}],
    [
      'docusaurus',
      'docs/a.md',
      'docs/b.md',
      '[b](./b.md)',
      'docs/a',
      '/de/docs/b',
      { 'docusaurus.config.js': 'export default {}' },
    ],
    [
      'provider',
      'docs/index.md',
      'docs/resources/b.md',
      '[b](resources/b)',
      'docs',
      '/de/docs/resources/b',
      {},
    ],
  ])('%s', async (layout, a, b, link, route, href, more) => {
    const dir = makeSite({
      ...configOf({ layout }),
      ...more,
      [a]: page('A', link),
      [b]: page('B'),
      [`i18n/de/${a}`]: page('Ä', `Deutsch ${link}`),
    })
    expect((await exported(dir))(`de/${route}.html`)).toContain(`Deutsch <a href="${href}">`)
    expect(await check({ dir })).toMatchObject({ findings: [], summary: { pages: 3 } })
  })

  test('the monorepo', async () => {
    const dir = makeMonorepo({
      ...configOf(),
      [`i18n/de/${vault}/content/docs/index.mdx`]: page(
        'Tresor',
        '[Start](/vault/docs) [Alt](/vault/docs/v1.9.x)',
      ),
    })
    const file = await exported(dir, { versions: ['all'] })
    expect(file('de/vault/docs.html')).toContain(
      '<a href="/de/vault/docs">Start</a> <a href="/de/vault/docs/v1.9.x">Alt',
    )
    expect(file('de/vault/docs/v1.9.x.html')).toContain('noch nicht übersetzt')
  })

  test('an older version has the translations that it had', async () => {
    const dir = commitAll(makeSite(files))
    git(dir, 'tag', 'v1')
    writeFiles(dir, {
      ...configOf({ versions: [{ name: 'v1', ref: 'v1' }] }),
      'i18n/de/content/docs/setup.mdx': page('Neu', '## Ports'),
    })
    const file = await exported(dir)
    expect(file('de/docs/v1/setup.html')).toMatch(
      /Anschlüsse.*href="\/de\/docs\/v1\/other".*Zuletzt geändert am/s,
    )
    expect((await exported(dir, { versions: ['latest'] })).has('de/docs/v1/setup.html')).toBe(false)
  })
})

test.each(Object.entries(messageTables))('the words of %s keep every place for a value', (_, words) => {
  const places = (table) => Object.keys(english).map((name) => table[name].match(/\{\w+\}/g)?.sort())
  expect(places(words)).toEqual(places(english))
})
