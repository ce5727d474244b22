import { expect, test } from 'vitest'
import { read, scratchFolder } from '../../support/sites.ts'
import { captureNotes, checkUrls, html, redirect, sealedNetwork, startHost } from './support.ts'

const env = { TOKEN: 'sesame-1234' }
const withToken = (host) => ({ hosts: { [host]: { headers: { Authorization: 'Bearer ${TOKEN}' } } } })
const tokens = ({ requests }) => requests.map(({ headers }) => headers.authorization)

test("a host's headers follow a redirect within it, and none to another host", async () => {
  const other = await startHost({ '/c': 'end' })
  const own = await startHost({ '/a': redirect(302, '/b'), '/b': redirect(302, `${other.url}/c`) })
  expect(await checkUrls([`${own.url}/a`], { config: withToken(own.name), env })).toEqual([])
  expect([tokens(own), tokens(other)]).toEqual([['Bearer sesame-1234', 'Bearer sesame-1234'], [undefined]])
})

test('they go to no subdomain, and over no plain http on the internet', async () => {
  const network = sealedNetwork({ 'a.dev': ['1.2.3.4'], 'b.a.dev': ['1.2.3.4'] })
  await checkUrls(['https://a.dev/', 'http://a.dev/', 'https://b.a.dev/'], {
    network,
    config: withToken('a.dev'),
    env,
  })
  expect(network.requests).toHaveLength(3)
  expect(network.requests.filter(({ headers }) => headers.authorization).map(({ url }) => url)).toEqual([
    'https://a.dev/',
  ])
})

test('a value that the server echoes reaches no finding, fix or cache', async () => {
  const host = await startHost((request, response) =>
    (request.url === '/a' ? redirect(301, `/b?t=${env.TOKEN}`) : html('b'))(request, response),
  )
  const cacheFolder = scratchFolder()
  const findings = await checkUrls([`${host.url}/a`, `${host.url}/c`], {
    config: withToken(host.name),
    env,
    cacheFolder,
  })
  expect(findings.map(({ message, fix }) => [message, fix])).toEqual([
    [`${host.url}/a has moved to ${host.url}/b?t=***`, undefined],
  ])
  expect(JSON.stringify(findings) + read(cacheFolder, 'external-links.json')).not.toContain(env.TOKEN)
})

test('an unset variable is named, and the link is checked without the header', async () => {
  const host = await startHost({ '/': 'home' })
  const notes = captureNotes()
  await checkUrls([host.url], { config: withToken(host.name) })
  expect(tokens(host)).toEqual([undefined])
  expect(notes()).toContain(`TOKEN is not set, so ${host.name} gets no Authorization header.`)
})

test('a value that cannot be a header is refused without being shown', async () => {
  const run = checkUrls([], { config: withToken('a.dev'), env: { TOKEN: 'one\ntwo' } })
  await expect(run).rejects.toThrow(
    'the Authorization header for a.dev holds a line break or a character outside ASCII',
  )
})
