// What readers meet on a site with several products and versions.
import { expect, test } from 'vitest'
import { makeMonorepo, navData, oldVault, terraform, vault } from '../support/monorepo.ts'
import { patiently, useSite } from './showcase.ts'

const many = Array.from({ length: 40 }, (_, index) => `p${index}`)
const pagesIn = (folder) => Object.fromEntries(many.map((name) => [`${folder}/${name}.mdx`, 'Text.']))
const { url, open, visit } = useSite(
  'serve',
  () =>
    makeMonorepo({
      ...pagesIn(`${vault}/content/docs`),
      ...pagesIn(`${terraform}/docs/cli`),
      [`${vault}/content/docs/setup.mdx`]:
        '## Binary\n\nInstall it. Set `$VAULT_TOKEN`, and use `${attr.kernel.name}`. Voici l’argile.',
      [`${vault}/content/docs/seal/scep.mdx`]: 'New.',
      [`${vault}/data/docs-nav-data.json`]: navData('', 'seal', 'seal/scep', 'setup', ...many),
      [`${vault}/redirects.jsonc`]: '[{ "source": "/vault/docs/start", "destination": "/vault/docs/setup" }]',
      [`${oldVault}/content/docs/start.mdx`]: '## Binary',
      [`${oldVault}/data/docs-nav-data.json`]: navData('', 'seal', 'start'),
      [`${terraform}/docs/cli/install.mdx`]: 'Install, install, install.',
      [`${terraform}/data/cli-nav-data.json`]: navData('init', 'install', ...many),
    }),
  ['--versions', 'all'],
)

const hits = (tab) =>
  tab.locator('dialog [role=option]').evaluateAll((rows) => rows.map((row) => row.pathname))
const status = (tab) => tab.locator('dialog [role=status]').textContent()

test("search keeps to the reader's product, and offers them all", async () => {
  const tab = await visit('/vault/docs')
  await tab.keyboard.type('/install')
  await expect.poll(() => hits(tab), patiently).toEqual(['/vault/docs/setup'])
  await tab.getByRole('button', { name: 'Search all products' }).click()
  await expect.poll(() => hits(tab), patiently).toEqual(['/terraform/cli/install', '/vault/docs/setup'])
})

test('search finds variables as they are written, and a word after a curly apostrophe', async () => {
  const tab = await visit('/vault/docs')
  await tab.keyboard.press('/')
  for (const query of ['$VAULT_TOKEN', '${attr.kernel.name}', 'argile', 'l’argile']) {
    await tab.locator('dialog input').fill('')
    await expect.poll(() => status(tab), patiently).toBe('')
    await tab.locator('dialog input').fill(query)
    await expect.poll(() => status(tab), patiently).toBe('1 page')
  }
})

test.each(['**/search-*.js', '**/pagefind.js', '**/*.pf_meta', '**/*.pf_index'])(
  'search says that it is loading, and then that it failed, when %s does not come; and it tries again',
  async (pattern) => {
    const { tab, context, errors } = await open()
    let drop = () => {}
    const dropped = new Promise((resolve) => {
      drop = () => resolve(undefined)
    })
    await context.route(pattern, (route) => dropped.then(() => route.abort()))
    await tab.goto(url('/vault/docs'))
    await tab.keyboard.type('/install')
    await tab.getByText('Searching…').waitFor()
    drop()
    await expect.poll(() => status(tab), patiently).toContain('could not be loaded')
    await context.unroute(pattern)
    await tab.getByRole('button', { name: 'Try again' }).click()
    await expect.poll(() => hits(tab), patiently).toEqual(['/vault/docs/setup'])
    // The browser and Pagefind log the failed requests.
    errors.length = 0
  },
)

test('the version menu follows a renamed page both ways with its anchor, and marks a version that lacks a page', async () => {
  const tab = await visit('/vault/docs/setup#binary')
  const choose = async (name) => {
    await tab.locator('summary', { hasText: 'Version' }).click()
    await tab.getByRole('link', { name, exact: true }).click()
  }
  await choose('v1.9.x')
  await tab.waitForURL(url('/vault/docs/v1.9.x/start#binary'))
  await choose('v2.x')
  await tab.waitForURL(url('/vault/docs/setup#binary'))
  await tab.goto(url('/vault/docs/seal/scep#a'))
  await choose('v1.9.x lacks this page')
  await tab.waitForURL(url('/vault/docs/v1.9.x/seal'))
})

test("a product's own address leads to its docs, and another product's sidebar starts at its top", async () => {
  const tab = await visit('/vault')
  expect(tab.url()).toBe(url('/vault/docs'))
  const sidebar = tab.locator('#DrawerBody')
  await sidebar.evaluate((body) => body.scrollTo(0, 9999))
  expect(await sidebar.evaluate((body) => body.scrollTop)).toBeGreaterThan(0)
  await tab.goto(url('/terraform'))
  expect([tab.url(), await sidebar.evaluate((body) => body.scrollTop)]).toEqual([url('/terraform/cli'), 0])
})
