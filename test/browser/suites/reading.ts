import { expect, test } from 'vitest'
import { isOnScreen, patiently, phone } from '../showcase.ts'

const isDark = (tab) =>
  tab.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)[0]) < 128)

export function reading({ url, open, visit }) {
  test('follows the system theme until one is chosen, and applies that before any script loads', async () => {
    const tab = await visit('/docs', { colorScheme: 'dark' })
    expect(await isDark(tab)).toBe(true)
    await tab.getByLabel('Theme').selectOption('light')
    expect(await isDark(tab)).toBe(false)

    await tab.route('**/site-*.js', (route) => route.fulfill({ contentType: 'text/javascript', body: '' }))
    await tab.goto(url('/docs/code'))
    expect(await isDark(tab)).toBe(false)
    await tab.unrouteAll()
    await tab.reload()
    await tab.getByLabel('Theme').selectOption('system')
    expect(await isDark(tab)).toBe(true)
  })

  test('copies commands without prompts or output, and other code without line numbers', async () => {
    const tab = await visit('/docs/code', { permissions: ['clipboard-read', 'clipboard-write'] })
    const clipboard = () => tab.evaluate(() => navigator.clipboard.readText())
    await tab.getByLabel('Copy code').first().click()
    await expect
      .poll(clipboard, patiently)
      .toBe('kiln fire \\\n    --cone 6 "mugs & bowls.hcl"\nkiln status 41')

    // As on a host without HTTPS.
    await tab.evaluate(() => Object.assign(navigator.clipboard, { writeText: undefined }))
    await tab.getByLabel('Copy code').nth(1).click()
    await expect.poll(clipboard, patiently).toMatch(/^# Marked .*\nfiring "mugs" \{\n {2}cone = /)
  })

  test('gives each parameter a permalink, and its description a line of its own', async () => {
    const tab = await visit('/docs/reference/firing')
    await tab.getByLabel('Permalink: soak_time').click()
    expect(tab.url()).toBe(url('/docs/reference/firing#soak_time'))
    expect(await isOnScreen(tab.locator('#soak_time'))).toBe(true)
    const [name, text] = await Promise.all(
      ['#soak_time .parameter-name', '#soak_time > p > a'].map((part) => tab.locator(part).boundingBox()),
    )
    expect(text.y).toBeGreaterThan(name.y + name.height)
  })

  test('scrolls wide tables and code in place on a phone', async () => {
    const tab = await visit('/docs', phone)
    for (const [path, wide] of [
      ['/api/firings', '.table-frame'],
      ['/docs/code', '.numbered pre'],
    ]) {
      await tab.goto(url(path))
      expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(phone.viewport.width)
      expect(await tab.locator(wide).evaluate((box) => box.scrollWidth > box.clientWidth)).toBe(true)
    }
  })

  test('prints the article alone, on white, with every tab', async () => {
    const tab = await visit('/docs/guides/install', { colorScheme: 'dark' })
    await tab.emulateMedia({ media: 'print' })
    expect(await isDark(tab)).toBe(false)
    expect(await tab.locator('header:visible, .drawer:visible, [role=tablist]:visible').count()).toBe(0)
    expect(await tab.getByText('Ask the package manager.').isVisible()).toBe(true)
  })

  test('asks for a video only once it is clicked', async () => {
    const { tab, blocked, errors } = await open()
    await tab.goto(url('/docs/components'))
    expect(blocked).toEqual([])
    // Answered here, so that nothing leaves the machine.
    await tab.route('https://www.youtube-nocookie.com/**', (route) => route.fulfill({ body: 'player' }))
    await tab.getByText('Play video').click()
    expect(await tab.locator('main iframe').getAttribute('src')).toContain(
      'youtube-nocookie.com/embed/abc123',
    )
    expect(errors).toEqual([])
  })

  test('takes the title, links, edit link and extra CSS from the config', async () => {
    const tab = await visit('/docs/code')
    const hrefOf = (name) => tab.getByRole('link', { name }).getAttribute('href')
    expect(await tab.title()).toBe('Code | Kiln')
    expect(await hrefOf('Source')).toBe('https://example.com/source')
    expect(await hrefOf('Edit this page')).toBe('https://example.com/edit/content/docs/code.mdx')
    expect(
      await tab.evaluate(() => getComputedStyle(document.body).getPropertyValue('--from-the-site')),
    ).toBe('yes')
  })
}
