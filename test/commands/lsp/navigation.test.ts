import { expect, test } from 'vitest'
import { siteOf } from '../../support/checks.ts'
import { svg } from '../../support/exports.ts'
import { makeMonorepo, terraform, vault } from '../../support/monorepo.ts'
import { makeSite, page } from '../../support/sites.ts'
import { nav, useEditor } from './support.ts'

const edit = useEditor()
const [a, b, partial] = ['content/docs/a.mdx', 'content/docs/b.mdx', 'content/partials/p.mdx']
const site = () =>
  siteOf({
    [a]: "[keys](/docs/b#keys) and [the rest][rest]\n\n@include 'p.mdx'\n\n[rest]: /docs/old",
    [b]: '---\npage_title: B <b>*\ndescription: About B.\n---\n\n# B\n\n## Keys\n\n### `Size`\n\n## Locks',
    [partial]: '[again](/docs/b#keys)',
    'public/img/keys.svg': svg(1, 1),
    'data/docs-nav-data.json': nav('a', 'b'),
    'redirects.js':
      "module.exports = [\n  { source: '/docs/old', destination: '/docs/b#locks', permanent: true },\n]",
  })

async function labels(editor, file, typed) {
  await editor.type(file, page('A', typed))
  return (await editor.ask('completion', file, typed)).map(({ label }) => label)
}

test.each([
  ['[x](', ['/docs/a', '/docs/b']],
  ['[x](./', ['./a.mdx', './b.mdx']],
  ['[x]: /do', ['/docs/a', '/docs/b']],
  ['[x](/docs/old#', ['b', 'keys', 'size', 'locks']],
  ['[x](#', ['a']],
  ['![x](/', ['/img/keys.svg']],
  ["@include '", ['p.mdx']],
  ['<Co', expect.arrayContaining(['CodeBlockConfig', 'Note'])],
  ['<CodeBlockConfig filename="a b"\n  hi', expect.arrayContaining(['highlight'])],
  ['<CodeBlockConfig filename="a" ', expect.not.arrayContaining(['filename'])],

  ['[x](https://', []],
])('completes %j', async (typed, expected) => {
  expect(await labels(edit(site()), a, typed)).toEqual(expected)
})

test("completions are in each platform's own form", async () => {
  const repository = makeSite({
    'plumbdoc.config.json': '{}',
    'README.md': '',
    'docs/a.md': '',
    'docs/b.png': '',
  })
  expect(await labels(edit(repository), 'docs/a.md', '[x](')).toEqual(['../README.md', 'a.md'])
  expect(await labels(edit(repository), 'docs/a.md', '<')).toEqual([])
  const docusaurus = makeSite({ 'docusaurus.config.js': 'export default {}', 'docs/a.md': '' })
  const admonition = "import Admonition from '@theme/Admonition'\n\n<Admonition type=\""
  expect(await labels(edit(docusaurus), 'docs/a.md', admonition)).toContain('danger')
  expect(await labels(edit(makeMonorepo()), `${terraform}/docs/cli/init.mdx`, '[x](/vault/docs/')).toEqual(
    expect.arrayContaining(['/terraform/cli', '/vault/docs/seal']),
  )
})

test.each([
  [a, '[ke', `${b}:8`],
  [a, '/docs/b#k', `${b}:8`],
  [a, '[the re', `${b}:12`],
  [a, "@include 'p", `${partial}:1`],
  [partial, '[ag', `${b}:8`],
  ['data/docs-nav-data.json', '"path": "b', `${b}:1`],
  ['redirects.js', '/docs/b', `${b}:12`],
])('in %s, %j leads to %s', async (file, mark, place) => {
  const editor = edit(site())
  expect(editor.place(await editor.ask('definition', file, mark))).toBe(place)
})

test("hover shows the target's title and description, as text", async () => {
  const { contents } = await edit(site()).ask('hover', a, '[ke')
  expect(contents.value).toBe(`**B \\<b\\>\\***\n\nSection: Keys\n\nAbout B.\n\n${b}`)
})

test('the links to a heading, a page and a partial are found', async () => {
  const editor = edit(site())
  const places = async (file, mark) => (await editor.ask('references', file, mark)).map(editor.place)
  expect(await places(b, '## Ke')).toEqual([`${a}:8`, `${partial}:1`])
  expect(await places(b, '# B')).toEqual([
    `${a}:8`,
    `${a}:12`,
    `${partial}:1`,
    'data/docs-nav-data.json:8',
    'redirects.js:2',
  ])
  await editor.type(partial, 'Text')
  expect(await places(partial, 'Te')).toEqual([`${a}:10`])
})

test('links from other products are found', async () => {
  const editor = edit(makeMonorepo())
  expect(
    (await editor.ask('references', `${vault}/content/docs/seal.mdx`, '## Ke')).map(editor.place),
  ).toEqual([`${terraform}/docs/cli/index.mdx:8`, `${vault}/content/docs/index.mdx:8`])
})

test('the outline nests the headings', async () => {
  expect(await edit(site()).ask('documentSymbol', b)).toMatchObject([
    {
      name: 'B',
      children: [
        { name: 'Keys', range: { end: { line: 10 } }, children: [{ name: 'Size' }] },
        { name: 'Locks' },
      ],
    },
  ])
})
