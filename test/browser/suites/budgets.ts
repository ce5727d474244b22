import { gzipSync } from 'node:zlib'
import axe from 'axe-core'
import { expect, test } from 'vitest'
import { phone } from '../showcase.ts'

const pageOfEachKind = [
  '/',
  '/docs/missing/firing',
  '/api',
  '/api/firings',
  '/docs/components',
  '/docs/code',
  '/docs/guides/install#with-chocolatey',
  '/docs/reference/firing#soak_time',
  '/docs/v1/reference/firing',
]

const wcag22 = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa']

async function violations(tab) {
  await tab.evaluate(axe.source)
  const found = await tab.evaluate(
    (tags) => window.axe.run({ runOnly: tags, resultTypes: ['violations'] }),
    [...wcag22, 'best-practice'],
  )
  return found.violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  )
}

const gzippedSize = (bodies) => bodies.reduce((sum, body) => sum + gzipSync(body).length, 0)

export function budgets({ url, open, visit }) {
  test.each(['/docs/components', '/docs/missing'])(
    '%s loads at most 6 kB of script and 15 kB of CSS, gzipped',
    async (path) => {
      const { tab, errors } = await open()
      const responses = []
      tab.on('response', (response) => responses.push(response))
      if ((await tab.goto(url(path))).status() === 404) errors.shift()
      const bodies = (type) =>
        Promise.all(
          responses.filter((each) => each.request().resourceType() === type).map((each) => each.body()),
        )
      const inline = await tab.locator('script:not([src])').allTextContents()
      const scripts = [...(await bodies('script')), inline.join('')]
      expect(gzippedSize(scripts)).toBeGreaterThan(1000)
      expect(gzippedSize(scripts)).toBeLessThanOrEqual(6000)
      expect(gzippedSize(await bodies('stylesheet'))).toBeLessThanOrEqual(15_000)
      expect((await tab.content()) + scripts.join()).not.toMatch(/_next\/|__NEXT_DATA__|react/)
    },
  )

  test.each(['light', 'dark'])('axe finds nothing on a page of each kind, %s', async (colorScheme) => {
    for (const path of pageOfEachKind) {
      expect(await violations(await visit(path, { colorScheme })), path).toEqual([])
    }
  })

  test.each(['light', 'dark'])(
    'axe finds nothing on a phone, in the drawer or in search, %s',
    async (colorScheme) => {
      const tab = await visit('/docs/reference/firing', { ...phone, colorScheme })
      expect(await violations(tab)).toEqual([])
      await tab.keyboard.press('/')
      expect(await violations(tab)).toEqual([])
      await tab.keyboard.type('firing')
      await tab.locator('dialog [role=option]').first().waitFor()
      expect(await violations(tab)).toEqual([])
      await tab.keyboard.press('Escape')
      await tab.getByRole('button', { name: 'Menu' }).click()
      expect(await violations(tab)).toEqual([])
    },
  )
}
