import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { crawl } from '../../../src/check/crawl/index.ts'
import { cli } from '../../support/cli.ts'
import {
  captureNotes,
  html,
  noProxy,
  redirect,
  reset,
  sealedNetwork,
  startHost,
  status,
  stopHost,
} from '../external/support.ts'

const typed = (type, body) => status(200, { 'content-type': type }, body)
const links = (...targets) => targets.map((target) => `<a href="${target}">a</a>`).join('\n')
const sitemap = (...urls) =>
  `<urlset>${urls.map((url) => `<url><loc>${url}</loc></url>`).join('\n')}</urlset>`
const brief = ({ findings }) => findings.map(({ rule, target }) => `${rule} ${target}`)

function crawlAt(url, options = {}) {
  captureNotes()
  return crawl({ url, network: sealedNetwork(), env: {}, config: { external: { retries: 0 } }, ...options })
}

describe('findings', () => {
  test('links and anchors are judged as a browser would follow them', async () => {
    const { url } = await startHost({
      '/': links(
        'a#one',
        'a#gr%C3%B6%C3%9Fe',
        'a#old',
        '#',
        '#top',
        'a#:~:text=x',
        'a.pdf#page=2',
        'mailto:a@example.com',
        'dir',
        'now',
        'a#onee',
        '#here',
        'gone',
        'moved#one',
        'moved#two',
        'to-gone',
        'stub#one',
        'loop',
        'fails',
        'locked',
        'http://',
      ),
      '/a': '<h1 id="one"></h1><p id="größe"><a name="old"></a><!-- <a href="/commented"> --><script>"<a href=/scripted>"</script>',
      '/a.pdf': typed('application/pdf', '%PDF'),
      '/dir': redirect(301, '/dir/'),
      '/dir/': 'index',
      '/now': redirect(302, '/a'),
      '/moved': redirect(308, '/a'),
      '/to-gone': redirect(301, '/gone'),
      '/stub': '<meta http-equiv="refresh" content="0; url=/a">',
      '/loop': redirect(302, '/loop'),
      '/fails': status(500),
      '/locked': status(401),
    })
    const report = await crawlAt(url)
    expect(brief(report)).toEqual([
      'broken-anchor a#onee',
      'broken-anchor #here',
      'broken-link gone',
      'redirected-link moved#one',
      'broken-anchor moved#two',
      'broken-link to-gone',
      'redirected-link stub#one',
      'broken-link loop',
      'broken-link fails',
      'external-unverified locked',
      'malformed-link http://',
    ])
    expect(report.findings[0]).toMatchObject({
      file: `${url}/`,
      line: 11,
      column: 10,
      suggestion: 'did you mean #one?',
    })
    expect(report.summary).toMatchObject({ errors: 8, warnings: 3, pages: 3 })
  })

  test('images, srcset, scripts, styles and what styles load are checked', async () => {
    const { url } = await startHost({
      '/': `<link rel="stylesheet" href="css/a.css"><link rel="stylesheet" href="b.css"><link rel="preconnect" href="/hint">
        <script src="a.js"></script><img src="a.png" srcset="ok,1.png 1x, b.png 2x"><img src="data:image/png;base64,AA==">
        <video poster="c.png"></video><p style="background: url(&quot;d.png&quot;)"><style>p { background: url(e.png) }</style>`,
      '/ok,1.png': typed('image/png', ''),
      '/css/a.css': typed(
        'text/css',
        '@import "more.css"; /* url(no.png) */ p { content: "url(no.png)"; filter: url(#blur) }',
      ),
      '/css/more.css': typed('text/css', "@font-face { src: url('f.woff2') }"),
    })
    const report = await crawlAt(url)
    expect(brief(report)).toEqual(
      ['b.css', 'a.js', 'a.png', 'b.png', 'c.png', 'd.png', 'e.png', 'f.woff2'].map(
        (target) => `missing-asset ${target}`,
      ),
    )
    expect(report.findings.at(-1).file).toBe(`${url}/css/more.css`)
  })

  test('<base> decides what links are relative to', async () => {
    const { url } = await startHost({ '/': `<base href="/v2/">${links('a', 'b')}`, '/v2/a': 'a', '/b': 'b' })
    expect(brief(await crawlAt(url))).toEqual(['broken-link b'])
  })

  test('a dead link in a shared sidebar is one finding, and no URL is requested twice', async () => {
    const sidebar = links('/a', '/b', '/b#x', '/gone')
    const host = await startHost({ '/': sidebar, '/a': sidebar, '/b': `<p id="x">${links('./gone')}` })
    const { findings } = await crawlAt(host.url)
    expect(findings.map(({ message }) => message)).toEqual([
      `/gone answers 404 Not Found (also in ${host.url}/a and 1 other page)`,
    ])
    expect(host.paths()).toEqual([...new Set(host.paths())])
  })

  test("the config's severities and exclusions apply", async () => {
    const host = await startHost({ '/': links('/a', '/b', '#c') })
    const config = {
      rules: { 'broken-link': 'warning', 'broken-anchor': 'off' },
      external: { exclude: [`${host.url}/b`] },
    }
    expect((await crawlAt(host.url, { config })).findings).toMatchObject([
      { target: '/a', severity: 'warning' },
    ])
  })
})

