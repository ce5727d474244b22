import { expect, test } from 'vitest'
import { siteOf } from '../support/checks.ts'
import { svg } from '../support/exports.ts'
import { useSite } from './showcase.ts'

const marks = ['light-theme-only', 'dark-theme-only', 'gh-light-mode-only', 'gh-dark-mode-only']
const { visit } = useSite('serve', () =>
  siteOf({
    'content/docs/index.mdx': marks.map((mark) => `![${mark}](/a.svg#${mark})`).join('\n'),
    'public/a.svg': svg(40, 30),
  }),
)

test("an image for one theme follows the system, the reader's choice and print", async () => {
  const tab = await visit('/docs', { colorScheme: 'dark' })
  const shown = () => tab.locator('main img:visible').evaluateAll((images) => images.map(({ alt }) => alt))
  const [light, dark] = ['light', 'dark'].map((theme) => marks.filter((mark) => mark.includes(theme)))
  expect(await shown()).toEqual(dark)
  await tab.getByLabel('Theme', { exact: true }).selectOption('light')
  expect(await shown()).toEqual(light)
  await tab.emulateMedia({ colorScheme: 'light' })
  await tab.getByLabel('Theme', { exact: true }).selectOption('dark')
  expect(await shown()).toEqual(dark)
  await tab.emulateMedia({ media: 'print' })
  expect(await shown()).toEqual(light)
})
