import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openTab } from '../support/browser.ts'
import { siteOf } from '../support/checks.ts'
import { startServer } from '../support/cli.ts'
import { built } from '../support/exports.ts'

const marking = "top.document.title = 'ran'"
const image = `<img src=x onerror="${marking}">`
const body = `<iframe src="/a.svg"></iframe> <object data="/a.svg"></object> <embed src="/a.svg" />

<svg><style>{${JSON.stringify(image)}}</style></svg>

## Quokka \`${image}\`

Quokka \`${image}\``

test("neither a page's frames and styles nor its search result run its script", async () => {
  const dir = siteOf({
    'content/docs/a.mdx': body,
    'public/a.svg': `<svg xmlns="http://www.w3.org/2000/svg"><script>${marking}</script></svg>`,
  })
  await built(dir)
  const [server, browser] = await Promise.all([startServer(['serve', dir]), launchBrowser()])
  onTestFinished(() => Promise.all([server.stop(), browser.close()]))
  const { tab } = await openTab(browser)
  await tab.goto(`${server.url}/docs/a`)
  expect(tab.frames().filter((frame) => frame.url().endsWith('/a.svg'))).toHaveLength(3)
  await tab.keyboard.press('/')
  await tab.keyboard.type('quokka')
  await tab.locator('dialog mark').first().waitFor()
  expect(await tab.locator('img[onerror]').count()).toBe(0)
  expect(await tab.title()).not.toBe('ran')
})