describe('bounds', () => {
  test.each(['/docs', '/docs/', '/docs/index.html'])(
    'from %s, a link out of the path is checked but not read',
    async (start) => {
      const host = await startHost({
        [start]: links('/docs/a', '/docs-old', '/gone'),
        '/docs/a': links('b'),
        '/docs-old': links('/deeper'),
      })
      expect(brief(await crawlAt(host.url + start)).sort()).toEqual(['broken-link /gone', 'broken-link b'])
      expect(host.paths()).not.toContain('/deeper')
    },
  )

  test('other sites are requested only when asked, and private ones only when allowed', async () => {
    const other = await startHost({ '/page': links('/deeper') })
    const { url } = await startHost({
      '/': `${links(`${other.url}/page`, `${other.url}/gone`, '/out')}\n<a rel="external" href="/sibling">a</a>`,
      '/out': redirect(302, `${other.url}/lost`),
    })
    expect(brief(await crawlAt(url))).toEqual([])
    expect(brief(await crawlAt(url, { external: true }))).toEqual(['external-dead /sibling'])
    expect(other.connections).toBe(0)
    expect(brief(await crawlAt(url, { external: true, allowPrivate: true }))).toEqual([
      `external-dead ${other.url}/gone`,
      'external-dead /out',
      'external-dead /sibling',
    ])
    expect(other.paths()).not.toContain('/deeper')
  })

  test('robots.txt is obeyed, unless the user says otherwise', async () => {
    const host = await startHost({
      '/robots.txt': typed(
        'text/plain',
        'User-agent: *\nDisallow: /private\nAllow: /private/open\nCrawl-delay: 0.05',
      ),
      '/': links('/private/a', '/private/open', '/via'),
      '/via': redirect(302, '/private/b'),
    })
    const started = performance.now()
    expect(brief(await crawlAt(host.url))).toEqual(['broken-link /private/open'])
    expect(host.requests.at(-1).at - started).toBeGreaterThanOrEqual(50 * (host.requests.length - 1))
    expect(host.paths().filter((path) => path.startsWith('/private'))).toEqual(['/private/open'])
    await expect(crawlAt(`${host.url}/private/`)).rejects.toThrow('--ignore-robots')
    expect(brief(await crawlAt(host.url, { ignoreRobots: true }))).toHaveLength(3)
  })

  test.each([
    [{ maxPages: 5 }, 5],
    [{ maxDepth: 2 }, 7],
    [{ maxDepth: 0 }, 1],
  ])('a site without end stops at %j, and says so', async (limits, pages) => {
    const { url } = await startHost((request, response) =>
      html(links(`${request.url}a`, `${request.url}b`))(request, response),
    )
    const notes = captureNotes()
    expect((await crawlAt(url, limits)).summary.pages).toBe(pages)
    expect(notes()).toContain('Stopped at a limit')
  })
})

