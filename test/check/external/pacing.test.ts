import { EventEmitter, once } from 'node:events'
import { expect, onTestFinished, test, vi } from 'vitest'
import { backOffMs, retryAfterMs } from '../../../src/check/external/http/retry.ts'
import {
  checkUrls,
  html,
  inTurn,
  redirect,
  reset,
  silence,
  startHost,
  status,
  verdictsOf,
} from './support.ts'

const urlsOn = (host, count) => Array.from({ length: count }, (_, index) => `${host.url}/${index}`)
const ok = html('<h1 id="a">A</h1>')
const limited = (retryAfter) => status(429, retryAfter ? { 'retry-after': retryAfter } : {})
const soon = (handler) => (request, response) => setTimeout(handler, 3, request, response)

test('a host gets no more than its limit at once, over connections that are kept', async () => {
  const [narrow, wide] = [await startHost(soon(ok)), await startHost(soon(status(404, {}, 'no')))]
  await checkUrls([...urlsOn(narrow, 40), ...urlsOn(wide, 40)], {
    config: { hosts: { [narrow.name]: { concurrency: 1 } } },
  })
  expect([narrow.requests.length, narrow.peak, narrow.connections]).toEqual([40, 1, 1])
  expect(wide.peak).toBeLessThanOrEqual(4)
  expect(wide.connections).toBeLessThanOrEqual(4)
})

test('requests to a host are spaced', async () => {
  const host = await startHost(ok)
  const started = performance.now()
  await checkUrls(urlsOn(host, 4), { config: { interval: 0.1 } })
  for (const [index, { at }] of host.requests.entries())
    expect(at - started).toBeGreaterThanOrEqual(100 * index)
})

test('a slow host holds up no other', async () => {
  const gate = new EventEmitter()
  const othersDone = once(gate, 'open')
  const slow = await startHost((request, response) => othersDone.then(() => ok(request, response)))
  const fast = await startHost((request, response) => {
    if (fast.requests.length === 100) gate.emit('open')
    ok(request, response)
  })
  expect(await checkUrls([...urlsOn(slow, 100), ...urlsOn(fast, 100)])).toEqual([])
})

test('faults that may pass are retried, and others are not', async () => {
  const host = await startHost({
    '/0': inTurn(status(502), ok),
    '/1': inTurn(reset, ok),
    '/2': status(500),
    '/3': status(404),
  })
  expect(await verdictsOf(urlsOn(host, 4), { config: { retries: 1 } })).toEqual([
    'fine',
    'fine',
    'unverified',
    'dead',
  ])
  expect(host.paths().sort()).toEqual(['/0', '/0', '/1', '/1', '/2', '/2', '/3'])
})

test('the back-off grows, with jitter', () => {
  const waits = (attempt) => Array.from({ length: 50 }, () => backOffMs(attempt))
  expect(new Set(waits(0)).size).toBeGreaterThan(40)
  expect(Math.min(...waits(2))).toBeGreaterThan(Math.max(...waits(0)))
})

test('a Retry-After date with no zone is in GMT, wherever the check runs', () => {
  vi.stubEnv('TZ', 'Asia/Tokyo')
  onTestFinished(() => void vi.unstubAllEnvs())
  expect(retryAfterMs('Wed Jan  1 00:00:05 2025', Date.parse('2025-01-01T00:00:00Z'))).toBe(5000)
})

test('Retry-After is read as seconds or a date', () => {
  const now = Date.parse('2025-01-01T00:00:00Z')
  const headers = [
    '2',
    'Wed, 01 Jan 2025 00:00:05 GMT',
    'Tue, 31 Dec 2024 00:00:00 GMT',
    'soon',
    '-1',
    undefined,
  ]
  expect(headers.map((header) => retryAfterMs(header, now))).toEqual([
    2000,
    5000,
    0,
    undefined,
    undefined,
    undefined,
  ])
})

test('a 429 pauses its whole host, for the time asked or a time of our own', async () => {
  const dated = (request, response) => limited(new Date(Date.now() + 2100).toUTCString())(request, response)
  const hosts = await Promise.all(
    [limited('1'), dated, limited()].map((first) => startHost(inTurn(first, ok))),
  )
  expect(
    await checkUrls(
      hosts.flatMap((host) => urlsOn(host, 2)),
      { config: { retries: 1, concurrency: 1 } },
    ),
  ).toEqual([])
  for (const { requests } of hosts) expect(requests[1].at - requests[0].at).toBeGreaterThanOrEqual(1000)
})

test.each(['86400', undefined])(
  'a host that keeps limiting (Retry-After: %s) is left alone after the longest wait',
  async (header) => {
    const host = await startHost(limited(header))
    const findings = await checkUrls(urlsOn(host, 50), { config: { retries: 2, maxWait: 0.3 } })
    expect(
      findings.filter(({ rule, message }) => rule === 'external-unverified' && message.includes('429')),
    ).toHaveLength(50)
    expect(host.requests.length).toBeLessThan(15)
  },
)

test('a host that never answers is given up', async () => {
  const host = await startHost(silence)
  expect(await verdictsOf(urlsOn(host, 100), { config: { timeout: 0.2 } })).toEqual(
    Array(100).fill('unverified'),
  )
  expect(host.requests.length).toBeLessThan(20)
})

test('2,000 URLs over 20 hosts with mixed faults get the right verdicts, within every limit', async () => {
  const kinds = [
    ['fine', () => ok],
    ['fine', () => ok, '#a'],
    ['fine', () => redirect(302, '/landing')],
    ['fine', () => inTurn(status(503), ok)],
    ['fine', () => inTurn(reset, ok)],
    ['moved', () => redirect(301, '/landing')],
    ['anchor', () => ok, '#b'],
    ['dead', () => status(404)],
    ['dead', () => status(410)],
    ['unverified', () => status(403)],
    ['unverified', () => status(500)],
  ]
  const cases = []
  const hosts = []
  for (let h = 0; h < 20; h++) {
    const routes = { '/landing': ok }
    const host = await startHost(routes)
    hosts.push(host)
    for (let n = 0; n < 100; n++) {
      const [verdict, handler, fragment = ''] =
        n === 50 ? ['fine', () => inTurn(limited('1'), ok)] : kinds[(n * 7 + h) % kinds.length]
      routes[`/${n}`] = soon(handler())
      cases.push({ url: `${host.url}/${n}${fragment}`, verdict })
    }
  }
  const limitOf = (index) => 1 + (index % 4)
  const config = {
    retries: 1,
    hosts: Object.fromEntries(hosts.map(({ name }, index) => [name, { concurrency: limitOf(index) }])),
  }
  expect(
    await verdictsOf(
      cases.map(({ url }) => url),
      { config },
    ),
  ).toEqual(cases.map(({ verdict }) => verdict))
  expect(hosts.filter(({ peak }, index) => peak > limitOf(index))).toEqual([])
})
