import { expect, test } from 'vitest'
import * as api from '../../../src/index.ts'
import { siteOf } from '../../support/checks.ts'
import { cli } from '../../support/cli.ts'
import { scratchFolder } from '../../support/sites.ts'

const clean = siteOf({ 'content/docs/a.mdx': 'Fine.' })
const warns = siteOf({ 'content/docs/a.mdx': '![](https://example.com/a.png)' })
const fails = siteOf({ 'content/docs/a.mdx': '[x](/docs/none)' })

test.each([
  ['a clean site', ['check', clean], 0],
  ['warnings', ['check', warns], 0],
  ['warnings over the limit', ['check', warns, '--max-warnings', '0'], 1],
  ['an error', ['check', fails], 1],
  ['an error in another family', ['check', fails, '--only', 'nav'], 0],
])('%s', async (_name, args, status) => expect((await cli(args)).status).toBe(status))

test.each([
  [['chek'], 'did you mean check?'],
  [['check', '--fixx'], 'did you mean --fix?'],
  [['check', '--format', 'xml'], 'one of pretty, json, github, sarif, junit'],
  [['check', '--max-warnings', 'many'], 'whole number'],
  [['check', '--since'], 'needs a value'],
  [['build', 'a', 'b'], 'did not expect "b"'],
  [['check', '/no/such/folder'], 'no such folder'],
  [['check', scratchFolder()], 'no pages in'],
  [['check', clean, '--only', 'link'], 'did you mean links?'],
  [['build', clean, '--base-path', '../x'], 'is not a base path'],
  [['explain', 'broken-links'], 'did you mean broken-link?'],
])('wrong usage exits 2: %s', async (args, message) => {
  expect(await cli(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) })
})

test("explain shows a rule's examples", async () => {
  expect((await cli(['explain', 'broken-link'])).stdout).toMatch(
    /\/docs\/instal\).*there is no page at.*\/docs\/install\)/s,
  )
})

test('the package exports exactly its public API', () => {
  expect(Object.keys(api).sort()).toEqual(['build', 'check', 'crawl', 'defineConfig', 'defineRule'])
})

test('a timer left by the config does not hold up the exit', async () => {
  const config = { 'plumbdoc.config.mjs': 'setInterval(() => {}, 1000)\nexport default {}' }
  expect((await cli(['check', siteOf({ 'content/docs/a.mdx': 'Fine.', ...config })])).status).toBe(0)
})
