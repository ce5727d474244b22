import { join } from 'node:path'
import { expect, test } from 'vitest'
import { check } from '../../../src/index.ts'
import { createResolver } from '../../../src/page/resolver.ts'
import { loadSite } from '../../../src/platforms/load.ts'
import { brief, commitAll, findingsIn } from '../../support/checks.ts'
import { makeMonorepo, oldVault, terraform, vault } from '../../support/monorepo.ts'
import { page, read, writeFiles } from '../../support/sites.ts'

const site = await loadSite({ dir: makeMonorepo(), versions: ['all'] })
const resolver = createResolver(site)

test.each([
  [vault, '/vault/docs/seal', `${vault}/content/docs/seal.mdx`],
  [vault, '/vault/docs/v2.x/seal', `${vault}/content/docs/seal.mdx`],
  [vault, '/vault/docs/v1.9.x/seal', `${oldVault}/content/docs/seal.mdx`],
  [vault, '/vault/docs/lock/index', `${vault}/content/docs/seal.mdx`],
  [vault, '/terraform/cli/start', `${terraform}/docs/cli/init.mdx`],
  [vault, '/img/keys.svg#dark-theme-only', `${vault}/img/keys.svg`],
  [oldVault, '/vault/docs/seal', `${oldVault}/content/docs/seal.mdx`],
  [oldVault, '/docs/seal', `${oldVault}/content/docs/seal.mdx`],
  [oldVault, '/img/keys.svg', `${oldVault}/img/keys.svg`],
  [oldVault, '/terraform/cli/init', `${terraform}/docs/cli/init.mdx`],
  [oldVault, '/vault/docs/lock', 'missing'],
  [vault, '/vault/docs/v1.2.x/seal', 'outside'],
  [vault, '/vault/api-docs/seal', 'outside'],
  [vault, '/consul/docs/a', 'outside'],
])('in %s, %s is %s', (folder, target, expected) => {
  const from = site.pages.find(({ file }) => file.startsWith(folder))
  const { destination } = resolver.resolve(target, from)
  expect(destination.page?.file ?? destination.file ?? destination.kind).toBe(expected)
})

test("an anchor is checked in another product, by HashiCorp's ids", async () => {
  const root = makeMonorepo({
    [`${vault}/content/docs/seal.mdx`]: '## Keys\n\n## `<NAME>`',
    [`${terraform}/docs/cli/init.mdx`]: '[Name](/vault/docs/seal#name)',
  })
  expect((await findingsIn(join(root, terraform))).map(brief)).toEqual(['broken-anchor docs/cli/init.mdx:8'])
})

const sharedPartial = (text) => ({
  'content/vault/global/partials/shared.mdx': text,
  [`${vault}/content/docs/index.mdx`]: "@include '../../../global/partials/shared.mdx'",
  [`${oldVault}/content/docs/index.mdx`]: "@include '../../../global/partials/shared.mdx'",
})

test('a fault in a shared partial is reported once', async () => {
  const root = makeMonorepo(sharedPartial('[Gone](/vault/docs/gone)'))
  expect((await findingsIn(root, { versions: ['all'] })).map(brief)).toEqual([
    'broken-link content/vault/global/partials/shared.mdx:1',
  ])
  expect((await findingsIn(join(root, vault))).map(brief)).toEqual([
    'broken-link ../global/partials/shared.mdx:1',
  ])
})

test('--fix keeps the comments of redirects.jsonc, and a link that an older version needs', async () => {
  const root = makeMonorepo({
    ...sharedPartial('[Lock](/vault/docs/lock)'),
    [`${oldVault}/content/docs/lock.mdx`]: 'The old name.',
    [`${terraform}/docs/cli/init.mdx`]: '[Lock](/vault/docs/lock)',
    [`${vault}/redirects.jsonc`]: `[ // Rules
  { "source": "/vault/docs/latch", /* older */ "destination": "/vault/docs/seal", "permanent": true },
  { "source": "/vault/docs/lock", "destination": "/vault/docs/seal", "permanent": true },
]`,
  })
  const rules = read(root, `${vault}/redirects.jsonc`)
  const left = await findingsIn(root, { fix: true })
  expect(left.map(brief)).toEqual(['redirected-link content/vault/global/partials/shared.mdx:1'])
  expect(left[0].suggestion).toContain('v1.9.x')
  expect(read(root, `${terraform}/docs/cli/init.mdx`)).toContain('(/vault/docs/seal)')
  expect(read(root, `${vault}/redirects.jsonc`)).toBe(rules)
})

