import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { build } from '../../../src/index.ts'
import { launchBrowser, openTab } from '../../support/browser.ts'
import { startServer } from '../../support/cli.ts'
import { makeMonorepo, oldVault } from '../../support/monorepo.ts'
import { read, scratchFolder } from '../../support/sites.ts'

async function exported(folder, options = {}) {
  const result = await build({
    dir: join(makeMonorepo(), folder),
    out: join(scratchFolder(), 'out'),
    ...options,
  })
  expect(result.report.findings).toEqual([])
  return result.out
}

test("the root's export switches products and versions, and searches within the reader's version", async () => {
  const server = await startServer(['serve', '--out', await exported('.', { versions: ['all'] })])
  const browser = await launchBrowser()
  onTestFinished(() => Promise.all([server.stop(), browser.close()]))
  const { tab, errors } = await openTab(browser)
  const choose = async (switcher, name) => {
    const menu = tab.locator('.switcher', { hasText: switcher })
    await menu.locator('summary').click()
    await Promise.all([tab.waitForEvent('load'), menu.getByRole('link', { name, exact: true }).click()])
  }
  const search = async (query) => {
    await tab.keyboard.press('/')
    await tab.keyboard.type(query)
    return tab.locator('#Results a').first().getAttribute('href')
  }

  await tab.goto(server.url)
  expect(await tab.locator('main h2').allTextContents()).toEqual([
    'Terraform',
    'Terraform Docs Common',
    'Vault',
  ])
  expect(await search('shamir')).toMatch(/^\/vault\/docs\/seal/)
  await tab.goto(`${server.url}/terraform/cli`)
  await choose('Product', 'Vault')
  await choose('Version', 'v1.9.x')
  expect(tab.url()).toBe(`${server.url}/vault/docs/v1.9.x`)
  expect(await search('sealing')).toMatch(/^\/vault\/docs\/v1\.9\.x\/seal/)
  expect(errors).toEqual([])
})

test("a product's export is mounted at its slug, and each version has its own images", async () => {
  const out = await exported('content/vault', { versions: ['all'] })
  for (const [page, name] of [
    ['docs/seal.html', 'two'],
    ['docs/v1.9.x/seal.html', 'one'],
  ]) {
    const [, image] = /<img[^>]* src="\/vault\/([^"]+)"/.exec(read(out, page))
    expect(read(out, image)).toContain(name)
  }
  expect(read(out, 'sitemap.xml')).not.toContain('v1.9.x')
})

test('an export of one old version has a home page and a search of its own', async () => {
  const out = await exported(oldVault)
  const home = read(out, 'index.html')
  expect(/<main.*<\/main>/s.exec(home)[0]).toContain('href="/vault/docs/v1.9.x/seal"')
  expect(existsSync(join(out, /data-index="\/vault\/([^"]+)"/.exec(home)[1], 'pagefind.js'))).toBe(true)
})

test('a link to a product that is not in the export leads to externalOrigin', async () => {
  const root = makeMonorepo({
    'content/terraform/plumbdoc.config.json': '{ "externalOrigin": "https://docs.example.com" }',
  })
  const { out } = await build({ dir: join(root, 'content/terraform'), out: join(scratchFolder(), 'out') })
  expect(read(out, 'cli.html')).toContain('href="https://docs.example.com/vault/docs/seal#keys"')
})
