import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { startEditor } from '../../../scripts/lsp-client.mjs'
import { commitAll, siteOf } from '../../support/checks.ts'
import { makeMonorepo, terraform, vault } from '../../support/monorepo.ts'
import { makeSite, page, scratchFolder, writeFiles } from '../../support/sites.ts'
import { nav, useEditor } from './support.ts'

const edit = useEditor()
const soon = (assertion) => vi.waitFor(assertion, 30_000)
const [a, b] = ['content/docs/a.mdx', 'content/docs/b.mdx']
const site = (files = {}) =>
  siteOf({ [a]: '[x](/docs/b#keys)', [b]: '## Keys', 'data/docs-nav-data.json': nav('a', 'b'), ...files })

test('a finding follows the unsaved text, with its columns right after an emoji', async () => {
  const editor = edit(site())
  expect(await editor.type(a)).toEqual([])
  expect(await editor.type(a, page('A', '🎉 [x](/docs/bb)').replaceAll('\n', '\r\n'))).toMatchObject([
    {
      code: 'broken-link',
      severity: 1,
      range: { start: { line: 7, character: 7 }, end: { line: 7, character: 15 } },
    },
  ])
  expect(await editor.type(a, page('A'))).toEqual([])
})

test('an edit shows in the other open files that it affects, and closing it takes that back', async () => {
  const root = site()
  const editor = edit(root)
  await editor.type(a)
  await editor.type(b, page('B', '## Locks'))
  await soon(() => expect(editor.codes(a)).toEqual(['broken-anchor']))
  expect(await edit(root).type(a)).toEqual([])
})

test('a fault in a partial of many pages is shown once, on its present line', async () => {
  const partial = 'content/partials/p.mdx'
  const pages = Object.fromEntries(
    [...'abcdef'].map((name) => [`content/docs/${name}.mdx`, "@include 'p.mdx'"]),
  )
  const editor = edit(siteOf({ ...pages, [partial]: '[x](/docs/none)' }))
  await editor.type(partial)
  expect(await editor.type(partial, '\n\n[x](/docs/none)')).toMatchObject([{ range: { start: { line: 2 } } }])
})

test('navigation and redirect files are checked as they are typed', async () => {
  const editor = edit(site({ 'redirects.js': 'module.exports = []' }))
  await editor.type(b)
  expect(await editor.type('data/docs-nav-data.json', nav('a', 'bb'))).toMatchObject([
    { code: 'nav-missing-page' },
  ])
  await soon(() => expect(editor.codes(b)).toEqual(['orphan-page']))
  const rule = "module.exports = [{ source: '/docs/old', destination: '/docs/none', permanent: true }]"
  expect(await editor.type('redirects.js', rule)).toMatchObject([{ code: 'redirect-dead-end' }])
})

test('a page that was never saved counts, and so does one that is deleted on disk', async () => {
  const editor = edit(site({ [a]: '[x](/docs/new) [y](/docs/b)' }))
  expect(await editor.type(a)).toMatchObject([{ code: 'broken-link' }])
  await editor.type('content/docs/new.mdx', page('New'))
  await soon(() => expect(editor.codes(a)).toEqual([]))
  rmSync(join(editor.root, b))
  await soon(() => expect(editor.codes(a)).toEqual(['broken-link']))
})

test('a bad config gives one message and a mark, and the check goes on once it is right', async () => {
  const editor = edit(site({ 'plumbdoc.config.json': '{\n  "titel": "A"\n}' }))
  await editor.type(a)
  await editor.type(a, page('A', '[x](/docs/none)'))
  expect(editor.messages).toEqual([expect.stringMatching(/plumbdoc.config.json:2: .*titel/)])
  await soon(() =>
    expect(editor.diagnostics('plumbdoc.config.json')).toMatchObject([{ range: { start: { line: 1 } } }]),
  )
  writeFiles(editor.root, { 'plumbdoc.config.json': '{}' })
  await soon(() => expect(editor.codes(a)).toEqual(['broken-link']))
  expect(editor.diagnostics('plumbdoc.config.json')).toEqual([])
})

test('what a config prints does not break the protocol', async () => {
  const editor = edit(
    site({
      'plumbdoc.config.mjs': "console.log('hello')\nexport default { rules: { 'broken-link': 'warning' } }",
    }),
  )
  expect(await editor.type(a, page('A', '[x](/docs/none)'))).toMatchObject([{ severity: 2 }])
})

test('every half-typed state of a page gets an answer to every question', async () => {
  const editor = edit(site())
  const text = page(
    'A',
    '<Tabs>\n<Tab heading="x">\n\n## [x](/docs/b#k) {y}\n\n```hcl\na = {\n```\n\n@include \'p\'\n</Tabs>',
  )
  for (let length = 0; length < text.length; length += 3) {
    const typed = text.slice(0, length)
    await editor.type(a, typed)
    for (const method of ['completion', 'hover', 'codeAction', 'documentSymbol'])
      await editor.ask(method, a, typed)
  }
  expect(editor.messages).toEqual([])
})

test("in the monorepo, one product's unsaved heading breaks another's link", async () => {
  const editor = edit(makeMonorepo())
  expect(await editor.type(`${terraform}/docs/cli/index.mdx`)).toEqual([])
  await editor.type(`${vault}/content/docs/seal.mdx`)
  await editor.type(`${vault}/content/docs/seal.mdx`, page('Seal'))
  await soon(() => expect(editor.codes(`${terraform}/docs/cli/index.mdx`)).toEqual(['broken-anchor']))
})

test.each([
  [
    'website/content/docs/a.mdx',
    '/docs/b',
    { 'website/data/docs-nav-data.json': nav('a', 'b'), 'website/content/docs/b.mdx': '' },
  ],
  ['docs/guide/a.md', '/main.go', { 'README.md': '', 'main.go': '' }],
  [
    'docs/guides/a.md',
    '../r/disk.html',
    { 'go.mod': 'module x/terraform-provider-acme', 'docs/index.md': '', 'docs/resources/disk.md': '' },
  ],
  [
    'site/docs/a.md',
    '/docs/b',
    { 'site/docusaurus.config.js': 'export default {}', 'site/docs/01-b.md': '' },
  ],
])('the site of %s is found from the file', async (file, good, others) => {
  const editor = edit(commitAll(makeSite({ ...others, [file]: page('A', `[x](${good}) [y](./none.md)`) })))
  expect(await editor.type(file)).toMatchObject([
    { code: 'broken-link', message: expect.stringContaining('none.md') },
  ])
})

test('a new slug reaches the other pages in the next pause', async () => {
  const editor = edit(
    makeSite({ 'docusaurus.config.js': 'export default {}', 'docs/a.md': '[x](/docs/b)', 'docs/b.md': '' }),
  )
  await editor.type('docs/a.md')
  await editor.type('docs/b.md', '---\nslug: /c\n---\n')
  await soon(() => expect(editor.codes('docs/a.md')).toEqual(['broken-link']))
})

test('the server ends with status 0 when it is told to', async () => {
  expect(await (await startEditor(scratchFolder())).stop()).toBe(0)
})

test('a request after shutdown is refused', async () => {
  const editor = await startEditor(scratchFolder())
  await editor.request('shutdown')
  const asked = editor.request('textDocument/documentSymbol', { textDocument: { uri: 'file:///a.md' } })
  await expect(asked).rejects.toThrow('the server has been shut down')
  await editor.stop()
})
