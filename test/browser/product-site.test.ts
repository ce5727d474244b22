// What readers meet on a product's own site.
import axe from 'axe-core'
import { expect, test } from 'vitest'
import { siteOf } from '../support/checks.ts'
import { svg } from '../support/exports.ts'
import { page } from '../support/sites.ts'
import { isOnScreen, patiently, phone, useSite } from './showcase.ts'

const fence = (head, code) => `\`\`\`${head}\n${code}\n\`\`\``
const tabs = (...attributes) =>
  `<Tabs>\n${attributes.map((each) => `<Tab ${each}>\n\nText.\n\n</Tab>\n`).join('')}</Tabs>`
const filler = 'Text.\n\n'.repeat(40)
const loop = 'for token in $(\n  kiln list\n  ); do\n  kiln revoke $token\ndone'
const nodes = Array.from({ length: 12 }, (_, index) => `Stage${index}`).join(' --> ')
const metric = `\`kiln.${'chamber.'.repeat(9)}heat\``

const { url, visit } = useSite('serve', () =>
  siteOf({
    'plumbdoc.config.json': JSON.stringify({
      locales: [{ lang: 'de', dir: 'de' }],
      theme: {
        logo: { light: '/small.svg', dark: '/dark.svg' },
        announcement: 'Kiln 2 is [out](/docs).',
        links: [{ title: 'Source', href: 'https://example.com', icon: 'github' }],
        footer: { text: '© Kiln', links: [{ title: 'Start', href: '/docs', icon: 'rocket' }] },
        css: 'site.css',
      },
    }),
    'site.css': '.header { border-top: 3px solid }',
    'public/small.svg': svg(40, 30),
    'public/dark.svg': svg(40, 30),
    'public/large.svg': svg(1600, 300),
    'content/index.mdx': `---\ntitle: Kiln\ndescription: Fire.\ntemplate: splash\n---
<Hero title="Fire" tagline="With care." image="/large.svg">
  <Button href="/docs">Start</Button>
  <Button href="/docs/code">Code</Button>
</Hero>

<CardGrid>
  <Card title="Guides" icon="book" href="/docs">Or see [code](/docs/code).</Card>
</CardGrid>

<div className="card hero label">Own</div>`,
    'content/docs/index.mdx': `${filler}## Cooling\n\n${filler}`,
    'de/content/docs/index.mdx': page('Start', `${filler}## Abkühlen\n\n${filler}`),
    'content/docs/code.mdx': [
      fence('bash', `$ ${loop}\nRevoked.`),
      fence('', `$ kiln status ${'--long '.repeat(20)}\nHot.`),
      fence('hcl ins={3}', 'a = 1\nb = 1 # [!code --]\nb = 2'),
      `<Steps>\n\n1. One.\n\n   ${fence('', '   a').replaceAll('\n`', '\n   `')}\n\n1. Two.\n\n</Steps>`,
      '<FileTree>\n\n- src/\n  - **main.go** the start\n\n</FileTree>',
      `1. One.\n\n   ${fence('', '   a').replaceAll('\n`', '\n   `')}\n\n1. Two.`,
      `${fence('math', 'a^2')}\n\nAfter.`,
      `| Metric | Description | Unit | Type | Labels |\n| - | - | - | - | - |\n| ${metric} | ${'How hot it is. '.repeat(5)} | Millikelvin | Gauge | chamber_scheduling_eligibility |`,
    ].join('\n\n'),
    'content/docs/pictures.mdx': `![Large](/large.svg)\n\n![Small](/small.svg)\n\n${fence('mermaid', `graph LR\n  ${nodes}`)}`,
    'content/docs/a.mdx': tabs('heading="CLI"', 'heading="API"', 'heading="UI" group="web"'),
    'content/docs/b.mdx': tabs('heading="CLI"', 'heading="Browser" group="web"', 'heading="API"'),
  }),
)

const boxOf = (tab, selector) => tab.locator(selector).first().boundingBox()

test('the logo follows the theme, and a dismissed announcement stays away', async () => {
  const tab = await visit('/docs', { colorScheme: 'dark' })
  const logo = () => tab.locator('header img:visible').getAttribute('src')
  expect(await logo()).toBe('/dark.svg')
  await tab.getByLabel('Theme').selectOption('light')
  expect(await logo()).toBe('/small.svg')
  await tab.getByRole('button', { name: 'Dismiss' }).click()
  expect(await tab.getByText('Kiln 2 is').isVisible()).toBe(false)
  await tab.route('**/site-*.js', (route) => route.fulfill({ contentType: 'text/javascript', body: '' }))
  await tab.goto(url('/'))
  expect(await tab.getByText('Kiln 2 is').isVisible()).toBe(false)
})

