import { join } from 'node:path'
import { withServer } from '../cli-process.mjs'
import { findBrowser } from '../programs.mjs'
import { editPage, remove } from './files.mjs'
import { watchMemory } from './memory.mjs'

/** Time for the preview to finish what it does in the background, as it has between a writer's saves. */
const pauseBeforeEditMs = 2000

export function firstPage(site, cache, route) {
  remove(cache, '.')
  const started = performance.now()
  return withServer(['dev', site, '--cache-dir', cache, '--no-cache'], async (url, { pid }) => {
    const peak = watchMemory(pid)
    const response = await fetch(url + route)
    await response.text()
    if (!response.ok) throw new Error(`the first page answered ${response.status}`)
    return { seconds: (performance.now() - started) / 1000, memory: peak() }
  })
}

export async function measureDev({ scratch, site, typicalPage }, results) {
  const cache = join(scratch, 'dev-cache')
  await results.take('dev, first page: plumbdoc', () => firstPage(site, cache, typicalPage.route))

  await withServer(['dev', site, '--cache-dir', cache], (url) =>
    withTab((tab) =>
      results.take(
        'dev, edit on screen: plumbdoc',
        async () => {
          await tab.waitForTimeout(pauseBeforeEditMs)
          const saved = Date.now()
          const paragraph = editPage(typicalPage.path)
          // Looked for on each frame, and timed in the page, so that the driver's own delay is left out.
          const shownAt = (text) => document.querySelector('main')?.textContent.includes(text) && Date.now()
          const shown = await tab.waitForFunction(shownAt, paragraph)
          return { seconds: ((await shown.jsonValue()) - saved) / 1000 }
        },
        () => tab.goto(url + typicalPage.route),
      ),
    ),
  )
}

async function withTab(work) {
  const { chromium } = await import('playwright-core')
  // No name but localhost resolves, so nothing that a page embeds is fetched from elsewhere.
  const args = [
    '--disable-background-networking',
    '--no-proxy-server',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
  ]
  const browser = await chromium.launch({ executablePath: await findBrowser(), args })
  try {
    return await work(await browser.newPage())
  } finally {
    await browser.close()
  }
}