test('--fix names the latest version where an old page is redirected to it', async () => {
  const root = makeMonorepo({
    [`${oldVault}/content/docs/index.mdx`]: '[Gone](/vault/docs/gone)',
    [`${vault}/redirects.jsonc`]:
      '[{ "source": "/vault/docs/v1.9.x/gone", "destination": "/vault/docs/seal", "permanent": true }]',
  })
  expect(await findingsIn(join(root, oldVault), { fix: true })).toEqual([])
  expect(read(root, `${oldVault}/content/docs/index.mdx`)).toContain('(/vault/docs/v2.x/seal)')
})

test('--since checks an old version that changed, and the links into it from other products', async () => {
  const root = commitAll(
    makeMonorepo({ [`${terraform}/docs/cli/init.mdx`]: '[Keys](/vault/docs/v1.9.x/seal#keys)' }),
  )
  writeFiles(root, { [`${oldVault}/content/docs/seal.mdx`]: page('seal', '## Shares') })
  expect((await findingsIn(root, { since: 'HEAD' })).map(brief)).toEqual([
    `broken-anchor ${terraform}/docs/cli/init.mdx:8`,
    `broken-anchor ${oldVault}/content/docs/index.mdx:8`,
  ])
})

test.each([
  [
    'checks only that page',
    '## Keys\n\n[x](/vault/docs/none)',
    1,
    [`broken-link ${vault}/content/docs/seal.mdx:10`],
  ],
  [
    'also checks the pages that link to an anchor that has gone',
    '## Shares',
    3,
    [`broken-anchor ${terraform}/docs/cli/index.mdx:8`, `broken-anchor ${vault}/content/docs/index.mdx:8`],
  ],
  ['does not blame it for an outside path that another product links to', '## Keys\n\n[x](/packer/a)', 2, []],
])('--since, after an edit to one page, %s', async (_name, body, pages, expected) => {
  const root = commitAll(makeMonorepo({ [`${terraform}/docs/cli/init.mdx`]: '[x](/packer/b)' }))
  writeFiles(root, { [`${vault}/content/docs/seal.mdx`]: page('seal', body) })
  const { findings, summary } = await check({ dir: root, since: 'HEAD' })
  expect([findings.map(brief), summary.pages]).toEqual([expected, pages])
})

test('--since follows a change into a page that includes the changed page', async () => {
  const root = commitAll(
    makeMonorepo({
      [`${vault}/content/docs/index.mdx`]: "@include '../docs/seal.mdx'",
      [`${terraform}/docs/cli/index.mdx`]: '[Keys](/vault/docs#keys)',
    }),
  )
  writeFiles(root, { [`${vault}/content/docs/seal.mdx`]: page('seal', '## Shares') })
  expect((await findingsIn(root, { since: 'HEAD' })).map(brief)).toEqual([
    `broken-anchor ${terraform}/docs/cli/index.mdx:8`,
  ])
})

test("a baseline knows every product's pages", async () => {
  const root = makeMonorepo()
  await findingsIn(root, { writeBaseline: join(root, 'baseline.json') })
  expect(JSON.parse(read(root, 'baseline.json')).pages.map(({ route }) => route)).toEqual(
    expect.arrayContaining(['/terraform/cli/init', '/vault/docs/seal']),
  )
})

test("Sentinel's links may leave out docs, in an old version too", async () => {
  const [latest, old] = ['v0.40.x', 'v0.16.x'].map((name) => `content/sentinel/${name}/content/sentinel/docs`)
  const root = makeMonorepo({
    'productConfig.mjs':
      "export const PRODUCT_CONFIG = { sentinel: { productSlug: 'sentinel', contentDir: 'content/sentinel' } }",
    [`${latest}/index.mdx`]: '[a](/sentinel/rules)\n[b](/sentinel/imports)\n[c](/sentinel/tutorials/a)',
    [`${latest}/rules.mdx`]: 'Rules.',
    [`${old}/imports.mdx`]: '[a](/sentinel/imports)',
  })
  expect((await findingsIn(root, { versions: ['all'], only: ['links'] })).map(brief)).toEqual([
    `broken-link ${latest}/index.mdx:9`,
    `outside-link ${latest}/index.mdx:10`,
  ])
})
