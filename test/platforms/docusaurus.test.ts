import { expect, test } from 'vitest'
import { loadSite } from '../../src/platforms/load.ts'
import { findingsIn } from '../support/checks.ts'
import { exportOf, faultsIn, outlineOf } from '../support/platforms.ts'
import { makeSite } from '../support/sites.ts'

const configWith = (docs = '') =>
  `import { themes } from 'not-installed'\nthrow new Error('ran')\nexport default { title: 'Acme', baseUrl: '/', trailingSlash: true, presets: [['classic', { docs: { ${docs} } }]] }\n`
const site = (files) => makeSite({ 'docusaurus.config.ts': configWith(), ...files })

test('URLs and the sidebar follow number prefixes, ids, slugs and categories', async () => {
  const dir = site({
    'docs/02-setup/README.md': '',
    'docs/02-setup/_category_.yml': 'label: Set up\n',
    'docs/02-setup/a.md': '---\nid: linux\n---\n',
    'docs/01-intro.md': '---\nslug: /\n---\n',
    'docs/1.9-notes.md': '',
    'docs/_part.md': '',
    'docs/soon.md': '---\ndraft: true\n---\n',
  })
  const { latest, title } = await loadSite({ dir })
  expect(title).toBe('Acme')
  expect(outlineOf(latest.sections[0].nav)).toEqual(['', { 'Set up': ['setup', 'setup/linux'] }, '1.9-notes'])
  expect(latest.pages).toHaveLength(4)
})

test('a value that cannot be read as data gets one note that names its key', async () => {
  const dir = site({ 'docusaurus.config.ts': configWith('routeBasePath: choose()'), 'docs/a.md': '' })
  const { notes, pages } = await loadSite({ dir })
  expect(notes).toEqual([expect.stringContaining('routeBasePath')])
  expect(pages[0].route).toBe('/docs/a')
})

const faulty = {
  'docusaurus.config.ts': configWith("sidebarPath: './sidebars.js'"),
  'sidebars.js': "module.exports = {\n  docs: ['a', { Größe: ['gone'] }],\n}\n",
  'docs/x/_category_.json': '{\n  "label": "Ä"\n}\n',
  'docs/a.md':
    "import Main from '!!raw-loader!./main.tf'\nimport CodeBlock from '@theme/CodeBlock'\nimport Part from './x/_part.mdx'\n\n## Größe {#size}\n\n<Part />\n\n<CodeBlock language=\"hcl\">{Main}</CodeBlock>\n\n[a](#size) [b](../b/) [c](/blog/post) [d](./b.md#item) [e](#größe)\n",
  'docs/b.md': '- `item` has no anchor\n',
  'docs/x/_part.mdx': '[a](../b.md) [b](./b.md)\n',
  'docs/main.tf': 'a = 1\nb = = 2\n',
}

test('links, sidebar ids and imported examples are checked where they are written', async () => {
  expect(
    (await findingsIn(makeSite(faulty))).map(({ rule, file, line }) => `${rule} ${file}:${line}`),
  ).toEqual([
    'broken-anchor docs/a.md:11',
    'broken-anchor docs/a.md:11',
    'hcl-syntax docs/main.tf:2',
    'broken-link docs/x/_part.mdx:1',
    'nav-missing-page sidebars.js:2',
  ])
})

test.each([
  ['a byte-order mark and CRLF', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
])('files saved with %s give the same findings', async (_name, save) => {
  const saved = Object.fromEntries(Object.entries(faulty).map(([file, text]) => [file, save(text)]))
  expect(await findingsIn(makeSite(saved))).toEqual(await findingsIn(makeSite(faulty)))
})

test("admonitions, tabs and fences are shown, and a site's own component keeps its children", async () => {
  const dir = site({
    'docs/a.mdx':
      'import Tabs from \'@theme/Tabs\'\nimport TabItem from \'@theme/TabItem\'\nimport Card from \'@site/src/Card\'\n\n::::tip[Outer]\n\n:::danger Inner\nHot.\n:::\n\n::::\n\n<Tabs>\n<TabItem value="a" label="Linux">One</TabItem>\n</Tabs>\n\n<Card>Kept</Card>\n\n<!-- private -->\n\n```hcl title="main.tf"\na = 1\n```\n',
  })
  expect(await faultsIn(dir)).toEqual([])
  const article = (await exportOf(dir)).article('docs/a.html')
  expect(article).toMatch(/Outer.*Inner.*Hot\..*Linux.*One.*Kept.*main\.tf/s)
  expect(article).not.toMatch(/:::|private|@theme/)
})
