import { createServer } from 'node:https'
import { connect } from 'node:net'
import { describe, expect, test } from 'vitest'
import { UserError } from '../../../src/base/errors.ts'
import { proxyFor } from '../../../src/check/external/http/proxy.ts'
import { selfSigned } from './certificate.ts'
import { checkUrls, html, sealedNetwork, startHost, stopHost, systemError, verdictsOf } from './support.ts'

const address = ['1.2.3.4']
const urls = ['https://a.dev/', 'https://b.dev/', 'https://c.dev/']
const startTlsHost = () => startHost(html('home'), (handler) => createServer(selfSigned(), handler))

describe('names', () => {
  test('a host that does not exist is dead, and one whose lookup fails is unverified', async () => {
    const network = sealedNetwork({ 'a.dev': address, 'c.dev': 'EAI_AGAIN' })
    expect(await verdictsOf(urls, { network })).toEqual(['fine', 'dead', 'unverified'])
  })

  test('the only link is dead when other names do resolve', async () => {
    expect(await verdictsOf([urls[0]], { network: sealedNetwork({ 'example.com': address }) })).toEqual([
      'dead',
    ])
  })
})

describe('with no network', () => {
  const everyName = (value) =>
    Object.fromEntries(['a.dev', 'b.dev', 'c.dev', 'example.com'].map((name) => [name, value]))
  const noRoute = () => {
    throw systemError('ENETUNREACH')
  }

  test.each([
    ['no name exists', () => sealedNetwork()],
    ['no name server answers', () => sealedNetwork(everyName('EAI_AGAIN'))],
    ['no route leads anywhere', () => sealedNetwork(everyName(address), noRoute)],
  ])('it says so once when %s', async (_, network) => {
    const error = await checkUrls(urls, { network: network() }).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(UserError)
    expect(error.message).toMatch(/^there is no network/)
  })
})

test('a bad certificate is dead', async () => {
  const host = await startTlsHost()
  expect(await checkUrls([`https://${host.name}/`])).toMatchObject([
    { rule: 'external-dead', message: expect.stringContaining('its certificate is self-signed') },
  ])
})

describe('proxies', () => {
  test('http goes through the proxy with its password, and an exempt host does not', async () => {
    const proxy = await startHost({ 'http://a.dev/x': 'x' })
    const direct = await startHost({ '/': 'home' })
    const env = { HTTP_PROXY: `http://user:pass@${proxy.name}`, NO_PROXY: '127.0.0.0/8' }
    expect(await verdictsOf(['http://a.dev/x', 'http://a.dev/y', direct.url], { env })).toEqual([
      'fine',
      'dead',
      'fine',
    ])
    expect(proxy.requests.map(({ headers }) => headers['proxy-authorization'])).toEqual(
      Array(2).fill(`Basic ${btoa('user:pass')}`),
    )
  })

  test('https is tunnelled, and a tunnel that the proxy refuses is unverified', async () => {
    const [proxy, target] = [await startHost({}), await startTlsHost()]
    proxy.server.on('connect', (request, socket) => {
      socket.on('error', () => {})
      if (request.url !== 'a.dev:443') return socket.end('HTTP/1.1 502 Bad Gateway\r\n\r\n')
      socket.write('HTTP/1.1 200 OK\r\n\r\n')
      socket.pipe(connect(target.server.address().port, '127.0.0.1').on('error', () => {})).pipe(socket)
    })
    const findings = await checkUrls(urls.slice(0, 2), { env: { https_proxy: proxy.url } })
    expect(findings.map(({ message }) => message)).toEqual([
      'https://a.dev/ is dead: its certificate is self-signed',
      `https://b.dev/ could not be verified: the proxy ${proxy.name} answered 502`,
    ])
  })

  test('a proxy that is down is no network, and its password is not shown', async () => {
    const proxy = await startHost({})
    stopHost(proxy)
    const error = await checkUrls([...urls, 'http://a.dev/'], {
      env: { ALL_PROXY: `user:pass@${proxy.name}` },
    }).catch((thrown) => thrown)
    expect(error.message).toContain(`there is no network (the proxy ${proxy.name} cannot be reached`)
    expect(error.message).not.toContain('pass@')
  })

  test.each([
    ['*', true],
    ['x.dev, a.dev', true],
    ['.a.dev', true],
    ['*.a.dev', true],
    ['b.a.dev:443', true],
    ['b.a.dev:80', false],
    ['.dev.org', false],
    ['', false],
  ])('no_proxy=%s exempts b.a.dev: %s', (no_proxy, isExempt) => {
    expect(proxyFor(new URL('https://b.a.dev/'), { https_proxy: 'proxy:3128', no_proxy }) === undefined).toBe(
      isExempt,
    )
  })

  test('a SOCKS proxy is refused by name', () => {
    expect(() => proxyFor(new URL(urls[0]), { ALL_PROXY: 'socks5://proxy:1080' })).toThrow(
      'ALL_PROXY must be an http://',
    )
  })
})
