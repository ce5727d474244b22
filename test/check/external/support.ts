import { once } from 'node:events'
import { createServer } from 'node:http'
import { Readable } from 'node:stream'
import { onTestFinished, vi } from 'vitest'
import { systemNetwork } from '../../../src/check/external/http/network.ts'
import { checkExternalLinks } from '../../../src/check/external/index.ts'

/** For the CLI's environment. */
export const noProxy = Object.fromEntries(
  ['http_proxy', 'https_proxy', 'all_proxy', 'no_proxy'].flatMap((name) => [
    [name, ''],
    [name.toUpperCase(), ''],
  ]),
)

export const status =
  (code, headers = {}, body = '') =>
  (_request, response) =>
    response.writeHead(code, headers).end(body)
export const html = (body) => status(200, { 'content-type': 'text/html' }, body)
export const redirect = (code, location) => status(code, { location })
export const reset = (request) => request.socket.destroy()
export const silence = () => {}

/** Answers with each handler in turn, and with the last from then on. */
export function inTurn(...handlers) {
  return (request, response) => (handlers.length > 1 ? handlers.shift() : handlers[0])(request, response)
}

/** A loopback server for one test. `routes` is a handler, or handlers and HTML by path; the rest is 404. */
export async function startHost(routes, create = createServer) {
  const host = {
    url: '',
    name: '',
    server: undefined,
    requests: [],
    connections: 0,
    peak: 0,
    paths: () => host.requests.map(({ path }) => path),
  }
  let active = 0
  host.server = create((request, response) => {
    host.requests.push({
      path: request.url,
      method: request.method,
      headers: request.headers,
      at: performance.now(),
    })
    host.peak = Math.max(host.peak, ++active)
    response.on('close', () => active--)
    const route = typeof routes === 'function' ? routes : (routes[request.url] ?? status(404))
    ;(typeof route === 'string' ? html(route) : route)(request, response)
  })
  host.server.on('connection', () => host.connections++)
  await once(host.server.listen(0, '127.0.0.1'), 'listening')
  host.name = `127.0.0.1:${host.server.address().port}`
  host.url = `http://${host.name}`
  onTestFinished(() => stopHost(host))
  return host
}

export function stopHost({ server }) {
  server.close()
  server.closeAllConnections()
}

export const systemError = (code) => Object.assign(new Error(code), { code })

/**
 * A network from which nothing leaves this machine. `names` gives each name its addresses or an error code.
 * Loopback is reached for real, and `answer` stands in for every other host.
 */
export function sealedNetwork(names = {}, answer = (_url) => ({})) {
  const real = systemNetwork()
  const network = {
    lookups: [],
    requests: [],
    async lookup(name) {
      network.lookups.push(name)
      const found = names[name] ?? 'ENOTFOUND'
      if (typeof found === 'string') throw systemError(found)
      return found.map((address) => ({ address, family: address.includes(':') ? 6 : 4 }))
    },
    async get(request) {
      const { url, proxy, addresses, headers } = request
      network.requests.push({ url: url.href, headers })
      const peers = proxy
        ? [proxy.hostname]
        : addresses.length > 0
          ? addresses.map(({ address }) => address)
          : [url.hostname]
      if (peers.every((peer) => peer === '127.0.0.1')) return real.get(request)
      return { statusCode: 200, headers: {}, body: Readable.from([]), ...answer(url) }
    },
    close: () => real.close(),
  }
  return network
}

/** Silences standard error for this test, and returns a reader of what was written to it. */
export function captureNotes() {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true)
  onTestFinished(() => write.mockRestore())
  return () => write.mock.calls.map(([text]) => text).join('')
}

/** Checks URLs as if each stood on its own line of one page. */
export function checkUrls(urls, { config = {}, ...options } = {}) {
  captureNotes()
  return checkExternalLinks({
    links: urls.map((url, index) => ({
      url,
      link: { kind: 'link', target: url, at: { file: 'a.mdx', line: index + 1, column: 1 } },
    })),
    config: { interval: 0, retries: 0, ...config },
    allowPrivate: true,
    cacheFolder: undefined,
    readCache: true,
    network: sealedNetwork(),
    env: {},
    ...options,
  })
}

/** The rule that each URL breaks, or `fine`. */
export async function verdictsOf(urls, options = {}) {
  const findings = await checkUrls(urls, options)
  return urls.map(
    (_, index) =>
      findings
        .filter(({ at }) => at.line === index + 1)
        .map(({ rule }) => rule.replace('external-', ''))
        .join() || 'fine',
  )
}
