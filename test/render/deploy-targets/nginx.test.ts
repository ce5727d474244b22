import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { rawRequest, startNginx } from '../../../scripts/nginx.mjs'
import { makeSite } from '../../support/sites.ts'
import { exportOf, portablePaths, portableRules } from './support.ts'

const rules = [
  ...portableRules,
  '/query /docs/a?from=old#top',
  '/price /docs/$uri";{}',
  '/id/:id(\\d{2,3}) /docs/n-:id',
  '/a\\(b\\)\\+";\\} /docs/odd',
  '/page/:name(.*).html /docs/:name',
  { source: '/:rest(.*).htm', destination: '/:rest', basePath: false },
  { source: '/beta', destination: '/docs', has: [{ type: 'cookie', key: 'beta' }] },
]

const written = await exportOf(rules, 'nginx')
const root = makeSite({ 'rules.conf': written.files.get('nginx-redirects.conf'), 'base/404.html': '' })
const nginx = await startNginx(root, join(root, 'rules.conf'), '/base')
afterAll(() => nginx.stop())

test.each([
  ...portablePaths,
  ...[
    '/OLD/First',
    '/old/a?x=1&y=%20',
    '/slashed?x=1',
    '/query',
    '/query?x=1',
    '/price',
    '/id/123',
    '/id/1',
    '/beta',
  ].map((path) => `/base${path}`),
  ...[
    '/base/a(b)+%22;%7D',
    '/base/page/a/b.html?x.html',
    '/base/old/a%20b+c',
    '/base/old/%0d%0aSet-Cookie:a',
    '/x.htm',
  ],
])('nginx answers %s as the matcher does', async (path) => {
  const { status, location } = await rawRequest(nginx.origin, path)
  const match = written.matcher.match(path)
  const comparable = (url) => url?.replace('%24', '$').replace('from=old&x=1', 'x=1&from=old')
  expect([status, comparable(location)]).toEqual([match?.rule.status ?? 404, comparable(match?.location)])
})

test('a capture never names another host', async () => {
  for (const path of ['//example.com.htm', '/\\example.com.htm']) {
    expect((await rawRequest(nginx.origin, path)).status).toBe(404)
  }
})

test('a conditional rule is named', () => {
  expect(written.notes).toEqual([
    expect.stringMatching(/^redirects.json:17: \/beta cannot be written for nginx/),
  ])
})
