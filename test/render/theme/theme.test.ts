import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { english } from '../../../components/kit/messages.ts'
import { accentCss } from '../../../src/render/theme/accent.ts'
import { createTheme } from '../../../src/render/theme/create-theme.tsx'
import { homeView, landingView, notFoundView } from '../../../src/render/theme/generated-pages.ts'
import { pageNode, pageView, sectionView, siteView } from './views.ts'

const section = sectionView([pageNode('/docs/a')])
const render = (page = {}, site = {}) =>
  createTheme(siteView([section], site)).renderPage(pageView(section, '/docs/a', page))
const homeOf = (site) => createTheme(site).renderPage(homeView(site, []))

test("writers' text stays text", () => {
  const text = '"><b>%%article%% $& $1'
  const link = { title: text, href: '/x' }
  const html = render(
    {
      title: text,
      description: text,
      articleHtml: '<p>%%sidebar%% once</p>',
      contents: [{ id: text, text, depth: 2 }],
      breadcrumbs: [link],
      next: link,
      outdated: { label: text, latestHref: '/x' },
    },
    { title: text, theme: { links: [link] }, messages: { ...english, menu: text } },
  )
  expect(html).not.toContain('<b>')
  expect(html.split('<p>%%sidebar%% once</p>')).toHaveLength(2)
  expect(html).toContain('<h1>&quot;&gt;&lt;b&gt;%%article%% $&amp; $1</h1>')
})

test('generated pages refer to the files that the theme has, and no others', () => {
  const site = siteView([section], { basePath: '/b', extraCss: 'a{}' })
  const theme = createTheme(site, { previewScript: '/x.js' })
  const pages = [homeView(site, []), notFoundView(site, [], ''), landingView(site, [], section)].map(
    theme.renderPage,
  )
  const named = pages.flatMap((html) =>
    [...html.matchAll(/"\/b\/(_plumbdoc\/[^"]+)"/g)].map((match) => match[1]),
  )
  expect(new Set(named)).toEqual(new Set(theme.files.keys()))
  for (const html of pages) {
    expect(html).not.toMatch(/undefined/)
    expect(html).toContain('src="/x.js"')
  }
})

test('canonical and Open Graph tags name the latest page in full', () => {
  const html = render({ canonicalHref: '/docs/b', description: 'About' }, { origin: 'https://example.com' })
  expect(html).toContain('<link rel="canonical" href="https://example.com/docs/b"/>')
  expect(html).toContain('<meta property="og:url" content="https://example.com/docs/b"/>')
  expect(html).toContain('<meta property="og:description" content="About"/>')
})

test("the 404 page's redirect script comes first, and survives a closing tag in a rule", () => {
  const html = render(notFoundView(siteView([section]), [], '"</script><!--"'))
  expect(runInNewContext(/<script>(.*?)<\/script>/s.exec(html)[1])).toBe('</script><!--')
})

test('a logo stands before the title', () => {
  expect(render({}, { theme: { links: [], logo: { light: { href: '/logo.svg' } } } })).toMatch(
    /class="pd-brand brand"[^>]*><img src="\/logo.svg"/,
  )
})

test('a page lists a bounded number of sections, its own among them', () => {
  const sections = Array.from({ length: 500 }, (_, n) => sectionView([], { name: `s${n}`, href: `/s${n}` }))
  const html = createTheme(siteView(sections)).renderPage(pageView(sections[400], '/s400'))
  expect(html.match(/<a href="\/s\d+"/g)).toHaveLength(41)
  expect(html).toContain('<a href="/s400" aria-current="true">')
})

test('a lone page outside every section is listed last, under its own title', () => {
  const loose = sectionView([pageNode('/legal', 'Legal')], { name: '', title: 'Overview', href: '/legal' })
  const home = homeOf(siteView([loose, section]))
  expect(home).toContain('<a href="/docs">Docs</a><a href="/legal">Legal</a>')
  expect(home).toContain('href="/docs">Start reading')
})

test('an accent is darkened or lightened only where text needs it', () => {
  expect(accentCss('#ff0')).toMatch(/--ornament:#ffff00;--accent-light:#6.6.00;--accent-dark:#ffff00/)
  expect(accentCss('#000080')).toMatch(/--accent-light:#000080;--accent-dark:#9.9.ff/)
})

const ofProduct = (product, name, more = {}) =>
  sectionView([pageNode(`/${product}/${name}/a`)], {
    product,
    name,
    title: name,
    href: `/${product}/${name}`,
    ...more,
  })
const products = [
  ofProduct('kiln', 'docs', { searchVersion: 'kiln' }),
  ofProduct('kiln', 'api'),
  ofProduct('loom', 'docs'),
  ofProduct('loom', 'docs', { version: 'v1', href: '/loom/docs/v1' }),
]

test("a page lists its own product's sections, and the products", () => {
  const html = createTheme(siteView(products)).renderPage(pageView(products[0], '/kiln/docs/a'))
  const hrefsIn = (part) => part.exec(html)[0].match(/(?<=href=")[^"]+/g)
  expect(hrefsIn(/<nav class="pd-header-links header-links".*?<\/nav>/)).toEqual(['/kiln/docs', '/kiln/api'])
  expect(hrefsIn(/>Product<.*?<\/details>/)).toEqual(['/kiln/docs', '/loom/docs'])
  expect(html).toContain('data-index="/_pagefind/versions/kiln/"')
})

test('the home page groups the latest sections by product', () => {
  const home = homeOf(siteView(products))
  expect(home.match(/(?<=<h2>)\w+|(?<=<h3><a href=")[^"]+/g)).toEqual([
    'kiln',
    '/kiln/docs',
    '/kiln/api',
    'loom',
    '/loom/docs',
  ])
})

test('a sidebar is prepared when its section is first used', () => {
  const theme = createTheme(siteView(products))
  const sidebars = () => [...theme.files.keys()].filter((file) => file.includes('/nav-'))
  expect(sidebars()).toEqual([])
  expect(theme.renderPage(pageView(products[2], '/loom/docs/a'))).toContain(
    '/loom/docs/a" aria-current="page"',
  )
  expect(sidebars()).toHaveLength(1)
})
