import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { cli } from '../../support/cli.ts'
import { makeSite, page, scratchFolder } from '../../support/sites.ts'

const site = makeSite({ 'content/docs/index.mdx': page('Home', '[a](/docs/none)') })
const checkWith = (userCache) => cli(['check', site, '--no-cache'], { env: { XDG_CACHE_HOME: userCache } })

test("compiled code is kept in the user's cache folder, and made again when it is damaged", async () => {
  const userCache = scratchFolder()
  const first = await checkWith(userCache)
  expect(first.stdout).toContain('there is no page at /docs/none')
  const folder = join(userCache, 'plumbdoc/code')
  const [file, ...others] = readdirSync(folder).map((name) => join(folder, name))
  expect([statSync(file).size > 100_000, others]).toEqual([true, []])
  expect(await checkWith(userCache)).toEqual(first)

  const damaged = readFileSync(file).fill(7, 5000, 50_000)
  writeFileSync(file, damaged)
  expect(await checkWith(userCache)).toEqual(first)
  expect(readFileSync(file).equals(damaged)).toBe(false)
})

test('a run that can keep nothing gives the same result', async () => {
  const blocked = join(makeSite({ file: '' }), 'file')
  expect(await checkWith(blocked)).toEqual(await checkWith(scratchFolder()))
})
