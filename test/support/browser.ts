import { chromium } from 'playwright-core'
import { findBrowser } from '../../scripts/programs.mjs'

const quietFlags = [
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
]

export async function launchBrowser() {
  return chromium.launch({ executablePath: await findBrowser(), args: quietFlags })
}

/** A tab that can reach loopback alone. It records what it blocked, and every console error. */
export async function openTab(browser, contextOptions = {}) {
  const context = await browser.newContext(contextOptions)
  const blocked = []
  const errors = []
  await context.route(
    (url) => !['127.0.0.1', 'localhost', '[::1]'].includes(url.hostname),
    (route) => {
      blocked.push(route.request().url())
      return route.abort()
    },
  )
  const tab = await context.newPage()
  tab.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  tab.on('pageerror', (error) => errors.push(error.message))
  return { tab, context, blocked, errors }
}