test("a card is one link with others inside it; the theme leaves a site's own classes alone, and answers to its old ones", async () => {
  const tab = await visit('/')
  const style = (selector, name) =>
    tab.locator(selector).evaluate((node, key) => getComputedStyle(node)[key], name)
  expect([await style('.card', 'padding'), await style('.card', 'textTransform')]).toEqual(['0px', 'none'])
  expect(await style('header', 'borderTopWidth')).toBe('3px')
  await tab.getByRole('link', { name: 'code', exact: true }).click({ trial: true })
  await tab.locator('.pd-card').click({ position: { x: 8, y: 8 } })
  await tab.waitForURL(url('/docs'))
})

test.each([
  ['/', { colorScheme: 'dark', ...phone }],
  ['/docs/code', { colorScheme: 'light' }],
])('%s fits, and axe finds nothing', async (path, options) => {
  const tab = await visit(path, options)
  expect(await tab.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0)
  await tab.evaluate(axe.source)
  const { violations } = await tab.evaluate(() => window.axe.run({ resultTypes: ['violations'] }))
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([])
})

test('copy takes whole commands from any shell block, and leaves out marks and removed lines', async () => {
  const tab = await visit('/docs/code', { permissions: ['clipboard-read', 'clipboard-write'] })
  for (const [index, text] of [loop, `kiln status ${'--long '.repeat(20)}`, 'a = 1\nb = 2'].entries()) {
    await tab.getByLabel('Copy code').nth(index).click()
    await expect.poll(() => tab.evaluate(() => navigator.clipboard.readText()), patiently).toBe(text)
  }
})

test('blocks have room: a description beside a long name, under a formula and a step, and beside Copy on a phone', async () => {
  const tab = await visit('/docs/code')
  const gap = async (above, below) => {
    const [first, second] = [await boxOf(tab, above), await boxOf(tab, below)]
    return second.y - first.y - first.height
  }
  expect((await boxOf(tab, 'td:nth-child(2)')).width).toBeGreaterThan(180)
  expect(await gap('.formula', '.formula + p')).toBeGreaterThan(12)
  expect(await gap('.prose > ol .code', '.prose > ol > li + li')).toBeGreaterThan(12)
  await tab.setViewportSize(phone.viewport)
  const code = await boxOf(tab, 'pre')
  expect(code.x + code.width).toBeLessThanOrEqual((await boxOf(tab, '.copy')).x)
})

test('a tab is remembered by its name, and the latest choice wins over a group', async () => {
  const tab = await visit('/docs/a')
  const after = async (name, path) => {
    await tab.getByRole('tab', { name }).click()
    await tab.goto(url(path))
    return tab.getByRole('tab', { selected: true }).textContent()
  }
  expect(await after('UI', '/docs/b')).toBe('Browser')
  expect(await after('API', '/docs/a')).toBe('API')
})

test('Escape closes the language menu, and a language keeps the place on the page', async () => {
  const tab = await visit('/docs#cooling')
  await tab.getByLabel('Language').click()
  await tab.keyboard.press('Escape')
  expect(await tab.getByText('Deutsch').isVisible()).toBe(false)
  await tab.keyboard.press('Enter')
  await tab.getByText('Deutsch').click()
  await tab.waitForURL(url('/de/docs#abk%C3%BChlen'))
  await expect.poll(() => isOnScreen(tab.locator('h2')), patiently).toBe(true)
})

test('a selection dragged out of the search box leaves it open, and a click outside closes it', async () => {
  const tab = await visit('/docs')
  await tab.keyboard.type('/cooling')
  const { x, y } = await boxOf(tab, 'dialog input')
  await tab.mouse.move(x + 100, y + 10)
  await tab.mouse.down()
  await tab.mouse.move(5, y + 10)
  await tab.mouse.up()
  expect(await tab.getByRole('dialog').isVisible()).toBe(true)
  await tab.mouse.click(5, y + 10)
  expect(await tab.getByRole('dialog').isVisible()).toBe(false)
})

test('a click or Enter enlarges only what is shown smaller than it is', async () => {
  const tab = await visit('/docs/pictures')
  const enlarged = tab.getByRole('dialog', { name: 'Enlarge' })
  await expect.poll(() => tab.locator('[data-zoom]').count(), patiently).toBe(2)
  await tab.getByAltText('Large').click()
  expect((await enlarged.locator('img').boundingBox()).width).toBeGreaterThan(1200)
  await tab.keyboard.press('Escape')
  await enlarged.waitFor({ state: 'detached' })
  await tab.getByRole('img', { name: 'Diagram' }).press('Enter')
  await enlarged.getByText('Stage11').click()
  await enlarged.waitFor({ state: 'detached' })
})
