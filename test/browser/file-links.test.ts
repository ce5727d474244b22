import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openTab } from '../support/browser.ts'
import { siteOf } from '../support/checks.ts'
import { startServer } from '../support/cli.ts'
import { built, svg } from '../support/exports.ts'

const files = {
  'content/docs/a.mdx': '[![A flow][flow]][flow] [itself](/p/docs/a)\n\n[flow]: /img/flow.svg',
  'public/img/flow.svg': svg(40, 40),
}

test('under an inferred base path, a link to a file is written with the base, and opens the file', async () => {
  const dir = siteOf(files)
  expect((await built(dir)).article('docs/a.html')).toMatch(
    /<a href="\/p\/img\/flow.svg"[^>]*><img src="\/p\/img\/flow.svg"/,
  )
  const [server, browser] = await Promise.all([startServer(['serve', dir]), launchBrowser()])
  onTestFinished(() => Promise.all([server.stop(), browser.close()]))
  const { tab } = await openTab(browser)
  await tab.goto(`${server.url}/docs/a`)
  const [response] = await Promise.all([
    tab.waitForResponse(/flow\.svg/),
    tab.getByRole('link', { name: 'A flow' }).click(),
  ])
  expect([response.url(), response.status()]).toEqual([`${server.url}/img/flow.svg`, 200])
})

test('under a stated base path, it is written with the base', async () => {
  expect((await built(siteOf(files), '--base-path', '/p')).article('docs/a.html')).toContain(
    '<a href="/p/img/flow.svg">',
  )
})
