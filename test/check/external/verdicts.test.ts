import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import {
  checkUrls,
  html,
  redirect,
  reset,
  silence,
  startHost,
  status,
  stopHost,
  verdictsOf,
} from './support.ts'

describe('statuses', () => {
  test.each([
    ['fine', [200, 204, 206]],
    ['dead', [404, 410]],
    ['unverified', [300, 301, 400, 401, 403, 405, 451, 500, 503, 999]],
  ])('%s: %j', async (verdict, codes) => {
    const host = await startHost((request, response) =>
      status(Number(request.url.slice(1)))(request, response),
    )
    expect(await verdictsOf(codes.map((code) => `${host.url}/${code}`))).toEqual(codes.map(() => verdict))
  })

  test.each([status(404), status(405), reset])(
    'a server that mishandles HEAD is fine (%#)',
    async (onHead) => {
      const host = await startHost((request, response) =>
        (request.method === 'HEAD' ? onHead : html('hi'))(request, response),
      )
      expect(await verdictsOf([host.url])).toEqual(['fine'])
    },
  )

  test('a block or a challenge is reported after one honest request, whatever its status', async () => {
    const host = await startHost({
      '/a': status(403),
      '/b': status(503, { 'cf-mitigated': 'challenge' }),
      '/c': status(404, { 'cf-mitigated': 'challenge' }),
      '/d': '<title>Just a moment...</title>',
    })
    const findings = await checkUrls(
      ['a', 'b', 'c', 'd'].map((path) => `${host.url}/${path}`),
      { config: { retries: 2 } },
    )
    expect(findings.map(({ message }) => message.split('could not be verified: ')[1])).toEqual([
      'blocked (403 Forbidden)',
      'blocked by a bot challenge (503 Service Unavailable)',
      'blocked by a bot challenge (404 Not Found)',
      'blocked by a bot challenge (200 OK)',
    ])
    expect(host.requests.map(({ headers }) => headers['user-agent'])).toEqual(
      Array(4).fill('plumbdoc (link checker)'),
    )
  })

  test('accepted statuses are fine, everywhere or on one host', async () => {
    const routes = { '/a': status(403), '/b': status(999) }
    const [one, other] = [await startHost(routes), await startHost(routes)]
    const config = { accept: [403], hosts: { [one.name]: { accept: [999] } } }
    const urls = [one, other].flatMap(({ url }) => [`${url}/a`, `${url}/b`])
    expect(await verdictsOf(urls, { config })).toEqual(['fine', 'fine', 'fine', 'unverified'])
  })

  test('a refused connection and a reply that is not HTTP are unverified', async () => {
    const [closed, garbled] = [
      await startHost({}),
      await startHost(({ socket }) => socket.end('hello\r\n\r\n')),
    ]
    stopHost(closed)
    expect(await verdictsOf([closed.url, garbled.url])).toEqual(['unverified', 'unverified'])
  })

  test('headers larger than Node allows by default are fine', async () => {
    const host = await startHost(status(200, { 'content-security-policy': 'x'.repeat(40_000) }))
    expect(await verdictsOf([host.url])).toEqual(['fine'])
  })
})

describe('the deadline', () => {
  const stream = (chunk, everyMs) => (_request, response) => {
    response.writeHead(200, { 'content-type': 'text/html' }).write('<h1 id="early">')
    const timer = setInterval(() => response.write(chunk), everyMs)
    response.on('close', () => clearInterval(timer))
  }
  const dripHeaders = ({ socket }) => {
    socket.write('HTTP/1.1 200 OK\r\nx-slow: ')
    const timer = setInterval(() => socket.write('x'), 50)
    socket.on('close', () => clearInterval(timer))
  }

  test('covers silence, dripping and bodies without end, with one verdict each', async () => {
    const host = await startHost({
      '/silent': silence,
      '/headers': dripHeaders,
      '/drip': stream('x', 50),
      '/flood': stream('x'.repeat(2 ** 20), 5),
      '/download': stream('x'.repeat(2 ** 20), 5),
    })
    const expected = {
      silent: 'unverified',
      headers: 'unverified',
      'drip#early': 'fine',
      'drip#late': 'unverified',
      'flood#late': 'unverified',
      download: 'fine',
    }
    const urls = Object.keys(expected).map((path) => `${host.url}/${path}`)
    expect(await verdictsOf(urls, { config: { timeout: 2, retries: 2, concurrency: 8 } })).toEqual(
      Object.values(expected),
    )
    expect(host.requests).toHaveLength(5)
  })

  test('covers a chain of slow redirects', async () => {
    const host = await startHost((request, response) =>
      setTimeout(redirect(302, `${request.url}x`), 200, request, response),
    )
    const [finding] = await checkUrls([host.url], { config: { timeout: 0.5 } })
    expect(finding.message).toContain('timed out after 0.5 s')
  })
})

describe('anchors', () => {
  const text = '<h1 id="intro">Intro</h1>'
  const routes = {
    '/page': `${text}<a name=old></a><p id="größe"></p><p id="100%"></p><a id="user-content-usage"></a><!-- <p id="gone"> -->`,
    '/zipped': status(200, { 'content-type': 'text/html', 'content-encoding': 'gzip' }, gzipSync(text)),
    '/latin': status(
      200,
      { 'content-type': 'text/html; charset=iso-8859-1' },
      Buffer.from('<p id="größe">', 'latin1'),
    ),
    '/paper.pdf': status(200, { 'content-type': 'application/pdf' }, '%PDF'),
    '/app': '<div id="root"></div><script src="app.js"></script>',
    '/stub': '<meta http-equiv="refresh" content="0; url=/page">',
    '/latest': redirect(302, '/page'),
    '/section': redirect(302, '/page#intro'),
  }

  test.each([
    [
      'fine',
      [
        'page#intro',
        'page#old',
        'page#gr%C3%B6%C3%9Fe',
        'page#100%',
        'page#',
        'page#top',
        'zipped#intro',
        'latin#größe',
      ],
    ],
    [
      'fine',
      [
        'page#/route',
        'page#!/route',
        'page#:~:text=x',
        'page#intro:~:text=x',
        'page#usage',
        'page#L10',
        'page#L10-L20',
      ],
    ],
    [
      'fine',
      ['paper.pdf#page=3', 'paper.pdf#intro', 'app#settings', 'stub#intro', 'latest#intro', 'section#other'],
    ],
    [
      'anchor',
      ['page#gone', 'page#Intro', 'page#50%', 'zipped#other', 'latest#other', 'page#other:~:text=x'],
    ],
  ])('%s: %j', async (verdict, paths) => {
    const host = await startHost(routes)
    expect(await verdictsOf(paths.map((path) => `${host.url}/${path}`))).toEqual(paths.map(() => verdict))
  })

  test('a page is requested once for all its fragments, and a near id is suggested', async () => {
    const host = await startHost(routes)
    const findings = await checkUrls(
      ['page', 'page#intro', 'page#intor', 'page#intor', 'latest'].map((path) => `${host.url}/${path}`),
    )
    expect(findings.map(({ suggestion }) => suggestion)).toEqual([
      'did you mean #intro?',
      'did you mean #intro?',
    ])
    expect(host.paths().sort()).toEqual(['/latest', '/page'])
  })

  test('a fragment is checked when its redirect ends at a page already fetched for another link', async () => {
    const host = await startHost(routes)
    const urls = [`${host.url}/page`, `${host.url}/latest#other`]
    expect(await verdictsOf(urls, { config: { concurrency: 1 } })).toEqual(['fine', 'anchor'])
  })
})