describe('sitemaps', () => {
  test('pages that only a sitemap lists are read, through robots.txt, an index and gzip', async () => {
    const routes = { '/docs/': 'home', '/docs/island?a&b': links('gone') }
    const { url } = await startHost(routes)
    routes['/robots.txt'] = typed('text/plain', `Sitemap: ${url}/maps.xml`)
    routes['/maps.xml'] = typed(
      'text/xml',
      `<sitemapindex><sitemap><loc>${url}/1.xml.gz</loc></sitemap></sitemapindex>`,
    )
    const entries = sitemap(
      `${url}/docs/island?a&amp;b`,
      `${url}/docs/removed`,
      `${url}/blog/x`,
      'https://a.test/docs/x',
    )
    routes['/1.xml.gz'] = typed('application/gzip', gzipSync(entries))
    expect((await crawlAt(`${url}/docs/`)).findings.map(({ file, target }) => [file, target])).toEqual([
      [`${url}/1.xml.gz`, `${url}/docs/removed`],
      [`${url}/docs/island?a&b`, 'gone'],
    ])
  })

  test("a preview's sitemap, which names the production origin, is read as the preview's own", async () => {
    const { url } = await startHost({
      '/': 'home',
      '/sitemap.xml': typed('application/xml', sitemap('https://a.test/island')),
      '/island': links('gone'),
    })
    expect(brief(await crawlAt(url))).toEqual(['broken-link gone'])
  })
})

test('a start that moves to https and www is followed there', async () => {
  const network = sealedNetwork({ 'a.dev': ['1.2.3.4'], 'www.a.dev': ['1.2.3.4'] }, ({ host, pathname }) =>
    host === 'a.dev'
      ? { statusCode: 301, headers: { location: `https://www.a.dev${pathname}` } }
      : { headers: { 'content-type': 'text/html' } },
  )
  expect((await crawlAt('http://a.dev/docs', { network })).summary.pages).toBe(1)
})

test('a site that goes down half-way does not pass', async () => {
  const pages = Array.from({ length: 12 }, (_, index) => `/${index}`)
  const { url } = await startHost({
    '/': links(...pages),
    ...Object.fromEntries(pages.map((path) => [path, reset])),
  })
  await expect(crawlAt(url)).rejects.toThrow('the site stopped answering')
})

describe('the command', () => {
  test('exits 1 on a dead link, with the page as the file', async () => {
    const { url } = await startHost({ '/': links('/gone') })
    const result = await cli(['crawl', url], { env: noProxy })
    expect(result.status).toBe(1)
    expect(result.stdout).toContain(`error broken-link  /gone answers 404 Not Found\n  ${url}/:1:10`)
  })

  test('exits 2 when there is nothing to crawl', async () => {
    const [empty, closed] = [await startHost({}), await startHost({})]
    const away = await startHost(redirect(302, empty.url))
    stopHost(closed)
    for (const [url, reason] of [
      ['docs', 'is not a web URL'],
      [empty.url, '404 Not Found'],
      [closed.url, 'the connection was refused'],
      [away.url, 'it redirects to another site'],
    ]) {
      expect(await cli(['crawl', url], { env: noProxy })).toMatchObject({
        status: 2,
        stdout: '',
        stderr: expect.stringContaining(reason),
      })
    }
  })
})

test("a preview's image is an asset, and Cloudflare's stand-in for an address is no link", async () => {
  const { url } = await startHost({
    '/': `<meta property="og:image" content="/wide.png"><meta property="og:title" content="Pump">${links('/cdn-cgi/l/email-protection#0a')}`,
  })
  expect(brief(await crawlAt(url))).toEqual(['missing-asset /wide.png'])
})

test('a login in the URL is used, and never shown', async () => {
  const host = await startHost((request, response) => {
    const isKnown = request.headers.authorization === `Basic ${btoa('reader:open sesame')}`
    ;(!isKnown ? status(401) : request.url === '/' ? html(links('/lost')) : status(404))(request, response)
  })
  const report = await crawlAt(`http://reader:open%20sesame@${host.name}/`)
  expect(brief(report)).toEqual(['broken-link /lost'])
  expect(JSON.stringify(report)).not.toContain('sesame')
  await expect(crawlAt(`http://reader:wrong-word@${host.name}/`)).rejects.toThrow(
    `${host.url}/ cannot be crawled`,
  )
})
