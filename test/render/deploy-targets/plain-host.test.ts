import { afterAll, expect, test } from 'vitest'
import { listen } from '../../../src/commands/serve/listen.ts'
import { launchBrowser, openTab } from '../../support/browser.ts'
import { exportOf } from './support.ts'

const pages = ['docs/a.html', 'docs/b.html', 'docs/hidden.html']
const rules = [
  '/old /docs/a',
  '/older /old',
  '/own /docs/a?k=new#new',
  '/legacy.html /docs/b',
  '/größe /docs/b',
  '/docs/b/child /docs/a',
  '/docs/hidden /docs/a',
  '/hostile /docs/a?</script><script>document.title="run"</script>',
  '/guides/:path* /docs/:path*',
  '/round /round/',
  '/../outside /docs/a',
]

const written = await exportOf(rules, undefined, pages)
const files = new Map([...written.files, ...pages.map((file) => [file, `<h1>${file}</h1>`])])
// A host with no rules, which tries the folder before the file.
const host = await listen(
  (request, response) => {
    const path = decodeURIComponent(request.url.replace(/\?.*/, '')).replace('/base/', '')
    const body =
      files.get(path) ?? files.get(`${path.replace(/\/$/, '')}/index.html`) ?? files.get(`${path}.html`)
    response.writeHead(body ? 200 : 404, { 'content-type': 'text/html' })
    response.end(body ?? `<script>${written.notFoundScript}</script>`)
  },
  { port: 0 },
)
const browser = await launchBrowser()
afterAll(() => Promise.all([browser.close(), host.close()]))

async function landing(path, options = {}) {
  const { tab, context } = await openTab(browser, options)
  await tab.goto(`${host.url}/base${path}`, { waitUntil: 'commit' })
  await tab.waitForSelector('h1')
  const url = tab.url().replace(`${host.url}/base`, '')
  await context.close()
  return url
}

test.each([
  ['/older/?x=%20#part', '/docs/a?x=%20#part'],
  ['/own?k=old&j=1#old', '/docs/a?j=1&k=new#new'],
  ['/legacy.html', '/docs/b.html'],
  ['/gr%C3%B6%C3%9Fe', '/docs/b.html'],
  ['/GUIDES/a/?x=1#part', '/docs/a?x=1#part'],
  ['/docs/a/index.html#part', '/docs/a#part'],
  ['/hostile', '/docs/a?%3C/script%3E%3Cscript%3Edocument.title=%22run%22%3C/script%3E'],
])('a browser is taken from %s to %s', async (from, to) => {
  expect(await landing(from)).toBe(to)
})

test('a stub works with no JavaScript', async () => {
  expect(await landing('/old', { javaScriptEnabled: false })).toBe('/docs/a')
})

test('no stub replaces a page, loops or lies outside the export', () => {
  expect([...written.files.keys()].filter((file) => /hidden|round|outside/.test(file))).toEqual([])
  expect(written.notes).toEqual(['redirects.json:11: /round loops, and is left out of the export'])
})
