import { expect, test } from 'vitest'
import { followRedirects } from '../../../src/formats/redirects/matcher.ts'
import { samplePaths } from '../../../src/formats/redirects/sample-paths.ts'
import { engines } from './engines.ts'
import { exportOf, portableRules } from './support.ts'

const pages = [
  'docs/a.html',
  'docs/b.html',
  'docs/area.html',
  'docs/area/index.html',
  'kept.html',
  'shelf/top.html',
]
const rules = [
  ...portableRules,
  '/legacy.html /docs/a.html',
  '/legacy /docs/a',
  '/folder/index.html /docs/area/index.html',
  '/chain.html /legacy.html',
  '/docs/b.html /docs/b',
  '/kept.html /docs/a',
  '/forked.html /docs/a',
  '/forked /docs/b',
  '/pages/:name.html /docs/:name',
  '/shelf/:name.html /docs/:name',
  '/inner/:name(.+\\.html) /docs/a',
  '/slash /docs/a/#part',
  '/index-of /docs/b/index.html',
  '/slashes/:rest+ /docs/:rest+/',
  '/all/:rest* /docs/area/index.html',
  '/kept/:rest+ /docs/new/:rest+',
  '/two/:a/:rest+ /docs/:rest+/:a',
  '/plain http://example.com/',
  '/task /docs/rake\\:task',
  '/tasks/:name /docs/rake\\:task\\(s\\)/:name',
  '/wiki/:name https://example.com:8443/Help:Go/:name?q=a+b',
]

/** The page that a URL names, however it is spelled. */
const pageOf = (url) =>
  decodeURIComponent(url)
    .replace(/(?:\/index)?(?:\.html)?\/?(?=[?#]|$)/, '')
    .replace('a+b', 'a b')

test.each([
  ['netlify', ['/pages/:name.html', '/shelf/:name.html', '/inner/:name(.+\\.html)']],
  ['cloudflare', ['/pages/:name.html', '/shelf/:name.html', '/inner/:name(.+\\.html)', '/plain']],
  ['vercel', ['/kept.html', '/forked.html', '/shelf/:name.html', '/inner/:name(.+\\.html)']],
  ['nginx', []],
])('%s takes each request where serve does, or the build names the rule', async (target, unwritten) => {
  const { files, notes, matcher, redirects } = await exportOf(rules, target, pages)
  expect(notes.filter((note) => note.startsWith('redirects.json')).map((note) => note.split(' ')[1])).toEqual(
    unwritten,
  )
  const hop = await engines[target](files)
  const samples = redirects.flatMap((rule) =>
    unwritten.includes(rule.written.source) ? [] : samplePaths(rule).texts,
  )
  const untouched = ['/docs/area', '/kept/', '/docs/b', '/kept', '/shelf/top', '/two/x'].map(
    (path) => `/base${path}`,
  )
  for (const start of [...samples, ...untouched]) {
    let url = start
    for (let hops = 0; url.startsWith('/'); hops++) {
      const [path, fragment] = url.split(/(?=#)/)
      const next = await hop(path)
      if (!next) break
      expect(hops, `${start} loops`).toBeLessThan(10)
      url = next.includes('#') ? next : next + (fragment ?? '')
    }
    expect(pageOf(url), start).toBe(pageOf(followRedirects(matcher, start).url))
  }
})

test('a host is sent to the address that the export has a file for', async () => {
  const given = ['/x /docs/a/#part', '/y /docs/b/index.html', '/z /docs/area/', '/p/:name /docs/:name/']
  const { files } = await exportOf(given, 'nginx', pages)
  const hop = await engines.nginx(files)
  expect(await Promise.all(['/x', '/y', '/z', '/p/a'].map((path) => hop(`/base${path}`)))).toEqual([
    '/base/docs/a#part',
    '/base/docs/b',
    '/base/docs/area/',
    '/base/docs/a',
  ])
})

test.each([
  [undefined, [/\/a\/:rest\* is lost, as is 1 other rule, .*404\.html/]],
  ['netlify', [/\/n\/:id\(\\d\+\) cannot be written .* it is lost, .*404\.html/]],
  ['nginx', []],
])(
  "with the target %s, the build names the rules that a site's own 404.html loses",
  async (target, expected) => {
    const { notes } = await exportOf(['/a/:rest* /b', '/n/:id(\\d+) /b', '/exact /b'], target, ['404.html'])
    expect(notes.filter((note) => note.includes('lost'))).toEqual(
      expected.map((each) => expect.stringMatching(each)),
    )
  },
)
