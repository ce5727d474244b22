import fc from 'fast-check'
import { expect, test } from 'vitest'
import { findingOf } from '../../../src/check/external/finding.ts'
import { HostHeaders } from '../../../src/check/external/http/host-headers.ts'
import { checkUrls, html, redirect, sealedNetwork, startHost, status, verdictsOf } from './support.ts'

const routes = {
  '/': 'home',
  '/new': '<p id="größe">',
  '/new_(film)': 'film',
  '/gr%C3%B6%C3%9Fe': 'size',
  '/login': 'sign in',
  '/301': redirect(301, '/new'),
  '/308': redirect(308, '301'),
  '/302': redirect(302, '/new'),
  '/302-301': redirect(302, '/301'),
  '/301-302': redirect(301, '/302'),
  '/to-section': redirect(301, '/new#own'),
  '/to-film': redirect(301, '/new_(film)'),
  '/to-raw-utf8': ({ socket }) =>
    socket.end('HTTP/1.1 301 Moved\r\nlocation: /größe\r\nconnection: close\r\n\r\n'),
  '/to-nothing': redirect(301, '/nothing'),
  '/members': redirect(301, '/login'),
  '/to-file': redirect(301, 'file:///notes.txt'),
  '/loop': redirect(301, '/loop'),
  '/deep/page': redirect(301, '/'),
  '/index.html': redirect(301, '/'),
}

test.each([
  ['/301', '/new'],
  ['/308', '/new'],
  ['/301#größe', '/new#größe'],
  ['/301-302', '/302'],
  ['/to-section', '/new#own'],
  ['/to-film', '/new_%28film%29'],
  ['/to-raw-utf8', '/gr%C3%B6%C3%9Fe'],
  ['/index.html', '/'],
])('%s is fixed to %s', async (from, to) => {
  const { url } = await startHost(routes)
  expect(await checkUrls([url + from])).toMatchObject([
    { rule: 'external-moved', fix: { from: url + from, to: url + to } },
  ])
})

test.each([
  ['/302', 'fine'],
  ['/302-301', 'fine'],
  ['/301#other', 'anchor'],
  ['/to-nothing', 'dead'],
  ['/members', 'unverified'],
  ['/to-file', 'unverified'],
  ['/loop', 'unverified'],
])('%s is %s', async (path, verdict) => {
  const { url } = await startHost(routes)
  expect(await verdictsOf([url + path])).toEqual([verdict])
})

test('a deep page sent to the home page is probably gone, and gets no fix', async () => {
  const { url } = await startHost(routes)
  const [finding] = await checkUrls([`${url}/deep/page#part`])
  expect(finding).toMatchObject({ rule: 'external-moved', message: expect.stringContaining('probably gone') })
  expect(finding.fix).toBeUndefined()
})

test('a move from https to http gets no fix', async () => {
  const network = sealedNetwork({ 'a.dev': ['1.2.3.4'] }, ({ protocol }) =>
    protocol === 'https:' ? { statusCode: 301, headers: { location: 'http://a.dev/x' } } : {},
  )
  const findings = await checkUrls(['https://a.dev/x'], { network })
  expect(findings.map(({ rule, fix }) => [rule, fix])).toEqual([['external-moved', undefined]])
})

test('a link that is not written as its URL gets no fix', async () => {
  const url = `${(await startHost(routes)).url}/301`
  const at = { file: 'a.mdx', line: 1, column: 1 }
  const links = [
    { url, link: { kind: 'link', target: '/consul/x', at } },
    { url, link: { kind: 'link', target: url, at, inexact: true } },
  ]
  expect((await checkUrls([], { links })).map(({ target, fix }) => [target, fix])).toEqual([
    ['/consul/x', undefined],
    [url, undefined],
  ])
})

test.each([301, 302])(
  'a %d that sets a cookie and returns is fine, and no other chain gets the cookie',
  async (code) => {
    const host = await startHost({
      '/gated': (request, response) =>
        (request.headers.cookie === 'seen=1' ? html('in') : redirect(code, '/stamp'))(request, response),
      '/stamp': status(code, { location: '/gated', 'set-cookie': 'seen=1; Path=/' }),
      '/1': redirect(302, '/2'),
      '/2': redirect(302, '/3'),
      '/3': 'end',
    })
    expect(await verdictsOf([`${host.url}/gated`, `${host.url}/1`], { config: { concurrency: 1 } })).toEqual([
      'fine',
      'fine',
    ])
    expect(host.requests.filter(({ headers }) => headers.cookie).map(({ path }) => path)).toEqual(['/gated'])
  },
)

test('whatever a server redirects to, the fix cannot break out of the link', () => {
  const url = 'https://a.dev/old'
  const link = { kind: 'link', target: url, at: { file: 'a.mdx', line: 1, column: 1 } }
  fc.assert(
    fc.property(fc.string(), (path) => {
      const verdict = {
        rule: 'external-moved',
        predicate: '',
        replacement: new URL(`https://a.dev/x${path}`),
      }
      expect(findingOf(url, link, verdict, new HostHeaders({}, {})).fix.to).toMatch(/^[^\s()<>[\]{}"'`|\\]+$/)
    }),
    { seed: 7, numRuns: 500 },
  )
})

test('a loop is shown from where it starts to go round', async () => {
  const { url } = await startHost({
    '/in': redirect(302, '/a'),
    '/a': redirect(302, '/b'),
    '/b': redirect(302, '/a'),
  })
  const [{ message }] = await checkUrls([`${url}/in`])
  expect(message).toContain('without end: /a → /b → /a')
})

test('a page that refreshes at once is followed like a redirect', async () => {
  const refresh = (content) => `<meta http-equiv="refresh" content="${content}">`
  const { url } = await startHost({
    '/new': 'Here.',
    '/to-new': refresh('0; url=new'),
    '/to-nothing': refresh('0; url=/nothing'),
    '/to-itself': refresh('0; url=/to-itself'),
    '/without-script': `<noscript>${refresh('0; url=/nothing')}</noscript>`,
  })
  const paths = ['/to-new', '/to-nothing', '/to-itself', '/without-script']
  expect(await verdictsOf(paths.map((path) => url + path))).toEqual(['fine', 'dead', 'fine', 'fine'])
})
