import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { planMove } from '../../../src/commands/move/move.ts'
import { findingsIn, siteOf } from '../../support/checks.ts'
import { makeMonorepo, oldVault, terraform, vault } from '../../support/monorepo.ts'
import { makeSite, page, read } from '../../support/sites.ts'
import { snapshotOf } from '../move/support.ts'
import { nav, useEditor } from './support.ts'

const edit = useEditor()
const [a, b] = ['content/docs/a.mdx', 'content/docs/b.mdx']

async function renameHeading(editor, file, mark, newName) {
  editor.apply(await editor.ask('rename', file, mark, { newName }))
}

test('renaming a heading rewrites links, definitions and redirects, and keeps its alias', async () => {
  const editor = edit(
    siteOf({
      [a]: '🎉 [1](/docs/b#keys) [2][two] [3](/docs/b#old) [4](#keys)\n\n## Keys\n\n[two]: /docs/b?x=1#keys',
      [b]: '## Keys ((#old))\n\n[5](#keys)',
      'redirects.js':
        "module.exports = [{ source: '/docs/keys', destination: '/docs/b#keys', permanent: true }]",
    }),
  )
  expect(await editor.ask('prepareRename', b, '## K')).toMatchObject({ placeholder: 'Keys' })
  await renameHeading(editor, b, '## K', 'API tokens')
  expect(read(editor.root, a)).toContain('[1](/docs/b#api-tokens) [2][two] [3](/docs/b#old) [4](#keys)')
  expect(read(editor.root, b)).toContain('## API tokens ((#old))\n\n[5](#api-tokens)')
  expect(await findingsIn(editor.root)).toEqual([])
})

test('after any rename, each link leads to the heading that it led to', async () => {
  const title = fc.constantFrom('Keys', 'Keys 1', 'Locks', 'Q & A')
  await fc.assert(
    fc.asyncProperty(
      fc.array(title, { minLength: 1, maxLength: 5 }),
      fc.nat(),
      title,
      async (titles, pick, newName) => {
        const headings = titles.map((text, index) => `<!-- ${index} -->\n\n## ${text}\n`).join('\n')
        const editor = edit(makeSite({ 'plumbdoc.config.json': '{}', 'README.md': headings, 'links.md': '' }))
        const linksTo = (symbols) => symbols.map(({ detail }) => `[x](README.md${detail})\n`).join('')
        await editor.type('links.md', linksTo(await editor.ask('documentSymbol', 'README.md')))
        await renameHeading(editor, 'README.md', `<!-- ${pick % titles.length} -->\n\n#`, newName)
        await editor.type('README.md')
        expect(read(editor.root, 'links.md')).toBe(linksTo(await editor.ask('documentSymbol', 'README.md')))
      },
    ),
    { seed: 17, numRuns: 25 },
  )
})

test('in the monorepo it reaches other products, and leaves old versions alone', async () => {
  const editor = edit(makeMonorepo())
  await renameHeading(editor, `${vault}/content/docs/seal.mdx`, '## K', 'Shares')
  expect(read(editor.root, `${terraform}/docs/cli/index.mdx`)).toContain('#shares')
  expect(read(editor.root, `${oldVault}/content/docs/index.mdx`)).toContain('#keys')
})

test('a translation is checked in its language, and follows a heading that is not translated', async () => {
  const german = `de/${a}`
  const editor = edit(
    siteOf({
      'plumbdoc.config.json': '{ "locales": [{ "lang": "de", "dir": "de" }] }',
      [a]: '',
      [b]: '## Keys',
      [german]: page('A'),
    }),
  )
  expect(await editor.type(german, page('A', '## Größe\n\n[x](#größe) [y](/docs/b#keyz)'))).toMatchObject([
    { code: 'broken-anchor' },
  ])
  editor.apply((await editor.ask('codeAction', german, '[y'))[0].edit)
  await editor.type(german)
  await renameHeading(editor, b, '## K', 'Locks')
  await editor.type(b)
  await editor.type(german)
  await renameHeading(editor, german, '## G', 'Umfang')
  expect(read(editor.root, german)).toContain('## Umfang\n\n[x](#umfang) [y](/docs/b#locks)')
})

test('only a heading can be renamed', async () => {
  const editor = edit(siteOf({ [a]: 'Text' }))
  expect(await editor.ask('prepareRename', a, 'Te')).toBeNull()
  await expect(editor.ask('rename', a, 'Te', { newName: 'x' })).rejects.toThrow('put the cursor on a heading')
})

const files = {
  [a]: '[b](/docs/b) [c](./x/c.mdx)',
  [b]: '[a](./a.mdx)\r\n',
  'content/docs/x/c.mdx': '[b](../b.mdx)',
  'data/docs-nav-data.json': nav('a', 'b', 'x/c').replaceAll('\n', '\r\n'),
}

test.each([
  [[[b, 'content/docs/y/d.mdx']]],
  [[['content/docs', 'content/guides']]],
  [
    [
      [a, 'content/docs/x/a.mdx'],
      [b, 'content/docs/x/b.mdx'],
    ],
  ],
])('renaming %j gives the same files as mv', async (pairs) => {
  const [byEditor, byCommand] = [siteOf(files), siteOf(files)]
  await edit(byEditor).rename(...pairs)
  for (const [from, to] of pairs) (await planMove(join(byCommand, from), join(byCommand, to))).commit()
  expect(snapshotOf(byEditor)).toEqual(snapshotOf(byCommand))
})

test('a rename rewrites unsaved text, and passes over a file that is no page', async () => {
  const editor = edit(siteOf({ ...files, 'public/a.txt': '' }))
  await editor.type(a, page('A', 'New.\n\nSee [b](/docs/b).'))
  await editor.rename([b, 'content/docs/d.mdx'], ['public/a.txt', 'public/b.txt'])
  expect(read(editor.root, a)).toContain('New.\n\nSee [b](/docs/d).')
  expect(editor.messages).toEqual([])
})
