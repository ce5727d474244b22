import { expect, test } from 'vitest'
import { isOnScreen, patiently, phone } from '../showcase.ts'

const sidebarOf = (tab) => tab.getByRole('navigation', { name: 'Sidebar' })

export function navigation({ url, visit }) {
  test('opens closed branches in place, and marks the current page', async () => {
    const tab = await visit('/docs')
    const sidebar = sidebarOf(tab)
    expect(await sidebar.getByText('Glazes').count()).toBe(0)
    await sidebar.getByText('Guides').click()
    await sidebar.getByText('Deep').press('Enter')
    expect(tab.url()).toBe(url('/docs'))
    await sidebar.getByText('Glazes').click()
    await tab.waitForURL(url('/docs/guides/deep/glazes'))
    expect(await sidebar.locator('[aria-current=page]').allTextContents()).toEqual(['Glazes'])
    expect(await tab.getByLabel('Breadcrumbs').getByRole('listitem').allTextContents()).toEqual([
      'Docs',
      'Guides',
      'Deep',
    ])
  })

  test('keeps the sidebar where it was scrolled to', async () => {
    const tab = await visit('/docs/guides/install', { viewport: { width: 1300, height: 330 } })
    const body = tab.locator('.drawer-body')
    await body.evaluate((element) => element.scrollTo(0, 140))
    await sidebarOf(tab).getByText('Upgrade').click()
    await tab.waitForURL(url('/docs/guides/upgrade'))
    expect(await body.evaluate((element) => element.scrollTop)).toBe(140)
  })

  test('scrolls the sidebar to the current page on arrival', async () => {
    const tab = await visit('/docs/guides/deep/glazes', { viewport: { width: 1300, height: 330 } })
    expect(await isOnScreen(tab.locator('[aria-current=page]'))).toBe(true)
  })

  test('follows the reader in the contents', async () => {
    const tab = await visit('/docs/reference/firing')
    const marked = () => tab.locator('.contents [aria-current]').allTextContents()
    await tab.locator('#slow-ramps').evaluate((heading) => heading.scrollIntoView())
    await expect.poll(marked, patiently).toEqual(['Slow ramps'])
    await tab.evaluate(() => scrollTo(0, document.body.scrollHeight))
    await expect.poll(marked, patiently).toEqual(['Logs'])
  })

  test('has a drawer and a contents menu on a phone', async () => {
    const tab = await visit('/docs/reference/firing', phone)
    const menu = tab.getByRole('button', { name: 'Menu' })
    expect(await sidebarOf(tab).isVisible()).toBe(false)
    await menu.click()
    await expect.poll(() => menu.getAttribute('aria-expanded'), patiently).toBe('true')
    expect(await isOnScreen(tab.locator('[aria-current=page]'))).toBe(true)
    await tab.keyboard.press('Escape')
    expect(await sidebarOf(tab).isVisible()).toBe(false)

    await tab.getByRole('button', { name: 'On this page' }).click()
    await tab.getByRole('link', { name: 'Cooling', exact: true }).click()
    await expect.poll(() => isOnScreen(tab.locator('#cooling')), patiently).toBe(true)
  })

  test('can be navigated on a phone without JavaScript', async () => {
    const tab = await visit('/docs', { ...phone, javaScriptEnabled: false })
    for (const [name, path] of [
      ['Guides', '/docs/guides/install'],
      ['Deep', '/docs/guides/deep/glazes'],
    ]) {
      await tab.getByRole('button', { name: 'Menu' }).click()
      await sidebarOf(tab).getByRole('link', { name }).click()
      await tab.waitForURL(url(path))
    }
    expect(await tab.getByText('Celadon').isVisible()).toBe(true)
    expect(await tab.getByRole('button', { name: 'Search' }).count()).toBe(0)
  })

  test('switches version on the same page, and says when it is old', async () => {
    const tab = await visit('/docs/reference/firing')
    expect(await tab.getByText('older version').count()).toBe(0)
    await sidebarOf(tab).getByText('Version').click()
    await tab.getByRole('link', { name: 'v1' }).click()
    await tab.waitForURL(url('/docs/v1/reference/firing'))
    await tab.getByRole('link', { name: 'Go to the latest version' }).click()
    await tab.waitForURL(url('/docs/reference/firing'))
  })

  test('suggests near pages on the 404 page', async () => {
    const tab = await visit('/docs/guide/instal')
    await tab.locator('.near-pages a').first().click()
    await tab.waitForURL(url('/docs/guides/install'))
  })
}
