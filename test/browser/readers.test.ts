import { createRequire } from 'node:module'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { launchBrowser, openTab } from '../support/browser.ts'
import { startServer } from '../support/cli.ts'
import { built } from '../support/exports.ts'
import { makeSite, page } from '../support/sites.ts'

const figures = '```mermaid\ngraph LR\n  Clay --> Kiln --> Pot\n```\n\n```math\n\\frac{a}{b}\n```'
const files = {
  'plumbdoc.config.json': JSON.stringify({
    locales: ['de', 'ja', 'ar'].map((lang) => ({ lang, dir: `i18n/${lang}` })),
    basePath: '/kiln',
  }),
  'content/docs/index.mdx': page('Start', `Read about [making it shiny](/docs/glazing).\n\n${figures}`),
  'content/docs/glazing.mdx': page(
    'Glazing',
    'Brush the feldspar mixture on.\n\n```hcl\nport = 1\nport = 65535\n```',
  ),
  'content/docs/firing.mdx': page(
    'Firing',
    'Raise the temperature slowly. 東京都の陶芸教室で学ぶ。請先安装软件包。',
  ),
  'i18n/de/content/docs/firing.mdx': page('Brennen', 'Die Öfen heizen langsam.'),
  'i18n/ja/content/docs/firing.mdx': page(
    '焼成について',
    '## 温度の設定\n\nデータベースに温度を記録します。',
  ),
  'i18n/ar/content/docs/firing.mdx': page('الحرق', '## الحرارة\n\nارفع الحرارة ببطء.'),
}

let browser: Awaited<ReturnType<typeof launchBrowser>>
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser.close())

describe.each(['serve', 'dev'])('under plumbdoc %s', (command) => {
  let server: Awaited<ReturnType<typeof startServer>>
  beforeAll(async () => {
    const dir = makeSite(files)
    if (command === 'serve') await built(dir)
    server = await startServer([command, dir])
  })
  afterAll(() => server.stop())

  async function visit(path, options = {}) {
    const opened = await openTab(browser, options)
    await opened.tab.goto(new URL(`/kiln${path}`, server.url).href)
    return opened
  }

  async function search(tab, query) {
    const status = tab.locator('dialog [role=status]')
    if (!(await tab.getByRole('dialog').isVisible())) await tab.keyboard.press('/')
    await status.evaluate((element) => element.replaceChildren())
    await tab.locator('dialog input').fill(query)
    await status.filter({ hasText: /./ }).waitFor()
    const hrefs = await tab
      .locator('dialog [role=option]')
      .evaluateAll((rows) => rows.map((row) => decodeURI(row.getAttribute('href'))))
    return [await status.textContent(), hrefs[0]]
  }

  test('search forgives typos and spare words, and loads its vocabulary only for them', async () => {
    const { tab, context, errors } = await visit('/docs')
    const requests = []
    tab.on('request', (request) => requests.push(request.url()))
    expect(await search(tab, 'making it shiny')).toEqual(['2 pages', '/kiln/docs/glazing'])
    expect(await search(tab, 'tempera')).toEqual(['1 page', '/kiln/docs/firing'])
    expect(await search(tab, '65535')).toEqual(['1 page', '/kiln/docs/glazing'])
    for (const word of ['陶芸', '京都', '教室で学ぶ', '安装', '包'])
      expect(await search(tab, word)).toEqual(['1 page', '/kiln/docs/firing'])
    expect(requests.join()).not.toContain('words.json')
    await search(tab, '陶芸')
    expect(await tab.locator('dialog [role=option] p').innerHTML()).toContain(
      '東京都の<mark>陶芸</mark>教室で学ぶ。',
    )

    expect(await search(tab, 'fledspar')).toEqual([
      'Showing results for “feldspar” · 1 page',
      '/kiln/docs/glazing',
    ])
    expect(await search(tab, 'temperature zebra')).toEqual([
      'Showing results for “temperature” · 1 page',
      '/kiln/docs/firing',
    ])
    expect(await search(tab, 'brush feldspar slowly')).toEqual([
      'Showing results for “brush feldspar” · 1 page',
      '/kiln/docs/glazing',
    ])
    expect(errors).toEqual([])
    await context.close()
  })

  test('the switcher keeps the page, and search keeps the language', async () => {
    const { tab, context } = await visit('/docs/firing')
    await tab.getByLabel('Language').click()
    await tab.getByRole('link', { name: 'Deutsch' }).click()
    await tab.waitForURL(/\/kiln\/de\/docs\/firing$/)
    expect(await search(tab, 'Ofen')).toEqual(['1 Seite', '/kiln/de/docs/firing'])
    await tab.goto(tab.url().replace('/de/', '/ja/'))
    expect(await search(tab, 'ベース')).toEqual(['1 ページ', '/kiln/ja/docs/firing#温度の設定'])
    await context.close()
  })

  if (command === 'serve')
    test.each([
      ['/docs', 'light', 1280],
      ['/de/docs', 'dark', 360],
      ['/ar/docs/firing', 'light', 1280],
      ['/ar/docs', 'dark', 360],
    ])('%s in %s at %i px is accessible, fits, and asks no other host', async (path, colorScheme, width) => {
      const { tab, context, blocked, errors } = await visit(path, {
        colorScheme,
        viewport: { width, height: 800 },
      })
      await tab.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core') })
      expect(
        await tab.evaluate('axe.run().then(({ violations }) => violations.map(({ id }) => id))'),
      ).toEqual([])
      expect(await tab.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width)
      const sidebar = await tab.locator('#Drawer').boundingBox()
      if (width > 1000) expect(sidebar.x > width / 2).toBe(path.startsWith('/ar'))
      expect([...blocked, ...errors]).toEqual([])
      await context.close()
    })
})
