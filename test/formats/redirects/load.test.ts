import { expect, test } from 'vitest'
import { createMatcher } from '../../../src/formats/redirects/matcher.ts'
import { loadFile, loadRules } from './support.ts'

const rule = (more) => ({ source: '/a', destination: '/b', ...more })

test.each([
  ['/a/:p* /b/:p', /several segments/],
  ['/a b', /neither \/ nor https/],
  ['/a javascript:alert(1)', /neither \/ nor https/],
  ['/a //b', /two slashes/],
  ['/a https://', /not a valid URL/],
  ['a /b', /does not start with \//],
  ['/a#x /b', /fragment/],
  ['/a/:p#x /b', /fragment/],
  ['/a?x=1 /b', /query/],
  ['/a/* /b', /not a valid pattern/],
  ['/a/:p([) /b', /not a valid pattern/],
  ['/a/:path /b/:pth', /does not capture/],
  ['/:p((?:a+)+)b /b', /backtracks/],
  ['/docs/:p((?:a|aa)+) /b', /backtracks/],
  ['/:p((?:\\w+-?)*)/x /b', /backtracks/],
  ['/:p(.*)*/x /b', /backtracks/],
  ['/:a*/:b*/:c*/:d*/:e*/:f*/:g*/:h*/x /b', /backtracks/],
  ['/:p(.*.*.*.*.*.*.*)x /b', /backtracks/],
  [`/${'a'.repeat(3000)} /b`, /over the limit/],
  [rule({ destination: '/b\r\nSet-Cookie: a' }), /control character/],
  [rule({ destination: undefined }), /no destination/],
  [rule({ source: 1 }), /must be a string/],
  [rule({ permanent: 'yes' }), /true or false/],
  [rule({ permanant: true }), /no key "permanant"/],
  [rule({ statusCode: 200 }), /statusCode must be/],
  [rule({ has: [null] }), /list of conditions/],
  [null, /must be an object/],
])('invalid rule %# is reported at its line and left out', async (invalid, message) => {
  const { rules, findings } = await loadRules('/ok /fine', invalid)
  expect(rules).toHaveLength(1)
  expect(findings).toMatchObject([
    { rule: 'redirect-invalid', at: { line: 3 }, message: expect.stringMatching(message) },
  ])
})

test.each([
  '/docs/:v(v\\d+(?:\\.\\d+)*\\.x)/:p* /b/:v/:p*',
  '/:p((?!api|img).*) /b/:p',
  '/:p((?:[a-z]+/)*)x /b',
  '/:p([^#?]+) /b',
  '/a https://example.com/wiki/Help:Go_(game)',
])('%s is valid', async (valid) => {
  expect((await loadRules(valid)).findings).toEqual([])
})

test('statuses follow permanent and statusCode', async () => {
  const { rules } = await loadRules(rule({ permanent: true }), rule({}), rule({ statusCode: 301 }))
  expect(rules.map(({ status }) => status)).toEqual([308, 307, 301])
})

test('redirects.txt holds literal paths, and may list the spellings of one', async () => {
  const lines = [
    '# note',
    '/c++ /a.html#b # why',
    '/x /y/index.html',
    '/x/ /y/index.html',
    '/y /y/',
    '/alone',
    'a /b',
  ]
  const { rules, findings } = await loadFile('redirects.txt', lines.join('\r\n'))
  expect(rules.map(({ sourceAt }) => sourceAt.line)).toEqual([2, 3])
  expect(findings.map(({ at }) => at.line)).toEqual([6, 7])
  expect(createMatcher(rules).match('/c++').location).toBe('/a.html#b')
})

test('a file that holds no list says so', async () => {
  const { findings } = await loadFile('redirects.js', 'module.exports = {}')
  expect(findings).toMatchObject([
    { rule: 'redirect-invalid', message: 'the file must hold a list of redirects' },
  ])
})
