import { chromium } from 'playwright-core'
import { runCli, withServer } from '../cli-process.mjs'
import { findBrowser } from '../programs.mjs'
import { drawQueries } from './search-queries.mjs'

const drawing = { count: 100, seed: 1 }
const placesCounted = 5

/** Types queries drawn from the site into its search, in Chromium, and counts those whose page is among the first results. */
export async function measureSearch({ site, out, cache, pages }, results) {
  runCli(['build', site, '--out', out, '--cache-dir', cache])
  const kinds = drawQueries(
    out,
    pages.map(({ route }) => route),
    drawing,
  )
  await withServer(['serve', site, '--out', out], async (url) => {
    for (const [kind, { asked, missed }] of Object.entries(await typeQueries(url, kinds))) {
      if (asked > 0)
        results.rows.set(`search, ${kind}: plumbdoc`, { asked, share: 1 - missed.length / asked })
      for (const query of missed) console.error(`search, ${kind}: missed ${query}`)
    }
  })
}

export async function typeQueries(url, kinds) {
  const args = ['--disable-background-networking', '--disable-component-update']
  const browser = await chromium.launch({ executablePath: await findBrowser(), args })
  try {
    const tab = await browser.newPage()
    await tab.route(
      ({ origin }) => origin !== new URL(url).origin,
      (route) => route.abort(),
    )
    await tab.goto(url)
    await tab.keyboard.press('/')
    const outcomes = {}
    for (const [kind, queries] of Object.entries(kinds)) {
      const missed = []
      for (const { query, answers } of queries) {
        if (!(await firstPages(tab, query)).some((href) => answers.includes(href))) missed.push(query)
      }
      outcomes[kind] = { asked: queries.length, missed }
    }
    return outcomes
  } finally {
    await browser.close()
  }
}

async function firstPages(tab, query) {
  const status = tab.locator('dialog [role=status]')
  await status.evaluate((element) => element.replaceChildren())
  await tab.locator('dialog input').fill(query)
  await status.filter({ hasText: /./ }).waitFor()
  const hrefs = await tab
    .locator('dialog [role=option]')
    .evaluateAll((rows) => rows.map((row) => row.getAttribute('href')))
  return hrefs.slice(0, placesCounted).map((href) => href.split('#')[0])
}
