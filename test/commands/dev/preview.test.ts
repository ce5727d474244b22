import { renameSync, rmSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openTab } from '../../support/browser.ts'
import { commitAll, git, siteOf } from '../../support/checks.ts'
import { cli, startServer } from '../../support/cli.ts'
import { layFiles } from '../../support/examples.ts'
import { built, svg } from '../../support/exports.ts'
import { page, writeFiles } from '../../support/sites.ts'

const patience = { timeout: 30_000 }
const browser = await launchBrowser()
// Tabs are left open until then: Playwright can hang closing one that is reloading.
afterAll(() => browser.close())

const tabs =
  '<Tabs>\n<Tab heading="One">\n\nFirst.\n\n</Tab>\n<Tab heading="Two">\n\nSecond.\n\n</Tab>\n</Tabs>'
const long = (word) =>
  `${word}\n\n@include 'p.mdx'\n\n![x](/x.svg) [b](/docs/b#setup)\n\n${tabs}\n\n${'Filler.\n\n'.repeat(80)}`
const start = {
  'content/docs/a.mdx': long('Original.'),
  'content/docs/b.mdx': '## Setup',
  'content/partials/p.mdx': 'Partial one.',
  'public/x.svg': svg(10, 10),
  'plumbdoc.config.json': '{"basePath": "/p"}',
}

async function preview(files = start) {
  const dir = siteOf(files)
  const server = await startServer(['dev', dir])
  onTestFinished(server.stop)
  const { tab, errors } = await openTab(browser)
  await tab.goto(`${server.url}/docs/a`)
  const shows = (text) => tab.getByText(text).first().waitFor(patience)
  const statusOf = async (path) => (await fetch(server.url + path, { redirect: 'manual' })).status
  const answers = (path, status) => expect.poll(() => statusOf(path), patience).toBe(status)
  return { dir, ...server, tab, errors, shows, answers }
}

test.each([
  ['in place', 'Edited.', true],
  ['by a reload, when it adds a heading', '## Edited.', false],
])('a saved edit shows %s, with the scroll position and the chosen tab kept', async (_how, edit, inPlace) => {
  const { dir, tab, errors } = await preview()
  await tab.getByRole('tab', { name: 'Two' }).click()
  await tab.evaluate(() => {
    scrollTo({ top: 700, behavior: 'instant' })
    window.sameDocument = true
  })
  for (const round of ['Once', 'Twice']) {
    layFiles(dir, { 'content/docs/a.mdx': `${long('Original.')}${edit} ${round}` })
    await tab.locator('main').getByText(`Edited. ${round}`).waitFor(patience)
    await expect.poll(() => tab.evaluate(() => scrollY), patience).toBe(700)
    expect(await tab.getByRole('tab', { selected: true }).textContent()).toBe('Two')
  }
  expect(await tab.evaluate(() => window.sameDocument === true)).toBe(inPlace)
  expect(errors).toEqual([])
})

test('every kind of file is followed with no restart', async () => {
  const { dir, tab, shows, answers } = await preview()
  layFiles(dir, { 'content/partials/p.mdx': 'Partial two.' })
  await shows('Partial two.')

  writeFiles(dir, { 'content/docs/.a.tmp': page('A', long('Saved by rename.')) })
  renameSync(join(dir, 'content/docs/.a.tmp'), join(dir, 'content/docs/a.mdx'))
  await shows('Saved by rename.')

  layFiles(dir, { 'public/x.svg': svg(33, 10) })
  await tab.locator('img[width="33"]').waitFor(patience)
  layFiles(dir, { 'data/docs-nav-data.json': '[{"title": "From the JSON", "path": "a"}]' })
  await shows('From the JSON')
  layFiles(dir, { 'plumbdoc.config.json': '{"basePath": "/p", "title": "Renamed site"}' })
  await shows('Renamed site')

  layFiles(dir, { 'content/docs/new/deep/c.mdx': 'New.' })
  await answers('/docs/new/deep/c', 200)
  renameSync(join(dir, 'content/docs/new/deep/c.mdx'), join(dir, 'content/docs/new/deep/d.mdx'))
  await answers('/docs/new/deep/d', 200)
  await answers('/docs/new/deep/c', 404)
  layFiles(dir, {
    'redirects.js':
      "module.exports = [{ source: '/docs/new/deep/c', destination: '/docs/a', permanent: true }]",
  })
  await answers('/docs/new/deep/c', 308)
  rmSync(join(dir, 'content/docs/new'), { recursive: true })
  await answers('/docs/new/deep/d', 404)
})

