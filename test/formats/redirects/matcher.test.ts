import { expect, test } from 'vitest'
import { createMatcher, followRedirects } from '../../../src/formats/redirects/matcher.ts'
import { mountRedirects } from '../../../src/formats/redirects/mount.ts'
import { loadRules } from './support.ts'

const matcherOf = async (...rules) => createMatcher((await loadRules(...rules)).rules)

test.each([
  [['/old/ /new'], '/OLD', '/new'],
  [['/old /new'], '/old/?a=1#b', '/new?a=1#b'],
  [['/old /new?a=2#c'], '/old?a=1&b=%20#b', '/new?b=%20&a=2#c'],
  [['/a/:p* /b/:p*', '/a/x /c'], '/a/x', '/b/x'],
  [['/a/x /c', '/a/:p* /b/:p*'], '/a/x', '/c'],
  [['/a/:p* /b/:p*'], '/a', '/b'],
  [['/a/:p* /b/:p*'], '/ab', undefined],
  [['/a/:p /b?q=:p#:p'], '/a/x', '/b?q=x#x'],
  [['/a/:p https://example.com:8443/Talk:x/:p'], '/a/y', 'https://example.com:8443/Talk:x/y'],
  [['/:p*/index.html /:p*'], '/index.html', '/'],
  [['/:p(.*).html /:p'], '//example.com.html', '/example.com'],
  [['/größe /maß'], '/gro%CC%88%c3%9fe', '/ma%C3%9F'],
  [['/c\\+\\+ /cpp'], '/c++', '/cpp'],
  [['/a/:p /b/:p'], '/a/100%', '/b/100%'],
  [[{ source: '/a', destination: '/b', has: [{ type: 'query', key: 'k' }] }], '/a?k=1', undefined],
])('%j takes %s to %s', async (rules, url, location) => {
  expect((await matcherOf(...rules)).match(url)?.location).toBe(location)
})

test.each([
  [['/docs/ACL /docs/acl'], '/docs/ACL'],
  [['/a /b', '/b /a/#x'], '/a'],
  [['/d/:p* /d/v2/:p*'], '/d/x'],
  [['/d/:p+ /d/:p+/:p+/:p+'], '/d/x'],
])('%j loops from %s', async (rules, url) => {
  expect(followRedirects(await matcherOf(...rules), url).loops).toBe(true)
})

test('a rule that is met twice on the way to a page is no loop', async () => {
  const journey = followRedirects(await matcherOf('/:p(.*).html /:p', '/a /b'), '/a.html.html#x')
  expect(journey).toMatchObject({ url: '/b#x', stops: ['/a.html#x', '/a#x', '/b#x'], loops: false })
})

test.each([
  ['/nomad', '/nomad', '/nomad/a /nomad/b', '/nomad/a /nomad/b'],
  ['/nomad', '/x', '/nomad/:p* /nomad#top', '/x/:p* /x#top'],
  ['/nomad', '', '/nomad /nomad?a', '/ /?a'],
  ['/nomad', '/x', '/nomad/a /consul/docs', '/x/a /consul/docs'],
  ['/nomad', '/x', '/nomad/a /docs/b', '/x/a /x/docs/b'],
  ['/nomad', '/nomad', '/nomadic /b', '/nomad/nomadic /nomad/b'],
  ['', '/x', '/x/a https://example.com/', '/x/a https://example.com/'],
  ['', '/docs', '/docs/a /docs/docs/b', '/docs/docs/a /docs/docs/b'],
  ['', '/c++', '/a /b', '/c\\+\\+/a /c\\+\\+/b'],
])('links under "%s" served at "%s": %s becomes %s', async (linkBase, basePath, written, served) => {
  const { rules } = await loadRules(written)
  const [rule] = mountRedirects(rules, { linkBase, basePath, sections: ['docs'] })
  expect(`${rule.source} ${rule.destination}`).toBe(served)
})
