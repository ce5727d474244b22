import { expect, test } from 'vitest'
import { articleOf, errorsOf, links, moved } from './generator-sites.ts'

const site = (pages, files = {}, options = '') => ({
  'next.config.mjs': 'export default withMDX({})',
  'source.config.ts':
    "import { defineDocs, defineCollections } from 'fumadocs-mdx/config'\nexport const docs = defineDocs()\nexport const posts = defineCollections({ type: 'doc', dir: 'content/posts' })",
  'lib/source.ts': `import { loader } from 'fumadocs-core/source'\nimport { docs, posts } from '@/.source'\nimport { i18n, route } from '@/lib/shared'\nexport const a = loader({ baseUrl: route, source: docs.toFumadocsSource(), ${options} })\nexport const b = loader(toSource(posts), { baseUrl: '/news' })`,
  'lib/shared.ts':
    "export const route = '/docs'\nexport const i18n = defineI18n({ defaultLanguage: 'en', languages: Object.keys({ en: 1, de: 2 }) })",
  'app/docs/[[...slug]]/page.tsx': '',
  ...Object.fromEntries(Object.entries(pages).map(([path, text]) => [`content/docs/${path}`, text])),
  ...files,
})

test("each collection is served at its loader's base, beside the app's own pages", async () => {
  const files = { 'content/posts/first.mdx': '', 'app/news/[slug]/page.tsx': '', 'app/terms/page.mdx': '' }
  const pages = { 'a.mdx': links('/news/first', '/terms', '/news/second', '/posts/first') }
  expect(await errorsOf(site(pages, files))).toEqual(['broken-link /news/second', 'broken-link /posts/first'])
})

test('a link names a file only where the app resolves such links', async () => {
  const pages = { 'a.mdx': links('./(more)/b.mdx'), '(more)/b.mdx': '' }
  expect(await errorsOf(site(pages))).toEqual(['broken-link ./(more)/b.mdx'])
  expect(
    await errorsOf(site(pages, { 'app/docs/[[...slug]]/page.tsx': 'createRelativeLink(source, page)' })),
  ).toEqual([])
})

test('a translation is served below its language, which falls back on the default', async () => {
  const pages = {
    'a.mdx': '## Heat',
    'a.de.mdx': '## Hitze',
    'c.mdx': '',
    'b.de.mdx': links('/docs/a#hitze', '/en/docs/a#heat', '/de/docs/c', '/en/docs/b'),
  }
  expect(await errorsOf(site(pages, {}, 'i18n'))).toEqual(['broken-link /en/docs/b'])
})

test('an include takes a part of a file, and a type table has an id for each row', async () => {
  const text = `<include cwd>\n  parts.mdx#one\n</include>\n\n<TypeTable id="kiln" type={{ heat: { type: 'number' } }} />\n\n${links('#one', '#kiln-heat', '#two')}`
  expect(await errorsOf(site({ 'a.mdx': text }, { 'parts.mdx': '## One\n\n## Two\n' }))).toEqual([
    'broken-anchor #two',
  ])
})

test('its components and fences become ours', async () => {
  const text =
    '```sh tab="Gas"\nlight\n```\n\n```sh tab="Wood"\nstack\n```\n\n<Accordions>\n<Accordion title="Why" id="why">Heat.</Accordion>\n</Accordions>\n\n<include meta=\'title="a.hcl"\'>./a.hcl</include>'
  const html = await articleOf(site({ 'a.mdx': text, 'a.hcl': 'heat = 1' }), 'docs/a.html')
  for (const part of ['>Gas<', '>Wood<', '<summary>Why</summary>', 'id="why"', 'a.hcl'])
    expect(html).toContain(part)
})

test('a name in meta.json that matches nothing is a warning, and the others follow a move', async () => {
  const files = site({
    'meta.json': '{ "pages": ["a", "...kilns", "gone", "[B](/docs/kilns/b)"] }',
    'a.mdx': '',
    'kilns/b.mdx': '',
  })
  expect(await errorsOf(files, 'warning')).toEqual(['nav-missing-page gone'])
  const page = await moved(files, 'content/docs/a.mdx', 'content/docs/kilns/c.mdx')
  expect(page.text('content/docs/meta.json')).toContain('["kilns/c", ')
  const folder = await moved(files, 'content/docs/kilns', 'content/docs/ovens')
  expect(folder.text('content/docs/meta.json')).toBe(
    '{ "pages": ["a", "...ovens", "gone", "[B](/docs/ovens/b)"] }',
  )
})

test('finds a loader outside lib, and a collection inside another', async () => {
  const {
    'lib/source.ts': loaders,
    'source.config.ts': config,
    ...files
  } = site({ 'a.mdx': links('/news/first', '/docs/posts/first'), 'posts/first.mdx': '' })
  const elsewhere = {
    'loaders/pages.ts': loaders,
    'source.config.ts': config.replace('content/posts', 'content/docs/posts'),
  }
  expect(await errorsOf({ ...files, ...elsewhere })).toEqual(['broken-link /docs/posts/first'])
})

test('a fence closes however far in its end stands', async () => {
  expect(await errorsOf(site({ 'a.mdx': `\`\`\`txt\nkiln\n      \`\`\`\n\n${links('/gone')}` }))).toEqual([
    'broken-link /gone',
  ])
})
