import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { Cache } from '../../../src/base/files/cache.ts'
import { keptExplored } from '../../../src/formats/redirects/explored.ts'
import { redirectGraph } from '../../../src/formats/redirects/graph.ts'
import { check } from '../../../src/index.ts'
import { makeSite, scratchFolder } from '../../support/sites.ts'
import { loadRules } from './support.ts'

const written = ['/a/:p* /b/:p*', '/a/x /c', '/b/:v(v1|v2) /d#:v', '/loop /pool', '/pool /loop']
const rulesOf = async (...rules) => (await loadRules(...rules)).rules

async function filledCache() {
  const cache = new Cache('', { cacheDir: scratchFolder() })
  redirectGraph(await rulesOf(...written), undefined, cache)
  return cache
}

test('a later run gets the same chains, loops and shadowed rules from the cache, tied to its own rules', async () => {
  const rules = await rulesOf(...written)
  const kept = [...keptExplored(rules, await filledCache()).values()]
  expect(kept).toEqual(redirectGraph(await rulesOf(...written)).nodes)
  expect(kept[1].shadowedBy).toBe(rules[0])
})

test.each([
  ['a destination', written.with(1, '/a/x /e')],
  ['the order', written.toReversed()],
  [
    'a condition',
    written.with(3, { source: '/loop', destination: '/pool', has: [{ type: 'query', key: 'k' }] }),
  ],
])('nothing is kept once %s has changed', async (_change, rules) => {
  expect(keptExplored(await rulesOf(...rules), await filledCache()).size).toBe(0)
})

test('a check that has no page to parse still keeps where the rules lead', async () => {
  const cacheDir = scratchFolder()
  const dir = makeSite({ 'content/docs/index.mdx': '# Home\n', 'redirects.txt': '/old /docs\n' })
  await check({ dir, cacheDir })
  rmSync(join(cacheDir, 'redirects'))
  await check({ dir, cacheDir })
  expect(readdirSync(cacheDir)).toContain('redirects')
})
