import { describe, expect, test } from 'vitest'
import { createResolver } from '../../../src/page/resolver.ts'
import { loadSite } from '../../../src/platforms/load.ts'
import { findingsIn, siteOf } from '../../support/checks.ts'

const rule = (source, destination) => ({ source, destination, permanent: true })
const files = (base) => ({
  'content/docs/index.mdx': `[a](${base}/docs/a) [b](${base}/docs/ops/b)`,
  'content/docs/a.mdx': '## Größe\n\n<a id="100%"></a>',
  'content/docs/v1.9.mdx': '',
  'content/docs/ops/index.mdx': '',
  'content/docs/ops/b.mdx': '',
  'content/docs/ops/beside.png': '',
  'public/img/x.png': '',
  'redirects.json': JSON.stringify([
    rule(`${base}/docs/old/:p*`, `${base}/docs/ops/:p*`),
    rule(`${base}/docs/dead`, `${base}/docs/none`),
  ]),
})

async function resolverOf(base, options = {}, more = {}) {
  const site = await loadSite({ dir: siteOf({ ...files(base), ...more }), ...options })
  const resolver = createResolver(site)
  return (target, from = '/docs/ops/b') => {
    const { destination, href } = resolver.resolve(target, resolver.pageAt(from))
    return `${destination.kind} ${href}`
  }
}

describe('a site whose links carry its base path', async () => {
  const resolve = await resolverOf('/nomad')
  test.each([
    ['/nomad/docs/a', 'page /nomad/docs/a'],
    ['/docs/a/?q=1#x', 'page /nomad/docs/a?q=1#x'],
    ['/nomad/docs/v1.9', 'page /nomad/docs/v1.9'],
    ['../a', 'page /nomad/docs/a'],
    ['../a.mdx#x', 'page /nomad/docs/a#x'],
    ['./index.mdx', 'page /nomad/docs/ops'],
    ['#x', 'page #x'],
    ['/nomad/docs/old/b', 'page /nomad/docs/old/b'],
    ['/img/x.png', 'asset /nomad/img/x.png'],
    ['beside.png', 'asset /nomad/docs/ops/beside.png'],
    ['../../../public/img/x.png', 'asset /nomad/img/x.png'],
    ['/nomad', 'generated /nomad'],
    ['/nomad/docs/none', 'missing /nomad/docs/none'],
    ['/docs/none', 'missing /nomad/docs/none'],
    ['/consul/docs/x', 'outside /consul/docs/x'],
    ['/nomad/tutorials/x', 'outside /nomad/tutorials/x'],
    ['/nomad/docs/v1.8.x/a', 'outside /nomad/docs/v1.8.x/a'],
    ['//nomad/docs/a', 'malformed //nomad/docs/a'],
    ['www.example.com', 'malformed www.example.com'],
    ['//example.com/a', 'external //example.com/a'],
    ['mailto:a@example.com', 'other-scheme mailto:a@example.com'],
  ])('%s', (target, expected) => expect(resolve(target)).toBe(expected))

  test("an index page's relative link may mean its folder", () =>
    expect(resolve('./b', '/docs/ops')).toBe('page /nomad/docs/ops/b'))
})

test.each([
  ['/other/place', '/other/place/docs/a'],
  ['/', '/docs/a'],
])('the same tree can be served at %s', async (basePath, href) => {
  const resolve = await resolverOf('/nomad', { basePath })
  expect(resolve('/nomad/docs/a')).toBe(`page ${href}`)
  expect(resolve('/nomad/tutorials/x')).toBe('outside /nomad/tutorials/x')
})

test('a base path that is also a section is added exactly once', async () => {
  const resolve = await resolverOf('', { basePath: '/docs' })
  expect(['/docs/a', '/docs/docs/a', '/docs', '/docs/none'].map((target) => resolve(target))).toEqual([
    'page /docs/docs/a',
    'page /docs/docs/a',
    'page /docs/docs',
    'missing /docs/docs/none',
  ])
})

test('without a base in its links, a foreign path is broken unless the config claims it', async () => {
  expect((await resolverOf(''))('/consul/docs/x')).toBe('missing /consul/docs/x')
  const config = JSON.stringify({ externalPaths: ['/consul'], externalOrigin: 'https://example.com' })
  expect((await resolverOf('', {}, { 'plumbdoc.config.json': config }))('/consul/docs/x')).toBe(
    'outside https://example.com/consul/docs/x',
  )
})

test('a link gets one finding, where its writer must edit', async () => {
  const body = [
    '[fine](/docs/a#gr%C3%B6%C3%9Fe) [fine](/docs/a#100%) [fine](#) [fine](#top)',
    '[dead](/docs/dead) [moved](/docs/old/b#none) [ref][r] [again][r] <Button url="/docs/nope" />',
    '',
    "@include 'shared.mdx'",
    '',
    '[r]: /docs/gone',
    '[unused]: /docs/never',
  ].join('\n')
  const dir = siteOf({
    ...files(''),
    'content/docs/c.mdx': body,
    'content/docs/d.mdx': "@include 'shared.mdx'",
    'content/partials/shared.mdx': '[x](#none)',
  })
  expect(
    (await findingsIn(dir, { only: ['links'] })).map(
      (f) => `${f.rule} ${f.file}:${f.line}:${f.column} ${f.target}`,
    ),
  ).toEqual([
    'broken-link content/docs/c.mdx:9:8 /docs/dead',
    'broken-anchor content/docs/c.mdx:9:28 /docs/old/b#none',
    'broken-link content/docs/c.mdx:9:79 /docs/nope',
    'broken-link content/docs/c.mdx:13:6 /docs/gone',
    'broken-anchor content/partials/shared.mdx:1:5 #none',
  ])
})
