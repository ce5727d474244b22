// How Docusaurus reads a page's Markdown.
import { expect, test } from 'vitest'
import { brief, findingsIn } from '../support/checks.ts'
import { exportOf, faultsIn } from '../support/platforms.ts'
import { makeSite } from '../support/sites.ts'

const site = (files, config = '') =>
  makeSite({ 'docusaurus.config.js': `export default { presets: ['classic'], ${config} }`, ...files })
const pages = (texts) =>
  Object.fromEntries(texts.map((text, index) => [`docs/${index}.md`, `Intro.\n\n${text}\n`]))
const targetsIn = async (dir) => (await findingsIn(dir)).map(({ target }) => target)

const refused = [
  'Wait <5 ms.',
  'Send {a: 1, b: 2}.',
  'One<br>two.',
  'See <https://example.com>.',
  'In /{tenant}/log.',
]

test('a page that MDX 3 refuses is reported on its line, and is still built', async () => {
  const dir = site(pages(refused))
  expect((await findingsIn(dir)).map(brief)).toEqual(
    refused.map((_, index) => `mdx-syntax docs/${index}.md:3`),
  )
  expect((await exportOf(dir)).article('docs/0.html')).toContain('5 ms')
})

test('what Docusaurus adds to MDX, and tags that only HTML would close early, are accepted', async () => {
  const accepted = [
    '<!-- a < b\n\n{ -->\n\n## Wait {#wait}\n\n## Slip {#slip]',
    ':::tip[Mind]{.wide}\n\na < b\n\n:::',
    '<p>Needs: <ul><li>clay</li></ul></p>',
    "import n from './n.js'\n\n{n} of {frontMatter.total}, {Math.PI}",
    'So $a_{i} <b$ holds, as $$\\text{if $a$ is odd}$$.',
  ]
  expect(await faultsIn(site(pages(accepted), "x: require('remark-math')"))).toEqual([])
})

test.each([
  ['it reads .md as CommonMark', {}, "markdown: { format: 'detect' }"],
  ['it rewrites pages first', {}, 'markdown: { preprocessor: (page) => page }'],
  ['it runs Docusaurus 2', { 'package.json': '{ "dependencies": { "@docusaurus/core": "^2.4.1" } }' }, ''],
])('a site is not held to MDX 3 when %s', async (_name, files, config) => {
  expect(await faultsIn(site({ ...pages(refused), ...files }, config))).toEqual([])
})

test('::: at the end of a sentence is reported', async () => {
  const dir = site(pages([':::note\n\nWear gloves. :::\n\n## Next']))
  expect(await findingsIn(dir)).toMatchObject([{ rule: 'unclosed-tag', line: 5, column: 14 }])
})

test('anchors are those that Docusaurus gives', async () => {
  const dir = site({
    'docs/_part.md': '## Flags\n',
    'docs/a.md': `import Part from './_part.md'\n\n# Title\n\n## Flags\n\n<Part />\n\n## A key:value pair\n\n## B\\:c\n
[a](#flags) [b](#a-key-pair) [c](#bc) [d](#title) [e](#flags-1) [f](#a-keyvalue-pair)\n`,
  })
  expect(await targetsIn(dir)).toEqual(['#title', '#flags-1', '#a-keyvalue-pair'])
  const article = (await exportOf(dir)).article('docs/a.html')
  for (const id of ['title', 'flags-1', 'a-key-pair', 'a-keyvalue-pair'])
    expect(article).toContain(`id="${id}"`)
})

test('magic comments mark lines and are not shown, and a mistake below one keeps its line', async () => {
  const code = '```yaml\n# highlight-next-line\na: 1\n# wrong\nb: 2\n  c: 3\n```'
  const dir = site(pages([code]), "themeConfig: { prism: { magicComments: [{ line: 'wrong' }] } }")
  expect((await findingsIn(dir)).map(brief)).toEqual(['yaml-syntax docs/0.md:8'])
  const article = (await exportOf(dir)).article('docs/0.html')
  expect(article).not.toMatch(/highlight-next|wrong/)
  expect(article.match(/marked/g)).toHaveLength(2)
})

