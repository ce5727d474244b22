import { expect, onTestFinished, test, vi } from 'vitest'
import { scratchFolder, writeFiles } from '../../support/sites.ts'
import { checkUrls, html, inTurn, startHost, status, verdictsOf } from './support.ts'

test('successes are remembered and failures are not', async () => {
  const host = await startHost({
    '/a': 'a',
    '/b': inTurn(status(404), html('b')),
    '/c': inTurn(status(500), html('c')),
  })
  const urls = ['a', 'b', 'c'].map((path) => `${host.url}/${path}`)
  const cacheFolder = scratchFolder()
  expect(await verdictsOf(urls, { cacheFolder })).toEqual(['fine', 'dead', 'unverified'])
  expect(await verdictsOf(urls, { cacheFolder })).toEqual(['fine', 'fine', 'fine'])
  expect(host.paths().sort()).toEqual(['/a', '/b', '/b', '/c', '/c'])
})

test('a remembered page vouches for no new fragment, and an accepted status for no other config', async () => {
  const host = await startHost({ '/a': '<p id="x">', '/b': status(403) })
  const cacheFolder = scratchFolder()
  await checkUrls([`${host.url}/a#x`], { cacheFolder })
  await checkUrls([`${host.url}/b`], { cacheFolder, config: { accept: [403] } })
  expect(await verdictsOf([`${host.url}/a#y`, `${host.url}/b`], { cacheFolder })).toEqual([
    'anchor',
    'unverified',
  ])
})

test('a success lasts for the stated time', async () => {
  const host = await startHost({ '/': 'home' })
  const cacheFolder = scratchFolder()
  const start = Date.now()
  const clock = vi.spyOn(Date, 'now')
  onTestFinished(() => clock.mockRestore())
  const counts = []
  for (const hours of [0, 23, 25]) {
    clock.mockReturnValue(start + hours * 3_600_000)
    await checkUrls([host.url], { cacheFolder })
    counts.push(host.requests.length)
  }
  expect(counts).toEqual([1, 1, 2])
})

test('a cold run asks again, and its failure ends the remembered success', async () => {
  const host = await startHost(inTurn(html('home'), status(404)))
  const cacheFolder = scratchFolder()
  const verdicts = []
  for (const readCache of [true, false, true])
    verdicts.push(...(await verdictsOf([host.url], { cacheFolder, readCache })))
  expect(verdicts).toEqual(['fine', 'dead', 'dead'])
})

test.each(['', '{"a":', 'null', '[1]', '\0\0'])('a damaged cache (%j) is replaced', async (content) => {
  const host = await startHost({ '/': 'home' })
  const cacheFolder = writeFiles(scratchFolder(), { 'external-links.json': content })
  await checkUrls([host.url], { cacheFolder })
  await checkUrls([host.url], { cacheFolder })
  expect(host.requests).toHaveLength(1)
})
