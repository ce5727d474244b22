import { expect, test } from 'vitest'
import { makeSite, page } from '../support/sites.ts'
import { patiently, useSite } from './showcase.ts'

const names = Array.from({ length: 160 }, (_, index) => `p${String(index).padStart(3, '0')}`)
const { visit } = useSite('serve', () =>
  makeSite(Object.fromEntries(names.map((name) => [`content/docs/${name}.mdx`, page(name)]))),
)

test('the rest of a long list opens in place', async () => {
  const tab = await visit('/docs/p080')
  await tab.getByText('50 earlier…').click()
  await tab.getByText('50 more…').click()
  await expect.poll(() => tab.locator('.tree a').allTextContents(), patiently).toEqual(names)
  expect(await tab.locator('[aria-current=page]').allTextContents()).toEqual(['p080'])
})

test('search shows further results as the reader goes down them', async () => {
  const tab = await visit('/docs/p080')
  await tab.keyboard.type('/p0')
  const rows = tab.locator('dialog [role=option]')
  await expect.poll(() => rows.count(), patiently).toBe(20)
  await tab.keyboard.press('ArrowUp')
  await expect.poll(() => rows.count(), patiently).toBe(40)
})
