import { expect, test } from 'vitest'
import { articleOf, errorsOf, links, moved, placesOf } from './generator-sites.ts'

const site = (files, config = {}) => ({
  'docs.json': JSON.stringify({ name: 'Kiln', navigation: { pages: ['index'] }, ...config }, null, 2),
  'index.mdx': '',
  ...files,
})

test('a path starts from the file or from the config, and a folder leads to a page', async () => {
  const files = {
    'kilns/a.mdx': links('./b', 'b.mdx', 'kilns/b', '/kilns', '/prices.csv', '/b', '/README'),
    'kilns/b.mdx': '',
    'README.md': '',
    'prices.csv': '',
  }
  expect(await errorsOf(site(files))).toEqual(['broken-link /README', 'broken-link /b'])
})

test("makes the ids that Mintlify's own code made of these headings", async () => {
  const ids = {
    'Q & A': 'q-%26-a',
    "What's new?": 'what’s-new',
    'C++ / C# $5': 'c++-/-c%23-$5',
    'camelCase.name()': 'camelcase-name',
    'The `--force` flag': 'the-force-flag',
  }
  const text = `${Object.keys(ids)
    .map((heading) => `## ${heading}\n\n`)
    .join('')}${links(...[...Object.values(ids), 'whats-new', 'q--a'].map((id) => `#${id}`))}`
  expect(await errorsOf(site({ 'a.mdx': text }))).toEqual(['broken-anchor #q--a'])
})

test('components have ids, which count on when they repeat', async () => {
  const text =
    '<Accordion title="Q & A">x</Accordion>\n<Accordion title="Q & A">x</Accordion>\n\n<ResponseField name="maxHeat" />\n\n<Update label="v1.2">x</Update>\n\n<Tab title="Gas" id="a:b">x</Tab>\n\n<h2>By hand</h2>\n\n'
  const wanted = links('#q-and-a', '#q-and-a-1', '#param-max-heat', '#v1-2', '#a:b', '#by-hand', '#gas')
  expect(await errorsOf(site({ 'a.mdx': text + wanted }))).toEqual(['broken-anchor #gas'])
})

test('an API description makes pages, and fills in those that name it', async () => {
  const navigation = {
    groups: [
      { group: 'API', openapi: { source: 'api.yaml', directory: 'rest' }, pages: ['GET /kilns', 'one'] },
    ],
  }
  const files = {
    'a.mdx': links('/rest/list', '/moved/here', '/one#response', '/api-reference/x'),
    'one.mdx': '---\nopenapi: GET /kilns\n---\n',
    'api.yaml': 'x-mint:\n  href: /moved/here\n',
  }
  expect(await errorsOf(site(files, { navigation }))).toEqual(['broken-link /api-reference/x'])
})

test('follows $ref, and redirects that end in a star', async () => {
  const config = {
    navigation: { $ref: './nav.json' },
    redirects: [{ source: '/old/*', destination: '/new/*' }],
  }
  const files = {
    'nav.json': '{ "pages": ["index", "gone"] }',
    'new/a.mdx': '',
    'index.mdx': links('/old/a', '/old/b'),
  }
  expect(await errorsOf(site(files, config))).toEqual(['broken-link /old/b', 'nav-missing-page gone'])
  expect(await placesOf(site(files, config))).toContain('gone nav.json:1:23')
})

test('its components become ours', async () => {
  const text =
    '<Steps>\n  <Step title="Load">\n    <Tip>Slowly.</Tip>\n  </Step>\n</Steps>\n\n<CodeGroup>\n```sh Gas oven lines\nfire\n```\n</CodeGroup>\n\n<ParamField body="heat" type="number" required>How hot.</ParamField>\n\n<Snippet file="part.mdx" />'
  const html = await articleOf(site({ 'a.mdx': text, 'snippets/part.mdx': 'Shared.' }), 'a.html')
  for (const part of [
    'pd-steps"><ol>',
    '<strong>Load',
    'Slowly.',
    '>Gas oven<',
    '(number, required)',
    'Shared.',
  ])
    expect(html).toContain(part)
})

test('a move follows the navigation, and starts a list of redirects', async () => {
  const { text } = await moved(site({ 'a.mdx': '' }, { navigation: { pages: ['a'] } }), 'a.mdx', 'deep/b.mdx')
  expect(JSON.parse(text('docs.json'))).toEqual({
    name: 'Kiln',
    navigation: { pages: ['deep/b'] },
    redirects: [{ source: '/a', destination: '/deep/b' }],
  })
})