test('a line that a magic comment marks as removed is no part of the example', async () => {
  const config = "themeConfig: { prism: { magicComments: [{ line: 'diff-remove' }, { line: 'diff-add' }] } }"
  expect(
    await faultsIn(site(pages(['```yaml\n# diff-remove\na: 1\n# diff-add\na: 2\n```']), config)),
  ).toEqual([])
})

test('pathname:// is not checked, and is not published', async () => {
  const dir = site({
    ...pages(['[a](pathname:///plan.zip) [b](pathname:///docs/app/)']),
    'static/plan.zip': '',
  })
  expect(await faultsIn(dir)).toEqual([])
  expect((await exportOf(dir)).article('docs/0.html')).toMatch(/href="\/plan.zip".*href="\/docs\/app\/"/)
})

test('constants and front matter are filled in as text', async () => {
  const dir = site({
    'docs/a.md':
      "---\nkind: gas\n---\n\nexport const size = '<b>*4*'\n\nA {frontMatter.kind} kiln, {size}, `{size}`.\n",
  })
  expect((await exportOf(dir)).article('docs/a.html')).toMatch(
    /A gas kiln, (?:&lt;|&#x3C;)b(?:>|&gt;)\*4\*, <code>\{size\}/,
  )
})

test('a partial is shown with its props, however its import and its tag are laid out', async () => {
  const dir = site({
    'docs/_get.md': 'Get {props.tool}.\n',
    'docs/a.md': `import Tabs from '@theme/Tabs'; import Get from './\\_get.md'\n\n<Get tool="C#" />\n\n<Get\n  tool='awl'\n/>\n
<Tabs>\n  <TabItem value="a"><Get tool="saw" /></TabItem>\n</Tabs>\n`,
  })
  expect(await faultsIn(dir)).toEqual([])
  expect((await exportOf(dir)).article('docs/a.html')).toMatch(/Get C#\..*Get awl\..*Get saw\./s)
})

test('components give anchors, and one whose code may write ids leaves them unknown', async () => {
  const using = (name) => `import Own from '@site/src/${name}'\n\n<Own />\n\n[a](#${name})`
  const dir = site({
    'src/table.js': 'export default ({ name }) => <tr id={name} />',
    'src/rule.js': 'export default () => <hr />',
    ...pages([
      using('table'),
      using('rule'),
      `import Link from '@docusaurus/Link'\n\n<Heading as="h2" id="a">A</Heading>\n\n<Link id="b" /> <Link to="#a">a</Link> [b](#b) [c](#c)`,
    ]),
  })
  expect(await targetsIn(dir)).toEqual(['#rule', '#c'])
})

test('a remark plugin may add components, and one that rewrites links makes dead ones warnings', async () => {
  const config = "presets: [['classic', { docs: { remarkPlugins: [require('./remark-own')] } }]]"
  const severities = async (code) =>
    (
      await findingsIn(site({ ...pages(['<Own /> [a](./gone.md) {name}']), 'remark-own.js': code }, config))
    ).map(({ rule, severity }) => `${severity} ${rule}`)
  expect(await severities('module.exports = () => {}')).toEqual(['error broken-link'])
  expect(await severities('module.exports = () => (node) => { node.url = "" }')).toEqual([
    'warning broken-link',
  ])
})

test('imports are found as the bundler finds them, and those from packages are unknown', async () => {
  const code = (name, path) =>
    `import ${name} from '!!raw-loader!${path}'\n\n<CodeBlock>{${name}}</CodeBlock>`
  const dir = site({
    'docs/fire.tsx': 'firing',
    'samples/cool.go': 'cooling',
    'static/a.svg': '<svg/>',
    ...pages([
      [code('A', './fire'), code('B', '/samples/cool.go'), code('C', 'kiln/main.js')].join('\n\n'),
      `import Readme from '@acme/kiln/README.md'\n\n<Readme />\n\n<img alt="A" src={require('/static/a.svg').default} />`,
    ]),
  })
  expect(await faultsIn(dir)).toEqual([])
  expect((await exportOf(dir)).article('docs/0.html')).toMatch(/firing.*cooling/s)
})

test('front matter may end in more than three dashes', async () => {
  const dir = site({ 'docs/a.md': '---\nslug: b\n--------\n\nSee [this](/docs/b).\n\n---\n' })
  expect(await faultsIn(dir)).toEqual([])
})
