import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openTab } from '../../support/browser.ts'
import { cli, startServer } from '../../support/cli.ts'
import { page, read, writeFiles } from '../../support/sites.ts'
import { makeApp, nextBuild, nextServer } from './app.ts'

const patiently = { timeout: 60_000 }
const root = makeApp()
const env = { BASE_PATH: '/kiln', SITE_URL: 'https://example.com/kiln' }
const edit = (file, from, to) => writeFiles(root, { [file]: read(root, file).replace(from, to) })
const browser = await launchBrowser()
afterAll(() => browser.close())

/** Opens a page, and fails the test on any error in its console: a hydration error, or a file that is missing. */
async function visit(url, expected = /^$/) {
  const { tab, context, errors } = await openTab(browser)
  onTestFinished(async () => {
    await context.close()
    expect(errors.filter((error) => !expected.test(error))).toEqual([])
  })
  context.setDefaultTimeout(patiently.timeout)
  await tab.goto(url)
  return tab
}

/** A page's scripts start once React has hydrated it, which is after it has loaded. */
async function chooseTab(tab, name) {
  const button = tab.getByRole('tab', { name })
  const click = () => button.click().then(() => button.getAttribute('aria-selected'))
  await expect.poll(click, patiently).toBe('true')
}

/** What holds however the app is served. `start` gives the site's URL, and a way to stop. */
function served(start) {
  const site = { url: '', stop: undefined }
  beforeAll(async () => {
    Object.assign(site, await start())
  }, 300_000)
  afterAll(() => site.stop?.())

  test.each(['/docs', '/guides'])('%s has tabs, a client component and search', async (path) => {
    const tab = await visit(site.url + path)
    await chooseTab(tab, 'Wood')
    await tab.getByRole('button', { name: 'Logs 7' }).click()
    await tab.getByRole('button', { name: 'Logs 8' }).waitFor()
    expect(await tab.getByText('Light it.').isVisible()).toBe(false)
    await tab.getByRole('button', { name: 'Search' }).click()
    await tab.keyboard.type('bisque\n')
    await tab.waitForURL(`${site.url}/guides#cooling`)
  })

  test('a translated page has its figures, its language and its search', async () => {
    const tab = await visit(`${site.url}/de/docs`)
    await tab.locator('[lang=de] .diagram svg').getByText('Topf').waitFor()
    await tab.locator('math msup').waitFor()
    await tab.goto(`${site.url}/de/docs/writing`)
    const opened = () => tab.keyboard.press('Control+k').then(() => tab.getByRole('dialog').isVisible())
    await expect.poll(opened, patiently).toBe(true)
    await tab.keyboard.type('Schrühbrant\n')
    await tab.waitForURL(`${site.url}/de/docs`)
  })

  test("has the site's brand, head and own parts", async () => {
    const tab = await visit(`${site.url}/`)
    await tab.getByRole('heading', { name: 'Docs that your readers can trust' }).waitFor()
    const pictures = await tab
      .getByText('The foot of /kiln')
      .evaluate((footer) => getComputedStyle(footer).backgroundImage)
    expect(pictures).toMatch(/\/kiln\/_plumbdoc\/beside-.*\/kiln\/dot.svg/)
    await expect.poll(() => tab.evaluate('window.counted'), patiently).toBe(true)
    expect(await tab.locator('head meta[name=owner]').getAttribute('content')).toBe('Potters')
    expect(await tab.locator('head meta[property="og:image"]').getAttribute('content')).toMatch(
      /kiln\/dot.svg$/,
    )
    const dismissed = () =>
      tab
        .getByLabel('Dismiss')
        .click()
        .then(() => tab.getByText('News').isVisible())
    await expect.poll(dismissed, patiently).toBe(false)
  })

  test('robots.txt and llms.txt name files that are there', async () => {
    for (const name of ['robots.txt', 'llms.txt']) {
      const text = await (await fetch(`${site.url}/${name}`)).text()
      const [, path] = /https:\/\/example.com\/kiln([^\s)]+)/.exec(text)
      expect((await fetch(site.url + path)).status, path).toBe(200)
    }
  })

  test.each(['/docs/start', '/old/writing'])('%s redirects', async (path) => {
    const tab = await visit(site.url + path, /404/)
    await tab.waitForURL(`${site.url}/docs/writing`)
  })

  return site
}

async function build() {
  const { status, output } = await nextBuild(root, env)
  expect(status, output).toBe(0)
}

test('the check knows a component that the config names', async () => {
  expect(JSON.parse((await cli(['check', root, '--format', 'json'])).stdout).findings).toEqual([])
})

describe('an export', () => {
  served(async () => {
    await build()
    return startServer(['serve', root])
  })

  test('has metadata, and a stub for a host without rules', () => {
    expect(read(root, 'out/docs/writing.html')).toContain(
      'rel="canonical" href="https://example.com/kiln/docs/writing"',
    )
    expect(read(root, 'out/docs/start.html')).toContain('/kiln/docs/writing')
  })
})

describe('next dev', () => {
  const site = served(async () => {
    const { origin, stop } = await nextServer(root, 'dev', env)
    return { url: `${origin}/kiln`, stop }
  })

  test('follows a page, a partial and the navigation', async () => {
    const tab = await visit(`${site.url}/docs/writing`)
    for (const [file, from, to] of [
      ['content/docs/writing.mdx', 'Each page starts', 'A page begins'],
      ['content/partials/moving-pages.mdx', 'To rename a page', 'To move a page'],
      ['data/docs-nav-data.json', 'Overview', 'First things'],
    ]) {
      edit(file, from, to)
      await tab.getByText(to).first().waitFor()
    }
    writeFiles(root, { 'content/docs/new.mdx': page('Added') })
    // Once the page shows a later edit, the new file has been seen too.
    edit('content/docs/writing.mdx', 'A page begins', 'Pages begin')
    await tab.getByText('Pages begin').waitFor()
    const statusOf = async (path) => (await fetch(site.url + path)).status
    expect([await statusOf('/docs/new'), await statusOf('/docs/none')]).toEqual([200, 404])
  })
})

describe('next start', () => {
  const site = served(async () => {
    edit('next.config.mjs', "output: 'export',", '')
    await build()
    const { origin, stop } = await nextServer(root, 'start', env)
    return { url: `${origin}/kiln`, stop }
  })

  test('redirects with a status, and has no page for a wrong address', async () => {
    const statusOf = async (path) => (await fetch(site.url + path, { redirect: 'manual' })).status
    expect(await Promise.all(['/docs/start', '/docs/none', '/guides/none'].map(statusOf))).toEqual([
      308, 404, 404,
    ])
  })

  test("leaves the app's styles alone, and works after the app's own navigation", async () => {
    const tab = await visit(`${site.url}/guides`)
    const font = await tab
      .getByText('Our company')
      .evaluate((heading) => getComputedStyle(heading).fontFamily)
    expect(font).toMatch(/Times/)
    await tab.getByRole('link', { name: 'To the docs' }).click()
    await chooseTab(tab, 'Build')
    expect(await tab.getByRole('tabpanel').innerText()).toContain('plumbdoc build')
  })
})

test('a page that cannot be rendered fails the build with its finding', async () => {
  writeFiles(root, { 'content/docs/bad.mdx': page('Bad', "@include 'none.mdx'") })
  onTestFinished(() => rmSync(join(root, 'content/docs/bad.mdx')))
  const { status, output } = await nextBuild(root, env)
  expect(status).toBe(1)
  expect(output).toMatch(/missing-include.*content\/docs\/bad\.mdx:8:/s)
})
