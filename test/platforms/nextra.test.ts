import { expect, test } from 'vitest'
import { articleOf, errorsOf, links, moved, placesOf } from './generator-sites.ts'

const site = (files, config = '') => ({
  'next.config.ts': `import nextra from 'nextra'\nexport default nextra({})({ ${config} })\n`,
  ...files,
})

test('trailingSlash decides where a relative link starts', async () => {
  const files = { 'content/a.mdx': links('./b.mdx', '../b'), 'content/b.mdx': '' }
  const deeper = Object.fromEntries(
    Object.entries(files).map(([path, text]) => [path.replace('/', '/x/'), text]),
  )
  expect(await errorsOf(site(deeper))).toEqual(['broken-link ../b'])
  expect(await errorsOf(site(deeper, 'trailingSlash: true'))).toEqual(['broken-link ./b.mdx'])
})

test("the app's other routes, its rewrites and a folder that is filled later are unknown", async () => {
  const files = {
    'src/content/a.mdx': links('/shop/big', '/status/now', '/api/kiln', '/eu', '/gone'),
    'src/content/api/_meta.js': "export default { kiln: 'Kiln' }",
    'src/app/[[...mdxPath]]/page.tsx': '',
    'src/app/(store)/shop/[kiln]/page.tsx': '',
  }
  const config =
    "rewrites: () => [{ source: '/status/:path*' }], redirects: () => [{ source: '/eu', destination: '/', has: [] }]"
  expect(await errorsOf(site(files, config))).toEqual(['broken-link /gone'])
})

test("a link without a language leads to the reader's own", async () => {
  const files = {
    'content/en/a.mdx': '## Heat',
    'content/de/a.mdx': '## Hitze',
    'content/de/b.mdx': links('/a#hitze', '/en/a#heat', '/en/b'),
  }
  expect(await errorsOf(site(files, "i18n: { locales: ['en', 'de'], defaultLocale: 'en' }"))).toEqual([
    'broken-link /en/b',
  ])
})

test('tabs and summaries share the counter of headings, in version 4 only', async () => {
  const text = `## Gas\n\n<Tabs items={['Gas']}>\n<Tabs.Tab>x</Tabs.Tab>\n</Tabs>\n\n<details>\n<summary>Why not</summary>\n</details>\n\n${links('#gas-1', '#why-not')}`
  expect(await errorsOf(site({ 'app/page.mdx': text }))).toEqual([])
  expect(await errorsOf(site({ 'pages/index.mdx': text }))).toEqual([
    'broken-anchor #gas-1',
    'broken-anchor #why-not',
  ])
})

test('a key of the global _meta that names nothing is reported at that key', async () => {
  const meta =
    "export default {\n  docs: { title: <b>Docs</b>, items: { a: '', gone: '' } },\n  shop: { href: 'https://example.com' },\n}\n"
  expect(await placesOf(site({ 'app/_meta.global.tsx': meta, 'app/docs/a/page.mdx': '' }))).toEqual([
    'gone app/_meta.global.tsx:2:47',
  ])
})

test('its components become ours', async () => {
  const text =
    '<Callout type="error">Hot.</Callout>\n\n<Tabs items={["Gas"]}>\n  <Tabs.Tab>Light it.</Tabs.Tab>\n</Tabs>\n\n<FileTree>\n  <FileTree.Folder name="kiln">\n    <FileTree.File name="a.hcl" />\n  </FileTree.Folder>\n</FileTree>'
  const html = await articleOf(site({ 'content/a.mdx': text }), 'a.html')
  for (const part of ['danger', '>Gas<', 'Light it.', 'a.hcl']) expect(html).toContain(part)
})

test('a move renames a key or takes it out, and adds a redirect to a list that is written out', async () => {
  const files = {
    'content/_meta.js': "export default {\n  a: 'A',\n  b: { title: 'B' },\n}\n",
    'content/a.mdx': '',
    'content/b.mdx': '',
  }
  const renamed = await moved(
    site(files, 'async redirects() { return [] }'),
    'content/a.mdx',
    'content/a-b.mdx',
  )
  expect(renamed.text('content/_meta.js')).toBe("export default {\n  'a-b': 'A',\n  b: { title: 'B' },\n}\n")
  expect(renamed.text('next.config.ts')).toContain(
    "return [{ source: '/a', destination: '/a-b', permanent: true }]",
  )
  const left = await moved(site(files), 'content/a.mdx', 'content/deep/a.mdx')
  expect(left.text('content/_meta.js')).toBe("export default {\n  b: { title: 'B' },\n}\n")
  expect(left.notes).toEqual(['The old URL /a will break: add a redirect to next.config.ts by hand.'])
})

test('code in braces is left out, and a heading that holds some has an unknown id', async () => {
  const text = `## Fire {name}\n\nIt takes {hours} hours.\n\n{kilns.map((kiln) => (\n  <Card href={kiln.url} />\n))}\n\n<>Kept.</>\n\n${links('#fire-big')}`
  const html = await articleOf(site({ 'content/a.mdx': text }), 'a.html')
  expect(await errorsOf(site({ 'content/a.mdx': text }))).toEqual([])
  expect(html).toContain('It takes … hours.')
  expect(html).toContain('Kept.')
  expect(html).not.toMatch(/kilns|&lt;/)
})

test('is known by its _meta when a package wraps it, whose settings are then unknown', async () => {
  const files = {
    'next.config.ts': 'export default withDocs({})',
    'content/_meta.js': 'export default {}',
    'content/a.mdx': `<Own />\n\n${links('/gone')}`,
  }
  expect([await errorsOf(files), await errorsOf(files, 'warning')]).toEqual([[], ['broken-link /gone']])
})
