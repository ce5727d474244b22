import { expect, test } from 'vitest'
import { articleOf, errorsOf, links, moved } from './generator-sites.ts'

const docs = 'src/content/docs'
const site = (pages, { astro = '', options = '', files = {} } = {}) => ({
  'astro.config.mjs': `import starlight from '@astrojs/starlight'\nimport blog from 'starlight-blog'\nexport default defineConfig({\n  ${astro}integrations: [starlight({ ${options} })],\n})\n`,
  ...Object.fromEntries(
    Object.entries({ 'index.md': '', ...pages }).map(([path, text]) => [`${docs}/${path}`, text]),
  ),
  ...files,
})

test('a link is a URL, which starts below its page and names no file', async () => {
  const pages = {
    'Kilns/Big One.md': links('../small/', '/tiny', './small', 'small.md'),
    'Kilns/small.md': '',
    'x.md': '---\nslug: tiny\n---\n',
  }
  const files = { 'src/pages/[...slug].md.ts': '' }
  expect(await errorsOf(site(pages, { files }))).toEqual(['broken-link ./small', 'broken-link small.md'])
})

test('a link that forgets the base is broken, and one to another site on the host is not', async () => {
  const pages = { 'a.md': links('/kiln/a/', '/a/', '/shop/') }
  expect(await errorsOf(site(pages, { astro: "base: '/kiln/', " }))).toEqual(['broken-link /a/'])
})

test('an image starts from the file in Markdown and in an import, and from the URL in HTML', async () => {
  const text =
    'import flame from \'~/assets/b.svg\'\n\n![A](../../assets/a.svg) <Image src={flame} alt="B" /> <img src="./c.svg" alt="C" />'
  const files = { 'src/assets/a.svg': '<svg/>', 'src/assets/b.svg': '<svg/>' }
  expect(await errorsOf(site({ 'a.mdx': text, 'c.svg': '<svg/>' }, { files }))).toEqual([
    'missing-asset ./c.svg',
  ])
})

test("code, plugins and the host add routes, and a language falls back on the default's pages", async () => {
  const pages = { 'en/a.md': links('/shop/big/#x', '/blog/first/', '/old/x', '/de/a/', '/a/', '/de/b/') }
  const options = "defaultLocale: 'en', locales: { en: {}, de: {} }, plugins: [blog()], sidebar: ['a']"
  const files = { 'src/pages/shop/[kiln].astro': '', 'public/_redirects': '/old/* /en/a/\n/* /404 404\n' }
  expect(await errorsOf(site(pages, { options, files }))).toEqual(['broken-link /a/', 'broken-link /de/b/'])
})

test("a page is open only if a component's code may write anchors", async () => {
  const page = (name) => `import Part from '../../${name}.astro'\n\n<Part />\n\n${links(`#in-${name}`)}`
  const files = { 'src/list.astro': '<h2 id={name}>{name}</h2>', 'src/price.astro': '<b>1</b>' }
  expect(await errorsOf(site({ 'a.mdx': page('list'), 'b.mdx': page('price') }, { files }))).toEqual([
    'broken-anchor #in-price',
  ])
})

test('a tag may hold a list in MDX, and may stay open in plain Markdown', async () => {
  const pages = {
    'a.mdx': '<span>\n  - one\n  - two\n</span>',
    'b.md': '<div class="a">\n\nText.',
    'c.mdx': '<Aside>\n\nText.',
  }
  expect(await errorsOf(site(pages))).toEqual(['unclosed-tag Aside'])
})

test('its components become ours', async () => {
  const text =
    '---\ntitle: Fire\n---\n:::caution[Hot]\nGloves.\n:::\n\n<Tabs>\n<TabItem label="Gas">Light it.</TabItem>\n</Tabs>\n\n<LinkCard title="Home" href="/" description="Back." />\n\n<Own>Kept.</Own>'
  const html = await articleOf(site({ 'a.mdx': text }), 'a.html')
  for (const part of ['id="_top"', 'Gloves.', '>Gas<', 'pd-card-title"><a href="/">Home', 'Back.', 'Kept.'])
    expect(html).toContain(part)
  expect(html).not.toMatch(/:::|TabItem|Own/)
})

test('a move follows the sidebar, and keeps every old URL alive', async () => {
  const first = await moved(
    site({ 'a.md': '' }, { options: "sidebar: [{ slug: 'a' }]" }),
    `${docs}/a.md`,
    `${docs}/B c.md`,
  )
  expect(first.text('astro.config.mjs')).toContain(
    "  redirects: {\n    '/a': '/b-c/'\n  },\n  integrations: [starlight({ sidebar: [{ slug: 'b-c' }]",
  )
  const files = site({ 'a.md': '', 'x.md': links('/old/') }, { astro: "redirects: { '/old/': '/a/' }, " })
  const second = await moved(files, `${docs}/a.md`, `${docs}/b.md`)
  expect(second.text('astro.config.mjs')).toContain("redirects: { '/a': '/b/', '/old/': '/b/' }")
  expect(await errorsOf(second.dir)).toEqual([])
  await expect(moved(files, `${docs}/a.md`, `${docs}/old.md`)).rejects.toThrow(
    'remove the redirect from /old first',
  )
})

test('a page with a slug keeps its URL and its entry when it moves', async () => {
  const files = site({ 'a.md': '---\nslug: own\n---\n' }, { options: "sidebar: ['own']" })
  const { text } = await moved(files, `${docs}/a.md`, `${docs}/b.md`)
  expect(text('astro.config.mjs')).toBe(files['astro.config.mjs'])
})
