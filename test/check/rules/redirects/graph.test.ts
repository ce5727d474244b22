import { expect, test } from 'vitest'
import { check } from '../../../../src/index.ts'
import { redirectsJson } from '../../../formats/redirects/support.ts'
import { makeSite, page } from '../../../support/sites.ts'

const pages = {
  'content/docs/acl.mdx': page('ACL', '## Tokens'),
  'content/docs/new/a.mdx': page('A'),
  'public/a.pdf': '',
}

async function found(files) {
  const { findings } = await check({ dir: makeSite({ ...pages, ...files }), only: ['redirects'] })
  return findings.map(({ rule, line }) => `${rule.replace('redirect-', '')} ${line}`)
}

// The first rule is on line 2.
test.each([
  [['/docs/ACL /docs/acl'], ['loop 2']],
  [['/d/:p* /d/v2/:p*'], ['loop 2']],
  [['/in /a', '/a /b', '/b /c', '/c /a'], ['loop 3']],
  [['/a/:p* /docs/new/:p*', '/docs/new/x /a/x'], ['loop 3']],
  [['/a/:p /b/:p', '/b/:p /a/:p'], ['loop 2']],
  [['/old/:p* /docs/acl', '/old/faq/ /docs/nowhere'], ['unreachable 3']],
  [['/old/:p* /docs/acl', '/old/x/:q(\\d+) /docs/acl'], ['unreachable 3']],
  [['/v1 /docs/acl', '/V2 /docs/acl', '/:v(v1|v2) /docs/acl'], ['unreachable 4']],
  [['/old/:p /docs/acl', '/old/:p* /docs/acl'], []],
  [['/old/:p+ /docs/acl', '/old/:p* /docs/acl'], []],
  [['/old/:p([a-z]+) /docs/acl', '/old/:p /docs/acl'], []],
  [['/old/:p([0-5]) /docs/acl', '/old/:p(\\d) /docs/acl'], []],
  [[{ source: '/docs/acl', destination: '/x', has: [{ type: 'cookie', key: 'k' }] }], []],
  [['/a /b', '/b /docs/acl'], ['chain 2']],
  [['/a/:p* /b/:p*', '/b/:p* /docs/new/:p*'], ['chain 2']],
  [['/a/:p* /docs/gone/:p*', '/docs/gone/x /docs/acl'], []],
  [
    ['/a /b', '/b /docs/gone'],
    ['chain 2', 'dead-end 3'],
  ],
  [
    ['/a /b/gone', '/b/:p /docs/new/:p'],
    ['chain 2', 'dead-end 2'],
  ],
  [
    ['/a /b#gone', '/b /docs/acl'],
    ['chain 2', 'dead-end 2'],
  ],
  [['/a/:p* /docs/gone/:p*'], ['dead-end 2']],
  [['/a/:p* /docs/gone'], ['dead-end 2']],
  [['/x/:p(a|b) /docs/new/:p'], ['dead-end 2']],
  [['/a/:p* /docs/acl#gone'], ['dead-end 2']],
  [
    [
      '/a/:p /docs/acl#:p',
      '/b /docs/acl#tokens',
      '/c /a.pdf',
      '/d https://example.com/x#y',
      '/e /',
      '/f /docs',
    ],
    [],
  ],
  [['/:p*/index.html /:p*', '/:p(.*).html /:p'], []],
  [['/docs/new/:p* /docs/acl'], ['hides-page 2']],
])('%j gives %j', async (rules, expected) => {
  expect(await found({ 'redirects.json': redirectsJson(...rules) })).toEqual(expected)
})

test('a computed rule is reported at the line that made it', async () => {
  const text = `module.exports = [\n  ['one', 'acl'],\n  ['two', 'gone'],\n].map(([a, b]) => ({ source: '/' + a, destination: \`/docs/\${b}\` }))`
  expect(await found({ 'redirects.js': text })).toEqual(['dead-end 3'])
})

test('each of many patterns is judged by the pages and rules that fit it', async () => {
  const dead = Array.from({ length: 50 }, (_, n) => `/old${n}/:p* /docs/gone${n}/:p*`)
  const rules = [...dead, '/docs/gone7/x /docs/acl', '/a/:p /docs/NE:p', '/b/:p /docs/:p/a']
  const lines = dead.map((_, n) => `dead-end ${n + 2}`).toSpliced(7, 1)
  expect(await found({ 'redirects.json': redirectsJson(...rules) })).toEqual(lines)
})
