import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { launchBrowser, openTab } from '../support/browser.ts'
import { cli, projectRoot, startServer } from '../support/cli.ts'
import { scratchFolder } from '../support/sites.ts'

const showcase = join(projectRoot, 'test/fixtures/showcase')
export const phone = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true }

/** For `expect.poll`, on a machine that may be busy. */
export const patiently = { timeout: 20_000 }

async function start(command, site, flags) {
  if (command === 'dev') return startServer(['dev', site])
  const out = join(scratchFolder(), 'out')
  const built = await cli(['build', site, '--out', out, '--strict', ...flags])
  expect(built.status, built.stdout + built.stderr).toBe(0)
  return startServer(['serve', site, '--out', out])
}

/** Serves a site with `serve` or `dev` for one suite. A test fails on any console error or outside request. */
export function useSite(command, site = () => showcase, flags = []) {
  let server = null
  let browser = null
  const tabs = []
  beforeAll(async () => {
    ;[server, browser] = await Promise.all([start(command, site(), flags), launchBrowser()])
  })
  afterEach(async () => {
    const opened = tabs.splice(0)
    await Promise.all(opened.map(({ context }) => context.close()))
    expect(opened.flatMap(({ errors, blocked }) => [...errors, ...blocked])).toEqual([])
  })
  afterAll(() => Promise.all([browser?.close(), server?.stop()]))

  const url = (path) => server.url + path
  async function open(contextOptions = {}) {
    const opened = await openTab(browser, { viewport: { width: 1300, height: 700 }, ...contextOptions })
    tabs.push(opened)
    return opened
  }
  async function visit(path, contextOptions = {}) {
    const opened = await open(contextOptions)
    const response = await opened.tab.goto(url(path))
    // The browser logs a missing page's own status as an error.
    if (response.status() === 404) expect(opened.errors.shift()).toContain('404')
    return opened.tab
  }
  return { url, open, visit }
}

export const isOnScreen = (locator) =>
  locator.evaluate((element) => {
    const { left, top, height } = element.getBoundingClientRect()
    return element.contains(document.elementFromPoint(left + 2, top + Math.min(height / 2, 12)))
  })
