import { expect, test } from 'vitest'
import { patiently } from '../showcase.ts'

const hits = (tab) =>
  tab.locator('dialog [role=option]').evaluateAll((rows) => rows.map((row) => row.getAttribute('href')))

export function search({ url, open, visit }) {
  test('loads on first use, and lands on the parameter even when Enter comes early', async () => {
    const { tab } = await open()
    const requests = []
    tab.on('request', (request) => requests.push(request.url()))
    await tab.goto(url('/docs'))
    expect(requests.join()).not.toMatch(/search|pagefind/)
    await tab.keyboard.type('/soak_time\n')
    await tab.waitForURL(url('/docs/reference/firing#soak_time'))
    expect(requests.join()).toMatch(/pagefind/)
  })

  test('is driven by the keyboard', async () => {
    const tab = await visit('/docs/code')
    await tab.keyboard.press('Control+k')
    await tab.keyboard.type('nothing/zzz')
    expect(await tab.locator('dialog input').inputValue()).toBe('nothing/zzz')
    await tab.keyboard.press('Escape')
    expect(await tab.getByRole('dialog').isVisible()).toBe(false)

    await tab.keyboard.type('/soak_time')
    await expect
      .poll(() => hits(tab), patiently)
      .toEqual(['/kiln/docs/reference/firing#soak_time', '/kiln/api/firings'])
    await tab.keyboard.press('ArrowDown')
    await tab.keyboard.press('Enter')
    await tab.waitForURL(url('/api/firings'))
  })

  test('finds headings inside tabs and words that only code holds, and shows a query as text', async () => {
    const tab = await visit('/')
    await tab.getByRole('button', { name: 'Search' }).click()
    const field = tab.locator('dialog input')
    await field.fill('with chocolatey')
    await expect.poll(() => hits(tab), patiently).toContain('/kiln/docs/guides/install#with-chocolatey')
    await field.fill('bisque')
    await expect.poll(() => hits(tab), patiently).toEqual(['/kiln/docs/reference/firing#cooling'])
    await field.fill('<xyzzy>')
    await tab.getByText('No results for “<xyzzy>”').waitFor()
  })

  test('stays within the version', async () => {
    const tab = await visit('/docs/v1')
    await tab.keyboard.type('/soak_time')
    await expect.poll(() => hits(tab), patiently).toEqual(['/kiln/docs/v1/reference/firing#soak_time'])
  })
}
