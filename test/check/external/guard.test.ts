import { describe, expect, test } from 'vitest'
import { exclusionTest } from '../../../src/check/external/exclusions.ts'
import { checkUrls, redirect, sealedNetwork, startHost, verdictsOf } from './support.ts'

// Every name and address here meets the stubs of `sealedNetwork`, never a socket.
const publicAddress = '1.2.3.4'

describe('without --allow-private', () => {
  const privateHosts = [
    ...['localhost', 'LOCALHOST.', 'app.localhost', 'nomad', 'web.service.consul', 'db.internal'],
    ...[
      '127.0.0.2',
      '0x7f.2',
      '2130706434',
      '0.0.0.0',
      '10.0.0.1',
      '172.16.0.1',
      '192.168.0.1',
      '169.254.0.1',
      '100.64.0.1',
    ],
    ...[
      '[::1]',
      '[::]',
      '[fe80::1]',
      '[fd00::1]',
      '[::ffff:10.0.0.1]',
      '[64:ff9b::10.0.0.1]',
      '[::10.0.0.1]',
    ],
  ]

  test('a private host in a link is skipped', async () => {
    const network = sealedNetwork()
    expect(
      await checkUrls(
        privateHosts.map((host) => `http://${host}:4646/`),
        { network, allowPrivate: false },
      ),
    ).toEqual([])
    expect([network.lookups, network.requests]).toEqual([[], []])
  })

  test('a redirect to one is not followed', async () => {
    const network = sealedNetwork({ 'a.dev': [publicAddress] }, ({ pathname }) => ({
      statusCode: 302,
      headers: { location: `http://${privateHosts[pathname.slice(1)]}/` },
    }))
    const urls = privateHosts.map((_, index) => `https://a.dev/${index}`)
    expect(await verdictsOf(urls, { network, allowPrivate: false })).toEqual(urls.map(() => 'unverified'))
    expect(network.requests.map(({ url }) => url)).toEqual(urls)
  })

  test.each([{}, { https_proxy: 'http://proxy.dev:3128' }])(
    'a name with any private address is not requested (%j)',
    async (env) => {
      const names = {
        'a.dev': [publicAddress, '10.0.0.1'],
        'b.dev': ['fd00::1'],
        'c.dev': [publicAddress, '64:ff9b::102:304'],
      }
      const network = sealedNetwork(names)
      const urls = Object.keys(names).map((name) => `https://${name}/`)
      expect(await verdictsOf(urls, { network, env, allowPrivate: false })).toEqual([
        'unverified',
        'unverified',
        'fine',
      ])
      expect(network.requests.map(({ url }) => url)).toEqual(['https://c.dev/'])
    },
  )
})

test('the connection goes to the address that was looked up, and a host is looked up once', async () => {
  const host = await startHost({ '/a': 'a', '/b': 'b' })
  const network = sealedNetwork({ localhost: ['127.0.0.1'] })
  const origin = host.url.replace('127.0.0.1', 'localhost')
  expect(await verdictsOf([`${origin}/a`, `${origin}/b`], { network })).toEqual(['fine', 'fine'])
  expect(network.lookups).toEqual(['localhost'])
})

test('example hosts are skipped, and their look-alikes are not', async () => {
  const network = sealedNetwork({ 'myexample.com': [publicAddress] })
  const hosts = [
    'example.com',
    'api.example.org',
    'a.test',
    'printer.local',
    'a.example',
    'a.invalid',
    'myexample.com',
  ]
  expect(
    await checkUrls(
      hosts.map((host) => `https://${host}/`),
      { network },
    ),
  ).toEqual([])
  expect(network.lookups).toEqual(['myexample.com'])
})

test.each([
  [
    'a.dev',
    ['https://a.dev/', 'http://a.dev:81/x'],
    ['https://a.dev.org/', 'https://b.a.dev/', 'https://b.dev/a.dev'],
  ],
  ['*.a.dev', ['https://b.a.dev/x'], ['https://b.dev/x.a.dev']],
  [
    'https://a.dev/b',
    ['https://a.dev/b', 'https://a.dev/b/c', 'https://a.dev/b?c'],
    ['https://a.dev/bc', 'http://a.dev/b'],
  ],
  ['a.dev/*/edit', ['https://a.dev/x/y/edit'], ['https://a.dev/edit']],
  ['a.dev/größe', ['https://a.dev/größe'], ['https://a.dev/']],
  ['**/private/**', ['https://a.dev/x/private/y'], ['https://a.dev/x']],
  ['*.pdf', ['https://a.dev/x/y.pdf'], ['https://a.dev/pdf']],
  [/\/pull\/\d+/g, ['https://a.dev/pull/1', 'https://a.dev/pull/2'], ['https://a.dev/pull/new']],
])('exclude: %s', (pattern, covered, others) => {
  const isExcluded = exclusionTest({ exclude: [pattern] })
  expect([...covered, ...others].filter((url) => isExcluded(new URL(url)))).toEqual(covered)
})

test('an excluded URL is not requested, even through a redirect', async () => {
  const host = await startHost({ '/a': redirect(302, '/logout') })
  const config = { exclude: [`${host.url}/logout`] }
  expect(await verdictsOf([`${host.url}/logout`, `${host.url}/a`], { config })).toEqual(['fine', 'fine'])
  expect(host.paths()).toEqual(['/a'])
})