test('a git checkout that changes hundreds of files', async () => {
  const { dir, shows, answers } = await preview()
  commitAll(dir)
  git(dir, 'checkout', '-qb', 'many')
  const many = Array.from({ length: 300 }, (_, n) => [`content/docs/many/${n % 10}/${n}.mdx`, `Page ${n}.`])
  commitAll(layFiles(dir, { ...Object.fromEntries(many), 'content/docs/a.mdx': 'On the branch.' }))
  for (const [branch, text, status] of [
    ['main', 'Original.', 404],
    ['many', 'On the branch.', 200],
  ]) {
    git(dir, 'checkout', '-q', branch)
    await shows(text)
    await answers('/docs/many/9/299', status)
  }
})

test("a site's own component is followed", async () => {
  const config = '{"components": {"Own": "./own.tsx"}}'
  const { dir, shows } = await preview({
    'content/docs/a.mdx': '<Own />',
    'own.tsx': 'export default () => <p>Own one</p>',
    'plumbdoc.config.json': config,
  })
  await shows('Own one')
  layFiles(dir, { 'own.tsx': 'export default () => <p>Own two</p>' })
  await shows('Own two')
})

test('findings show in the page, on their own page and in the terminal', async () => {
  const { dir, url, tab, output, shows } = await preview()
  await expect.poll(() => output.stderr, patience).toContain('No findings')
  layFiles(dir, { 'content/docs/b.mdx': '## Set-up' })
  await expect
    .poll(() => output.stdout, patience)
    .toMatch(/broke: error broken-anchor.*content\/docs\/a.mdx:12/s)
  await shows('1 finding on this page')
  expect(await tab.locator('main [data-finding=error]').textContent()).toBe('b')
  expect(
    await tab.getByRole('link', { name: 'content/docs/a.mdx:12', exact: true }).getAttribute('href'),
  ).toBe(`vscode://file${dir}/content/docs/a.mdx:12:18`)
  expect(await (await fetch(new URL('/__plumbdoc/findings', url))).text()).toContain('has no anchor #setup')
  layFiles(dir, { 'content/docs/b.mdx': '## Setup' })
  await expect.poll(() => output.stdout, patience).toContain('fixed: broken-anchor')
})

test('a broken page or config shows why, and recovers on the next save', async () => {
  const { dir, shows } = await preview()
  layFiles(dir, { 'content/docs/a.mdx': '<Note>\n\nOpen.' })
  await shows('8 │ <Note>')
  layFiles(dir, { 'plumbdoc.config.json': '{"titel": "x"}' })
  await shows('did you mean "title"?')
  layFiles(dir, start)
  await shows('Original.')
})

describe('the server', async () => {
  const dir = siteOf({ ...start, 'secret.txt': 'private' })
  const exported = await built(dir)
  const server = await startServer(['dev', dir])
  afterAll(server.stop)
  const { port } = new URL(server.url)
  const statusOf = (path, headers = {}) =>
    new Promise((resolve) =>
      get({ host: '127.0.0.1', port, path, headers }, (response) => resolve(response.destroy().statusCode)),
    )

  test.each(['docs/a.html', 'docs/a.md', 'docs.html', 'index.html', '404.html', 'sitemap.xml', 'llms.txt'])(
    'serves %s as the export has it',
    async (file) => {
      const served = await (await fetch(`${server.url}/${file}`)).text()
      expect(served.replace(/<script[^>]*__plumbdoc[^>]*><\/script>| data-source="[^"]*"/g, '')).toBe(
        exported.file(file),
      )
    },
  )

  test('refuses foreign hosts and origins, and files that are not public', async () => {
    expect(await statusOf('/p/docs/a', { host: 'example.com' })).toBe(403)
    expect(await statusOf('/__plumbdoc/findings', { origin: 'https://example.com' })).toBe(403)
    for (const path of ['/p/secret.txt', '/p/../secret.txt', '/p/%2e%2e/secret.txt', '/p/content/docs/a.mdx'])
      expect(await statusOf(path)).toBe(404)
  })

  test('names a free port when its own is taken, and ends cleanly on Ctrl-C', async () => {
    expect(await cli(['dev', dir, '--port', port])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/in use; try --port \d+/),
    })
    expect(await statusOf('/p/_pagefind/pagefind.js')).toBe(200)
    // This resolves only once no child process holds the pipes open.
    expect((await server.stop()).status).toBe(0)
  })
})
