import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { check } from '../../src/index.ts'
import { loadSite } from '../../src/platforms/load.ts'
import { brief, findingsIn } from '../support/checks.ts'
import {
  common,
  makeMonorepo,
  navData,
  oldVault,
  productConfig,
  terraform,
  vault,
} from '../support/monorepo.ts'
import { makeSite, page } from '../support/sites.ts'

const routesOf = async (dir, versions = undefined) => {
  const site = await loadSite({ dir, versions })
  return site.pages.map(({ route }) => site.basePath + route).sort()
}

describe('what a folder holds', () => {
  const root = makeMonorepo({
    [`${vault}/content/security.mdx`]: 'Under no base path.',
    'content/vault/v2.1.x (beta)/content/docs/index.mdx': 'Soon.',
    'content/vault/v202409-1/content/docs/index.mdx': 'Dated.',
    'content/vault/templates/content/docs/index.mdx': 'No version.',
  })
  const latest = ['/vault/docs', '/vault/docs/seal']
  const old = ['/vault/docs/v1.9.x', '/vault/docs/v1.9.x/seal']

  test.each([
    ['.', undefined, ['/terraform/cli', '/terraform/cli/init', '/terraform/cloud-docs/runs', ...latest]],
    ['content/vault', undefined, latest],
    ['content/vault', ['v1.9.x'], old],
    ['content/vault', ['all'], [...latest, ...old, '/vault/docs/v2.1.x', '/vault/docs/v202409-1']],
    [oldVault, undefined, old],
    [common, undefined, ['/terraform/cloud-docs/runs']],
  ])('%s with --versions %s', async (folder, versions, routes) => {
    expect(await routesOf(join(root, folder), versions)).toEqual(routes)
  })

  test('a version that is not there is refused, with the nearest name', async () => {
    await expect(routesOf(join(root, 'content/vault'), ['v1.8.x'])).rejects.toThrow(
      'there is no version "v1.8.x" here; did you mean v1.9.x?',
    )
  })
})

test.each(['.', 'content/vault', vault, oldVault, terraform, common])('%s checks clean', async (folder) => {
  const report = await check({ dir: join(makeMonorepo(), folder), versions: ['all'] })
  expect(report).toMatchObject({ findings: [], summary: { layout: 'unified' } })
})

describe('a fault in what describes the products', () => {
  const brokenLink = { [`${terraform}/docs/cli/init.mdx`]: '[Gone](/terraform/cli/gone)' }

  test('an unknown stage leaves out that version alone', async () => {
    const root = makeMonorepo({
      ...brokenLink,
      'content/vault/v3.x (nightly)/content/docs/index.mdx': 'New.',
    })
    const findings = await findingsIn(root)
    expect(findings.map(brief)).toEqual([
      `broken-link ${terraform}/docs/cli/init.mdx:8`,
      'product-invalid content/vault/v3.x (nightly):1',
    ])
    expect(findings[1].message).toContain('"nightly" is not a stage')
  })

  test('an entry that cannot be read leaves out that product alone', async () => {
    const config = productConfig.replace("contentDir: 'content'", 'contentDir: findContent()')
    const findings = await findingsIn(makeMonorepo({ ...brokenLink, 'productConfig.mjs': config }))
    expect(findings.filter(({ severity }) => severity === 'error').map(brief)).toEqual([
      `broken-link ${terraform}/docs/cli/init.mdx:8`,
      'product-invalid productConfig.mjs:7',
    ])
  })

  test("a syntax error in one product's redirects leaves the others checked", async () => {
    const findings = await findingsIn(
      makeMonorepo({ ...brokenLink, [`${vault}/redirects.jsonc`]: '[\n{ "source" ]' }),
    )
    expect(findings.map(brief)).toEqual([
      `broken-link ${terraform}/docs/cli/init.mdx:8`,
      `redirect-invalid ${vault}/redirects.jsonc:2`,
    ])
  })

  test('a config that does not parse is named with its line, from any folder', async () => {
    const root = makeMonorepo({ 'productConfig.mjs': productConfig.replace("'vault',", "'vault',,") })
    await expect(findingsIn(root)).rejects.toThrow(/^productConfig\.mjs:6:/)
    await expect(findingsIn(join(root, vault))).rejects.toThrow(/^\.\.\/\.\.\/\.\.\/productConfig\.mjs:6:/)
  })
})

test.each([
  ['a mark and CRLF', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
])('the config and the redirects may be saved with %s', async (_form, saved) => {
  const root = makeMonorepo({
    'productConfig.mjs': saved(productConfig),
    [`${vault}/redirects.jsonc`]: saved(
      '// A rule\n[{ "source": "/vault/docs/a", "destination": "/vault/docs" },]',
    ),
    [`${terraform}/docs/cli/init.mdx`]: '[A](/vault/docs/a)',
  })
  expect((await findingsIn(root)).map(brief)).toEqual([`redirected-link ${terraform}/docs/cli/init.mdx:8`])
})

test.each(['.', 'website'])('the older Terraform repository is read from %s', async (folder) => {
  const root = makeSite({
    'README.md': '# Terraform',
    'website/docs/cli/index.mdx': page(
      'CLI',
      '![Flow](/img/docs/flow.png) [Runs](/terraform/cloud-docs/runs)',
    ),
    'website/docs/cli/init.mdx': page('Init', '[CLI](/terraform/cli) [Gone](/terraform/cli/gone)'),
    'website/data/cli-nav-data.json': navData(
      '',
      { title: 'Init', path: 'init', hidden: true },
      { title: 'Init', href: '/cli/init' },
    ),
    'website/img/docs/flow.png': '',
  })
  const { findings, summary } = await check({ dir: join(root, folder) })
  expect(summary.layout).toBe('terraform')
  expect(findings.map(({ rule }) => rule)).toEqual(['outside-link', 'broken-link'])
})
