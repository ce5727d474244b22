import { renameSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { launchBrowser, openTab } from '../../support/browser.ts'
import { siteOf } from '../../support/checks.ts'
import { startServer } from '../../support/cli.ts'
import { layFiles } from '../../support/examples.ts'
import { svg } from '../../support/exports.ts'
import { page } from '../../support/sites.ts'

const patience = { timeout: 30_000 }
const filler = 'Filler.\n\n'.repeat(60)
const example = (name, end = '}') => `\`\`\`hcl\nrestart {\n  attempts = "${name}"\n${end}\n\`\`\`\n\n`
const examples = (first = 'Intro.') =>
  `${first}\n\n## Restart attempts\n\n${example('one')}${example('two')}${filler}${example('three', '')}`
const longName = 'acme_database_secret_backend_static_role_connection'
const entry = (path, title = path) => ({ title, path })
const many = Array.from({ length: 30 }, (_, n) => [
  `content/docs/many/${n + 10}.mdx`,
  `[x](/docs/gone-${n % 2})`,
])
const nav = [
  ...['code', 'hidden', 'user', 'shadowed', 'long', 'picture', 'words', 'before'].map((path) => entry(path)),
  entry('name', longName),
  { title: 'Outer', routes: [{ title: 'Inner', routes: many.map((_, n) => entry(`many/${n + 10}`)) }] },
]
const dir = siteOf({
  ...Object.fromEntries(many),
  'content/docs/index.mdx': page('Acme Scheduler'),
  'content/docs/code.mdx': examples(),
  'content/docs/hidden.mdx': `${filler}<Tabs>\n<Tab heading="One">\n\nFirst.\n\n</Tab>\n<Tab heading="Two">\n\n<details>\n<summary>More</summary>\n\n${'Words. '.repeat(10)}[Deep link](/docs/none)\n\n</details>\n\n</Tab>\n</Tabs>`,
  'content/docs/user.mdx': `${filler}@include 'p.mdx'`,
  'content/partials/p.mdx': '[In the partial](/docs/none)',
  'content/docs/shadowed.mdx': `${filler}[Behind the redirect](/docs/none)`,
  'content/docs/long.mdx': `Whole.\n\n${filler}`,
  'content/docs/picture.mdx': '![x](/x.svg)',
  'content/docs/words.mdx': 'About aardvarks.',
  'content/docs/before.mdx': 'This page will be renamed.',
  'content/docs/name.mdx': 'Named.',
  'public/x.svg': svg(10, 10),
  'data/docs-nav-data.json': JSON.stringify([entry('', 'Start'), ...nav]),
  'redirects.json': '[{"source": "/docs/shadowed", "destination": "/docs/long", "permanent": true}]',
})
const [browser, server] = await Promise.all([launchBrowser(), startServer(['dev', dir])])
afterAll(() => Promise.all([browser.close(), server.stop()]))
const { tab } = await openTab(browser, { viewport: { width: 1100, height: 700 } })
tab.setDefaultTimeout(patience.timeout)

const open = (path) => tab.goto(server.url + path)
const mark = tab.locator('main [data-finding]')
const show = () => tab.locator('#plumbdoc-findings').getByRole('button', { name: 'Show' }).first().click()
/** Asks again until the answer holds, through any reload. */
const eventually = (ask) => expect.poll(() => ask().catch(() => undefined), patience)
const markIsSeen = () =>
  mark.evaluate((element) => {
    const [{ x, y, width, height }] = element.getClientRects()
    return element.contains(document.elementFromPoint(x + width - 3, y + height / 2))
  })
/** Saves files, and waits for the reload that follows. */
const saveAndReload = (files) => Promise.all([tab.waitForEvent('load'), layFiles(dir, files)])

test('a finding marks its own example, also after an edit above it was patched in', async () => {
  await open('/docs/code')
  expect(await mark.textContent()).toContain('three')
  await tab.evaluate(() => Object.assign(window, { isSameDocument: true }))
  layFiles(dir, { 'content/docs/code.mdx': examples(`Edited.${'\n'.repeat(20)}`) })
  await tab.getByText('Edited.').waitFor()
  expect(await mark.textContent()).toContain('three')
  expect(await tab.evaluate(() => window.isSameDocument)).toBe(true)
})

test('Show opens the tab and the disclosure around a mark, and the panel does not cover it', async () => {
  await open('/docs/hidden')
  await show()
  expect(await markIsSeen()).toBe(true)
})

test.each([
  ['content/partials/p.mdx', 'In the partial'],
  ['content/docs/shadowed.mdx', 'Behind the redirect'],
])('the findings page opens a page at the finding in %s', async (file, text) => {
  await open('/__plumbdoc/findings#rule=broken-link')
  await tab.locator(`[data-file="${file}"]`).getByRole('link', { name: 'Show in the page' }).click()
  expect(await mark.textContent()).toBe(text)
  await eventually(markIsSeen).toBe(true)
})

test('the findings page groups by cause, the largest first', async () => {
  await open('/__plumbdoc/findings')
  await tab.getByLabel('Group by').selectOption('cause')
  const headings = () => tab.locator('.file:not([hidden]) h2').allTextContents()
  expect((await headings()).slice(0, 3)).toEqual(['/docs/gone-0 (15)', '/docs/gone-1 (15)', '/docs/none (3)'])
  await tab.getByLabel('Group by').selectOption('')
  expect(await headings()).toContain('content/docs/many/10.mdx')
})

test('the findings page keeps its place when a finding is fixed', async () => {
  await open('/docs')
  await open('/__plumbdoc/findings')
  const section = tab.locator('[data-file="content/docs/many/30.mdx"]')
  const top = async () => (await section.boundingBox()).y
  await eventually(() => section.evaluate((element) => element.scrollIntoView()).then(top)).toBeLessThan(200)
  await tab.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
  const before = await top()
  await saveAndReload({ 'content/docs/many/10.mdx': 'Fixed.', 'content/docs/many/11.mdx': 'Fixed.' })
  await eventually(top).toBeCloseTo(before, -1)
})

test('search finds what was written after the last search', async () => {
  await open('/docs/words')
  const search = async (word) => {
    await tab.keyboard.press('/')
    await tab.locator('.pd-search input').fill(word)
    const hit = tab.locator('.pd-search a[href*="/docs/words"]', { hasText: word }).first()
    expect(await hit.textContent()).toContain(`About ${word}`)
    await tab.keyboard.press('Escape')
  }
  await search('aardvarks')
  layFiles(dir, { 'content/docs/words.mdx': 'About zeppelins.' })
  await tab.locator('main').getByText('About zeppelins.').waitFor()
  await tab.waitForLoadState()
  await search('zeppelins')
})

test('the scroll position and the open groups outlast a page that cannot be rendered', async () => {
  await open('/docs/long')
  for (const name of ['Outer', 'Inner']) await tab.locator('.pd-tree summary', { hasText: name }).click()
  await tab.evaluate(() => scrollTo({ top: 900, behavior: 'instant' }))
  layFiles(dir, { 'content/docs/long.mdx': `<Note>\n\n${filler}` })
  await tab.getByText('This page cannot be rendered').waitFor()
  layFiles(dir, { 'content/docs/long.mdx': `Mended.\n\n${filler}` })
  await tab.getByText('Mended.').waitFor()
  await eventually(() => tab.evaluate(() => scrollY)).toBe(900)
  await tab.locator('.pd-tree').getByRole('link', { name: 'many/12' }).waitFor()
})

test('an image that is replaced by one of another size shows its new picture', async () => {
  await open('/docs/picture')
  await tab.locator('#plumbdoc-findings').waitFor()
  layFiles(dir, { 'public/x.svg': svg(44, 10) })
  await eventually(() => tab.locator('main img').evaluate((image) => image.naturalWidth)).toBe(44)
})

test('a site with no title takes that of its first page, and a long name wraps between its words', async () => {
  await open('/docs/name')
  expect(await tab.locator('.pd-brand').textContent()).toBe('Acme Scheduler')
  const lineEnds = await tab.locator('.pd-tree [aria-current=page]').evaluate((link) => {
    const texts = document.createTreeWalker(link, NodeFilter.SHOW_TEXT)
    const lastOfLine = new Map()
    for (let text = texts.nextNode(); text; text = texts.nextNode()) {
      for (const [index, letter] of [...text.data].entries()) {
        const range = new Range()
        range.setStart(text, index)
        range.setEnd(text, index + 1)
        lastOfLine.set([...range.getClientRects()].at(-1).top, letter)
      }
    }
    return [...lastOfLine.values()].join('')
  })
  expect(lineEnds).toMatch(/^_+n$/)
})

test('the browser follows a page that is renamed, and is told that the navigation still names it', async () => {
  await open('/docs/before')
  await tab.locator('#plumbdoc-findings').waitFor()
  renameSync(join(dir, 'content/docs/before.mdx'), join(dir, 'content/docs/after.mdx'))
  await tab.waitForURL('**/docs/after')
  const listed = tab.locator('#plumbdoc-findings li', { hasText: 'data/docs-nav-data.json:1' })
  expect(await listed.textContent()).toContain('before')
})

test('a mistake in the config is listed on the page', async () => {
  await open('/docs/name')
  layFiles(dir, { 'plumbdoc.config.json': '{"theme": {"links": [{"title": "Lost", "href": "/docs/lost"}]}}' })
  const listed = tab.locator('#plumbdoc-findings li', { hasText: 'plumbdoc.config.json:1' })
  expect(await listed.textContent()).toContain('there is no page at /docs/lost')
})

test('a preview that has stopped says so', async () => {
  await open('/docs/name')
  await server.stop()
  expect(await tab.locator('#plumbdoc-stopped').innerText()).toContain('The preview has stopped')
})
