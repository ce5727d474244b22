import { expect, test } from 'vitest'
import { isOnScreen, patiently } from '../showcase.ts'

const selected = (tab) => tab.getByRole('tab', { selected: true }).allTextContents()

export function tabs({ url, visit }) {
  test('switch together by group, and are remembered on other pages', async () => {
    const tab = await visit('/docs/guides/install')
    expect(await selected(tab)).toEqual(['Linux', 'Linux'])
    await tab.getByRole('tab', { name: 'macOS' }).last().click()
    expect(await selected(tab)).toEqual(['macOS', 'macOS'])
    expect(await tab.getByText('Use the tarball.').isVisible()).toBe(false)

    // The next page has no Windows tab, so the choice before it still holds there.
    await tab.getByRole('tab', { name: 'Windows' }).click()
    await tab.goto(url('/docs/guides/upgrade'))
    expect(await tab.getByRole('tabpanel', { name: 'macOS' }).innerText()).toBe('Replace the application.')
  })

  test('are driven by arrows, Home and End, and take one tab stop', async () => {
    const tab = await visit('/docs/guides/install')
    await tab.getByRole('tab').first().focus()
    for (const [key, name] of [
      ['ArrowLeft', 'Windows'],
      ['ArrowRight', 'Linux'],
      ['End', 'Windows'],
      ['Home', 'Linux'],
    ]) {
      await tab.keyboard.press(key)
      expect(await tab.locator('[aria-selected=true]:focus').textContent()).toBe(name)
    }
    await tab.keyboard.press('Tab')
    expect(await tab.locator(':focus').getAttribute('role')).toBe('tabpanel')
  })

  test('open when a link points inside them, on arrival and on a second click', async () => {
    const tab = await visit('/docs/guides/install#with-chocolatey')
    const target = () => isOnScreen(tab.locator('#with-chocolatey'))
    await expect.poll(target, patiently).toBe(true)
    await tab.getByRole('tab', { name: 'Linux' }).first().click()
    await tab.getByText('the Chocolatey steps').click()
    await expect.poll(target, patiently).toBe(true)

    await tab.goto(url('/docs/components#power-cuts'))
    await expect.poll(() => isOnScreen(tab.locator('#power-cuts')), patiently).toBe(true)
  })

  test('keep their headings out of the contents', async () => {
    const tab = await visit('/docs/guides/install')
    expect(await tab.locator('.contents a').allTextContents()).toEqual(['Download', 'Verify'])
  })

  test('all show, under their names, without JavaScript', async () => {
    const tab = await visit('/docs/guides/install', { javaScriptEnabled: false })
    expect(await tab.locator('main').innerText()).toMatch(
      /Linux\s+Use the tarball.\s+macOS\s+Use the disk image.\s+Windows\s+Installer\s+Run the installer.\s+Chocolatey/,
    )
    expect(await tab.getByRole('tab').count()).toBe(0)
  })
}
