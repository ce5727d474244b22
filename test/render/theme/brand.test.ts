import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { build } from '../../../src/index.ts'
import { loadSite } from '../../../src/platforms/load.ts'
import { judgeConfig } from '../../../src/site/config/validate.ts'
import { brief, findingsIn, siteOf } from '../../support/checks.ts'
import { built, svg } from '../../support/exports.ts'
import { makeSite, page, read, writeFiles } from '../../support/sites.ts'

const json = (value) => JSON.stringify(value, null, 2)
const splash = (body, fields = '') =>
  `---\npage_title: Kiln\ndescription: Fire things.\ntemplate: splash\n${fields}---\n\n${body}\n`
const pages = { 'content/docs/index.mdx': 'Start.', 'content/api/index.mdx': 'Calls.' }
const tabsOf = (html) => /<nav class="pd-header-links.*?<\/div>/.exec(html)[0].match(/(?<=>)[^<]+(?=<\/a>)/g)

describe('a branded site under a base path', () => {
  let file = (_name) => ''
  let out = ''
  beforeAll(async () => {
    const dir = siteOf({
      ...pages,
      'content/index.mdx': splash('<Hero title="Fire" image="/card.svg" />', 'image: /own.svg\n'),
      'old/content/index.mdx': splash('<Hero title="Fire" />'),
      'old/content/docs/index.mdx': page('Start'),
      'old/content/api/index.mdx': page('Calls'),
      ...Object.fromEntries(
        ['light', 'dark', 'card', 'own'].map((name) => [`public/${name}.svg`, svg(80, 20)]),
      ),
      'public/fonts/slab.woff2': 'slab',
      'public/count.js': '',
      'styles/site.css':
        "@import './colours.css';\n@font-face { src: url('/fonts/slab.woff2'), url(\"a b.woff2\") }",
      'styles/colours.css': '\uFEFF@import url(https://example.com/x.css);\r\n:root { --paper: #fdf6e3 }',
      'styles/a b.woff2': 'beside',
      'plumbdoc.config.json': json({
        title: 'Kiln',
        siteUrl: 'https://example.com/kiln',
        versions: [{ name: 'v1', dir: 'old' }],
        sections: [{ name: 'api', title: 'Reference' }],
        head: [
          { tag: 'script', attrs: { src: '/count.js', defer: true, 'data-site': 'a"b', async: false } },
          { tag: 'script', attrs: { src: '/_host/insights.js' } },
          { tag: 'script', content: 'track("</script>", 1 < 2)' },
        ],
        theme: {
          logo: { light: '/light.svg', dark: '/dark.svg', replacesTitle: true },
          image: '/card.svg',
          css: 'styles/site.css',
          links: [{ title: 'Source', href: 'https://example.com/source', icon: 'github' }],
          announcement: 'Read **[the news](/docs)** <script>x</script>',
          footer: { text: '© [Kiln](/api)', links: [{ title: 'Start', href: '/docs' }] },
        },
      }),
    })
    const result = await build({ dir })
    expect(result.report.findings).toEqual([])
    out = result.out
    file = (name) => read(out, name)
  })

  test.each(['index.html', 'docs.html', 'docs/v1.html', '404.html'])('%s has the brand', (name) => {
    const html = file(name)
    expect(html).toMatch(/<img src="\/kiln\/light.svg"[^>]*width="112"[^>]*\/><img src="\/kiln\/dark.svg"/)
    expect(html).toContain('<span class="visually-hidden">Kiln</span>')
    expect(html).toMatch(/aria-label="Source"[^>]*><svg/)
    expect(html).toContain('<strong><a href="/kiln/docs">the news</a></strong> &lt;script&gt;')
    expect(html).toMatch(/<footer class="pd-footer">.*href="\/kiln\/api">Kiln.*href="\/kiln\/docs">Start/)
    const head = html.split('</head>')[0]
    expect(head).toContain('<script src="/kiln/count.js" defer="" data-site="a&quot;b"></script>')
    expect(head).toContain('<script src="/_host/insights.js">')
    expect(head).toContain('<script>track("<\\/script>", 1 < 2)</script>')
  })

  test('every version has the sections in the order of the config, and no tab for the home page', () => {
    for (const name of ['docs.html', 'docs/v1.html'])
      expect(tabsOf(file(name))).toEqual(['Reference', 'Docs'])
  })

  test("a link preview has the page's own picture, or else the site's", () => {
    expect(file('index.html')).toContain('property="og:image" content="https://example.com/kiln/own.svg"')
    expect(file('docs.html')).toContain('property="og:image" content="https://example.com/kiln/card.svg"')
  })

  test('a splash page has one H1, and no page tree or contents', () => {
    expect(file('index.html').match(/<h1>.*?<\/h1>/g)).toEqual(['<h1>Fire</h1>'])
    expect(file('index.html')).toContain('<img src="/kiln/card.svg"')
    expect(file('index.html')).not.toMatch(/pd-tree|pd-contents|pd-pager/)
  })

  test('the style sheet holds its imports, and every file that it names is served', () => {
    const name = readdirSync(join(out, '_plumbdoc')).find((each) => each.startsWith('custom-'))
    const css = file(`_plumbdoc/${name}`)
    expect(css).toMatch(/^@import\s*"https:\/\/example.com\/x.css";.*#fdf6e3/s)
    const urls = [...css.matchAll(/url\(\/kiln\/(.*?)\)/g)].map(([, path]) => file(path))
    expect(urls).toEqual(['slab', 'beside'])
  })
})

test("the check follows the theme's links, each on its line", async () => {
  const dir = siteOf({
    ...pages,
    'content/index.mdx': splash(
      '<Hero title="A" image="/hero.png" />\n\n<Card href="/docs/x" icon="rockt" />',
      'image: /og.png\n',
    ),
    'footer.jsx': 'export default () => (\n  <Link className="a" href="/docs/legal">Legal</Link>\n)',
    'plumbdoc.config.json': json({
      theme: {
        logo: '/mark.svg',
        announcement: 'See [news](/docs#news).',
        footer: { text: '[Terms](/docs/terms)', links: [{ title: 'Gone', href: '/api/gone' }] },
        components: { Footer: './footer.jsx' },
      },
    }),
  })
  const findings = await findingsIn(dir)
  expect(findings.map(brief).sort()).toEqual([
    'broken-anchor plumbdoc.config.json:4',
    'broken-link content/index.mdx:10',
    'broken-link footer.jsx:2',
    'broken-link plumbdoc.config.json:10',
    'broken-link plumbdoc.config.json:6',
    'invalid-prop content/index.mdx:10',
    'missing-asset content/index.mdx:5',
    'missing-asset content/index.mdx:8',
    'missing-asset plumbdoc.config.json:3',
  ])
  expect(findings.find(({ rule }) => rule === 'invalid-prop').suggestion).toContain('rocket')
})

test.each([
  [
    { theme: { logo: { light: '/a.svg', drak: '/b.svg' } } },
    'unknown key "theme.logo.drak"; did you mean "dark"?',
  ],
  [
    { theme: { links: [{ title: 'A', href: '/', icon: 'githib' }] } },
    'names no icon; did you mean "github"?',
  ],
  [{ theme: { components: { Foter: './a.jsx' } } }, 'did you mean "Footer"?'],
  [{ head: [{ tag: 'meta', content: 'x' }] }, 'cannot have content'],
])('the config %j is refused', (config, message) => {
  expect(judgeConfig(config)).toMatchObject([
    { key: expect.any(String), message: expect.stringContaining(message) },
  ])
})

// The command, because its bundle holds another copy of the theme than `plumbdoc/theme` does.
test("a site's own parts wrap the defaults, know the page, and are rendered again when they change", async () => {
  const names = ['Head', 'Header', 'Footer', 'PageFooter', 'Home', 'NotFound']
  const parts = `import * as theme from 'plumbdoc/theme'
const { Link, usePage, useSite } = theme
export const Head = () => <><theme.Head /><meta name="owner" content={usePage().frontMatter.owner} /></>
export const Header = () => <theme.Header><Link href="/api">Calls of {useSite().title}</Link></theme.Header>
export const Footer = () => <footer>At {usePage().url}</footer>
export const PageFooter = () => <theme.PageFooter>End of {usePage().title}</theme.PageFooter>
export const Home = () => <><theme.Home />Own home</>
export const NotFound = () => <h1>Lost</h1>`
  const dir = siteOf({
    ...pages,
    'content/docs/index.mdx': page('Start').replace('\n---', '\nowner: Potters\n---'),
    'parts.jsx': parts,
    'plumbdoc.config.json': json({
      title: 'Kiln',
      basePath: '/kiln',
      lang: 'de',
      theme: { components: Object.fromEntries(names.map((name) => [name, './parts.jsx'])) },
    }),
  })
  const { file } = await built(dir)
  expect(file('docs.html')).toMatch(
    /<title>Start \| Kiln<.*content="Potters".*<\/head>.*href="\/kiln\/api">Calls of Kiln.*"Suchen".*End of Start.*At \/kiln\/docs</s,
  )
  expect(file('index.html')).toMatch(/Jetzt lesen.*Own home/)
  expect(file('404.html')).toContain('<main id="Content"><h1>Lost</h1></main>')

  writeFiles(dir, { 'parts.jsx': parts.replace('End of', 'After') })
  expect((await built(dir)).file('docs.html')).toContain('After Start')
})

test('a part that throws stops the build, and is named', async () => {
  const dir = siteOf({
    ...pages,
    'footer.jsx': 'export default () => <p>{missing.name}</p>',
    'plumbdoc.config.json': json({ theme: { components: { Footer: './footer.jsx' } } }),
  })
  await expect(build({ dir })).rejects.toThrow(
    /footer.jsx: Footer cannot be rendered: missing is not defined/,
  )
  expect(existsSync(join(dir, 'out/docs.html'))).toBe(false)
})

test('the contents list shows a formula as the heading does', async () => {
  const { out } = await build({
    dir: makeSite({ 'README.md': '# A\n\n## The $\\alpha$ <5 setting' }),
    layout: 'github',
  })
  const [entry] = /<ol id="Contents".*?<\/ol>/.exec(read(out, 'index.html'))
  expect(entry).toMatch(/The <math.*α.*<\/math> &lt;5 setting/)
})

test('a section that the config names and the site lacks gets a note', async () => {
  const dir = siteOf({ ...pages, 'plumbdoc.config.json': json({ sections: [{ name: 'doc' }] }) })
  expect((await loadSite({ dir })).notes).toEqual([expect.stringContaining('did you mean docs?')])
})
