import { join } from 'node:path'
import { expect, test } from 'vitest'
import { planMove } from '../../../src/commands/move/move.ts'
import { findingsIn } from '../../support/checks.ts'
import { common, makeMonorepo, navData, oldVault, terraform, vault } from '../../support/monorepo.ts'
import { read } from '../../support/sites.ts'
import { moveCleanly, snapshotOf } from './support.ts'

test('a move repoints other products, keeps the comments of redirects.jsonc, and leaves old versions alone', async () => {
  const root = makeMonorepo({
    [`${terraform}/docs/cli/init.mdx`]:
      "@include 'seal.mdx'\n\n[Old](/vault/docs/v1.9.x/seal) [Pinned](/vault/docs/v2.x/seal)",
    [`${terraform}/docs/partials/seal.mdx`]: '[Seal]\n\n[seal]: /vault/docs/seal',
  })
  const old = snapshotOf(join(root, oldVault))
  await moveCleanly(root, `${vault}/content/docs/seal.mdx`, `${vault}/content/docs/concepts/seal.mdx`)
  expect(read(root, `${terraform}/docs/cli/index.mdx`)).toContain('(/vault/docs/concepts/seal#keys)')
  expect(read(root, `${terraform}/docs/partials/seal.mdx`)).toContain(': /vault/docs/concepts/seal')
  expect(read(root, `${terraform}/docs/cli/init.mdx`)).toContain(
    '(/vault/docs/v1.9.x/seal) [Pinned](/vault/docs/v2.x/concepts/seal)',
  )
  expect(read(root, `${vault}/redirects.jsonc`)).toBe(`// Vault's rules
[
  /* Renamed long ago */
  { "source": "/vault/docs/lock", "destination": "/vault/docs/concepts/seal", "permanent": true }, // keep
  { "source": "/vault/docs/seal", "destination": "/vault/docs/concepts/seal", "permanent": true },
]
`)
  expect(snapshotOf(join(root, oldVault))).toEqual(old)
})

test('a product with no redirects file uses the one that keeps its rules, and an href keeps its short form', async () => {
  const short = ['/cli/init', 'init', '/terraform/cli/init'].map((href) => ({ title: href, href }))
  const root = makeMonorepo({ [`${terraform}/data/cli-nav-data.json`]: navData('', 'init', ...short) })
  await moveCleanly(root, `${terraform}/docs/cli/init.mdx`, `${terraform}/docs/cli/commands/init.mdx`)
  expect(
    JSON.parse(read(root, `${terraform}/data/cli-nav-data.json`)).map(({ path, href }) => path ?? href),
  ).toEqual(['', 'commands/init', '/cli/commands/init', 'commands/init', '/terraform/cli/commands/init'])
  expect(read(root, `${common}/redirects.jsonc`)).toMatch(
    /For the CLI too.*"source": "\/terraform\/cli\/init"/s,
  )
})

test('a product that has no rules anywhere gets a redirects.jsonc', async () => {
  const root = makeMonorepo({ [`${vault}/redirects.jsonc`]: undefined })
  await moveCleanly(root, `${vault}/content/docs/seal.mdx`, `${vault}/content/docs/lock.mdx`)
  expect(JSON.parse(read(root, `${vault}/redirects.jsonc`))).toEqual([
    { source: '/vault/docs/seal', destination: '/vault/docs/lock', permanent: true },
  ])
})

test("a move in an old version changes that version, and the latest one's redirects", async () => {
  const root = makeMonorepo()
  await moveCleanly(root, `${oldVault}/content/docs/seal.mdx`, `${oldVault}/content/docs/lock.mdx`)
  expect(await findingsIn(root, { versions: ['all'] })).toEqual([])
  expect(read(root, `${oldVault}/content/docs/index.mdx`)).toContain('(/vault/docs/lock#keys)')
  expect(read(root, `${vault}/redirects.jsonc`)).toContain('"source": "/vault/docs/v1.9.x/seal"')
})

test('a shared partial follows the move only if no older version includes it', async () => {
  const include = (name) => `@include '../../../global/partials/${name}.mdx'\n\n`
  const root = makeMonorepo({
    'content/vault/global/partials/both.mdx': '[Seal](/vault/docs/seal)',
    'content/vault/global/partials/new.mdx': '[Seal](/vault/docs/seal)',
    [`${vault}/content/docs/index.mdx`]: include('both') + include('new'),
    [`${oldVault}/content/docs/index.mdx`]: include('both'),
  })
  const changes = await planMove(
    join(root, vault, 'content/docs/seal.mdx'),
    join(root, vault, 'content/docs/b.mdx'),
  )
  changes.commit()
  expect(changes.notes).toEqual([expect.stringMatching(/both\.mdx:1: .*v1\.9\.x includes this partial/)])
  expect(read(root, 'content/vault/global/partials/new.mdx')).toBe('[Seal](/vault/docs/b)')
  expect((await findingsIn(root, { versions: ['all'] })).map(({ rule }) => rule)).toEqual(['redirected-link'])
})

test('a page cannot leave its version', async () => {
  const root = makeMonorepo()
  await expect(
    planMove(join(root, vault, 'content/docs/seal.mdx'), join(root, terraform, 'docs/cli/seal.mdx')),
  ).rejects.toThrow(`name a place for one in ${vault}/content/`)
})
