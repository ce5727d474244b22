// In a real browser, each query must find its reference page on nomad-1.10 among the first three results.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { chromium } from 'playwright-core'
import { runCli, withServer } from '../cli-process.mjs'
import { findBrowser } from '../programs.mjs'

const wanted = {
  kill_timeout: '/nomad/docs/job-specification/task#kill_timeout',
  cidrsubnet: '/nomad/docs/reference/hcl2/functions/ipnet/cidrsubnet',
  'job run': '/nomad/commands/job/run',
}

const site = join(process.argv[2] ?? '../shared', 'sites/nomad-1.10')
const scratch = mkdtempSync(join(tmpdir(), 'plumbdoc-search-'))
const out = join(scratch, 'out')

async function firstResults(tab, url, query) {
  await tab.goto(url)
  await tab.keyboard.press('/')
  await tab.locator('dialog input').fill(query)
  await tab.locator('dialog [role=status]:not(:empty)').waitFor()
  const rows = tab.locator('dialog [role=option]')
  return (await rows.evaluateAll((all) => all.map((row) => row.getAttribute('href')))).slice(0, 3)
}

async function judge(url) {
  const args = ['--disable-background-networking', '--disable-component-update']
  const browser = await chromium.launch({ executablePath: await findBrowser(), args })
  try {
    const tab = await browser.newPage()
    await tab.route(
      ({ origin }) => origin !== new URL(url).origin,
      (route) => route.abort(),
    )
    for (const [query, href] of Object.entries(wanted)) {
      const results = await firstResults(tab, url, query)
      const place = results.indexOf(href) + 1
      console.log(
        place ? `${query}: result ${place} is ${href}` : `${query}: ${href} is not in ${results.join(', ')}`,
      )
      if (!place) process.exitCode = 1
    }
  } finally {
    await browser.close()
  }
}

try {
  runCli(['build', site, '--out', out])
  await withServer(['serve', site, '--out', out], judge)
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
