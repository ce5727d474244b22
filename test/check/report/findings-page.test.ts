import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import axe from 'axe-core'
import type { Page } from 'playwright-core'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { type Finding, toReport } from '../../../src/base/finding.ts'
import { html } from '../../../src/check/report/html.ts'
import { launchBrowser, openTab } from '../../support/browser.ts'
import { siteOf } from '../../support/checks.ts'
import { cli, startServer } from '../../support/cli.ts'
import { layFiles } from '../../support/examples.ts'

const awkward = '/docs/</script><img src=x onerror=alert(1)>&amp;"'
const files = {
  'plumbdoc.config.json': JSON.stringify({
    title: 'Kiln <b>',
    theme: { accent: '#0a7' },
    rules: { 'unportable-url': 'off' },
  }),
  'content/docs/index.mdx': 'Above.\nSee [firing](/docs/fireing) first.\nBelow.\n\n# Again',
  'content/docs/glaze/a.mdx': '[x](/docs#nowhere)\n\n# Again',
  'content/docs/glaze/deep/b.mdx': '[x](/docs/gone)',
  'content/docs/glazes/"<i>.mdx': `<a href='${awkward}'>x</a>`,
}
const browser = await launchBrowser()
afterAll(() => browser.close())
const written = await cli(['check', siteOf(files), '--format', 'html'])

const pages: string[] = []
const server = createServer(({ url = '' }, response) =>
  response.writeHead(200, { 'content-type': 'text/html' }).end(pages[Number(url.slice(1))]),
)
await once(server.listen(0, '127.0.0.1'), 'listening')
afterAll(() => void server.close())
const served = (page: string): string =>
  `http://127.0.0.1:${(server.address() as AddressInfo).port}/${pages.push(page) - 1}`

async function open(url: string, options = {}) {
  const { tab, context, errors } = await openTab(browser, options)
  onTestFinished(() => context.close())
  const requests: string[] = []
  tab.on('request', (request) => requests.push(request.url()))
  await tab.goto(url)
  return { tab, errors, requests }
}

const report = served(written.stdout)
const places = (tab: Page): Promise<string[]> =>
  tab.locator('.file:not([hidden]) .finding:not([hidden]) .place').allTextContents()
const choose = (tab: Page, name: string): Promise<void> => tab.getByRole('radio', { name }).check()

test('is one file that requests nothing, and shows each finding in its lines', async () => {
  const { tab, errors, requests } = await open(report)
  expect(written.status).toBe(1)
  expect(await tab.locator('.lead').innerText()).toMatch(/^Findings in Kiln <b>\s+4 errors and 2 warnings/)
  const finding = tab.locator('.finding', { hasText: '/docs/fireing' })
  expect(await finding.locator('pre').textContent()).toBe(
    'Above.\nSee [firing](/docs/fireing) first.\nBelow.\n',
  )
  expect(await finding.locator('mark').textContent()).toBe('/docs/fireing')
  expect({ errors, requests }).toEqual({ errors: [], requests: [report] })
})

test("keeps a writer's text as text", async () => {
  const { tab } = await open(report)
  expect(await tab.locator('img, h1 b, h2 i').count()).toBe(0)
  const section = tab.locator('.file', { hasText: 'glazes/"<i>.mdx' })
  expect(await section.locator('.at').textContent()).toContain(awkward)
})

test('filters by severity, rule, folder and word, and keeps the choices over a reload', async () => {
  const { tab } = await open(report)
  await choose(tab, 'Warnings')
  expect(await places(tab)).toEqual(['a.mdx:10:1', 'index.mdx:12:1'])
  expect(await tab.locator('.rules .choice').allTextContents()).toEqual([
    'All2',
    'broken-link0',
    'broken-anchor0',
    'page-title2',
  ])
  await choose(tab, 'Errors')
  await tab.getByLabel('Folder').selectOption('content/docs/glaze/')
  expect(await places(tab)).toEqual(['a.mdx:8:5', 'b.mdx:8:5'])
  await choose(tab, 'broken-link')
  await tab.reload()
  expect(await places(tab)).toEqual(['b.mdx:8:5'])
  expect(await tab.getByRole('status').textContent()).toBe('1 of 6 findings in 1 file')
  await tab.getByLabel('Search').fill('FIREING')
  expect(await tab.getByRole('status').textContent()).toBe('No finding matches.')
  await tab.getByRole('button', { name: 'Clear the filters' }).click()
  expect(await places(tab)).toHaveLength(6)
})

test('lists everything without its script', async () => {
  const { tab } = await open(report, { javaScriptEnabled: false })
  expect(await tab.locator('.finding:visible').count()).toBe(6)
})

test.each([
  ['light', 1280, 'rgb(253, 252, 250)'],
  ['dark', 1280, 'rgb(17, 22, 28)'],
  ['light', 320, 'rgb(253, 252, 250)'],
])('has the theme, fits and passes axe: %s, %i px', async (colorScheme, width, paper) => {
  const { tab } = await open(`${report}#severity=error`, { colorScheme, viewport: { width, height: 2400 } })
  expect(await tab.evaluate('getComputedStyle(document.body).backgroundColor')).toBe(paper)
  expect(await tab.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width)
  await tab.evaluate(axe.source)
  const violations =
    'axe.run().then(({ violations }) => violations.map(({ id, nodes }) => id + nodes[0].html))'
  expect(await tab.evaluate(violations)).toEqual([])
  await choose(tab, 'Warnings')
  expect(await tab.evaluate(violations)).toEqual([])
})

test('with no findings, says so and offers no filters', async () => {
  const { tab, errors } = await open(served(html(toReport([], { pages: 2, links: 0 }), {})))
  expect(await tab.locator('main').innerText()).toMatch(/^Findings\s+No findings in 2 pages and 0 links\.$/)
  expect(errors).toEqual([])
})

test('of thousands of findings, lays out only those in view', async () => {
  const findings = Array.from({ length: 3000 }, (_, index): Finding => {
    const place = { file: `docs/${Math.floor(index / 1000)}/a.md`, line: index + 1, column: 1 }
    return { ...place, rule: 'broken-link', severity: 'error', message: `no page ${index}.` }
  })
  const { tab } = await open(served(html(toReport(findings, { pages: 3, links: 3000 }), {})))
  const laidOut = `[...document.querySelectorAll('.message')].filter((one) => one.checkVisibility({ contentVisibilityAuto: true })).length`
  await expect.poll(() => tab.evaluate(laidOut)).toSatisfy((count: number) => count > 0 && count < 100)
  await tab.locator('[name=text]').fill('page 2999.')
  expect(await places(tab)).toEqual(['a.md:3000:1'])
})

test('in the preview, links to the page and the editor, and follows a save with its filters kept', async () => {
  const dir = siteOf(files)
  const { url, stop } = await startServer(['dev', dir])
  onTestFinished(async () => void (await stop()))
  const { tab } = await open(`${url}/__plumbdoc/findings`)
  expect(await tab.getByRole('link', { name: 'content/docs/glaze/a.mdx' }).getAttribute('href')).toBe(
    `/docs/glaze/a?plumbdoc-finding=${encodeURIComponent('content/docs/glaze/a.mdx:8:5')}`,
  )
  expect(await tab.getByRole('link', { name: 'a.mdx:8:5' }).getAttribute('href')).toMatch(
    /^vscode:.*a\.mdx:8:5$/,
  )
  await choose(tab, 'Warnings')
  layFiles(dir, { 'content/docs/glaze/a.mdx': 'Fixed.' })
  await tab.getByText('1 of 4 findings').waitFor()
  expect(await places(tab)).toEqual(['index.mdx:12:1'])
})
