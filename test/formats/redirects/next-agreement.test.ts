import { createRequire } from 'node:module'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { startOf } from '../../../src/base/text/location.ts'
import { createMatcher } from '../../../src/formats/redirects/matcher.ts'
import { validateRule } from '../../../src/formats/redirects/validate.ts'

const require = createRequire(import.meta.url)
const { buildCustomRoute } = require('next/dist/server/lib/router-utils/filesystem')
const { prepareDestination } = require('next/dist/shared/lib/router/utils/prepare-destination')
const { getRedirectStatus } = require('next/dist/lib/redirect-status')

/** What Next.js's router answers, once its own rule has taken the trailing slash off. */
function nextAnswer(entries, path, query) {
  for (const [index, entry] of entries.entries()) {
    const params = buildCustomRoute('redirect', entry, '', false).match(path)
    if (!params) continue
    const request = { appendParamsToQuery: false, destination: entry.destination, params, query }
    const { hostname, pathname, query: merged, hash } = prepareDestination(request).parsedDestination
    const host = hostname || 'localhost'
    return { index, status: getRedirectStatus(entry), host, path: pathname || '/', query: merged, hash }
  }
}

function ourAnswer(rules, url) {
  const match = createMatcher(rules).match(url)
  if (!match) return undefined
  const { hostname, pathname, searchParams, hash } = new URL(match.location, 'http://localhost')
  const { rule } = match
  const query = Object.fromEntries(searchParams)
  return { index: rules.indexOf(rule), status: rule.status, host: hostname, path: pathname, query, hash }
}

// Each kind of segment, with how a destination uses it. N stands for the parameter's name.
const segment = fc.constantFrom(
  ['/a', '/x'],
  ['/Docs', ''],
  ['/v1.8.x', '/y'],
  ['/:N', '/:N'],
  ['/:N*', '/:N*'],
  ['/:N+', '/:N+'],
  ['/:N?', '/:N*'],
  ['/:N(v1.(?:8|9).x)', '/:N'],
  ['/:N(\\d{1,})', '/n-:N'],
  ['/:N((?!a$).+)', '/:N'],
  ['/:N.html', '/:N'],
  ['/(a|b)', ''],
  ['{/b}?', ''],
)
const entry = fc
  .tuple(
    fc.array(segment, { minLength: 1, maxLength: 3 }),
    fc.constantFrom('/new', 'https://example.com/new'),
    fc.constantFrom('', '#here', '?k=new', '?z=1#here'),
    fc.constantFrom({ permanent: true }, { permanent: false }, { statusCode: 301 }),
  )
  .map(([segments, head, tail, status]) => {
    const side = (which) => segments.map((pair, at) => pair[which].replace('N', 'pqr'[at])).join('')
    return { source: side(0).replace(/^\{/, '/a{'), destination: head + side(1) + tail, ...status }
  })
const words = fc.constantFrom('a', 'A', 'b', 'docs', 'v1.8.x', 'v1.9.x', '42', 'x.html', 'caf%C3%A9')
const request = fc.tuple(
  fc.array(words, { maxLength: 4 }),
  fc.boolean(),
  fc.constantFrom('', 'k=old', 'k=old&j=2'),
)

test('the matcher answers as the installed Next.js does', async () => {
  let matched = 0
  const property = fc.asyncProperty(
    fc.array(entry, { minLength: 1, maxLength: 5 }),
    fc.array(request, { minLength: 8, maxLength: 8 }),
    async (entries, requests) => {
      const rules = await Promise.all(
        entries.map((each) => validateRule(each, () => startOf('redirects.js'))),
      )
      expect(rules.filter((rule) => 'message' in rule)).toEqual([])
      for (const [segments, hasSlash, query] of requests) {
        const path = `/${segments.join('/')}`
        const expected = nextAnswer(entries, path, Object.fromEntries(new URLSearchParams(query)))
        expect(ourAnswer(rules, `${path}${hasSlash && path !== '/' ? '/' : ''}?${query}`)).toEqual(expected)
        if (expected) matched++
      }
    },
  )
  await fc.assert(property, { seed: 7, numRuns: 400 })
  expect(matched).toBeGreaterThan(800)
})
