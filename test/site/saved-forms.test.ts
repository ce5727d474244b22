import { expect, test } from 'vitest'
import { findingsIn } from '../support/checks.ts'
import { parse } from '../support/parse.ts'
import { makeSite, page } from '../support/sites.ts'

const files = {
  'content/docs/a.mdx': page('Ä', "## Größe\n\n@include 'p.mdx'\n\n[x](/docs/old#größe) ![](/none.png)"),
  'content/partials/p.mdx': '- é [y](#none)\n',
  'data/docs-nav-data.json': '[\n  { "title": "Ä", "path": "a" },\n  { "title": "B", "path": "b" }\n]\n',
  'redirects.js':
    "module.exports = [\n  // é\n  { source: '/docs/old', destination: '/docs/a', permanent: true },\n  { source: 'x' },\n]\n",
  'plumbdoc.config.ts': "export default {\n  rules: { 'image-alt': 'error' as const },\n}\n",
}
const clean = await findingsIn(makeSite(files))

test('the clean site has a finding from each kind of file', () => {
  expect(new Set(clean.map(({ file }) => file)).size).toBe(4)
  expect(clean.find(({ rule }) => rule === 'image-alt').severity).toBe('error')
})

test.each([
  ['a byte-order mark', (text) => `\uFEFF${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['UTF-16LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['no final newline', (text) => text.trimEnd()],
  ['spaces after the dashes', (text) => text.replaceAll('---\n', '--- \t\n')],
])('files saved with %s give the same findings', async (_name, save) => {
  const saved = Object.fromEntries(Object.entries(files).map(([file, text]) => [file, save(text)]))
  expect(await findingsIn(makeSite(saved))).toEqual(clean)
})

test.each(['1.10', '2024-01-02', 'true'])('a title of %s stays as written', async (title) => {
  expect((await parse(`\n\n---\npage_title: ${title}\n---\n`)).facts.title).toBe(title)
})

test('a quoted description may run on without indentation', async () => {
  expect((await parse("---\ntitle: A\ndescription: 'one\ntwo'\n---\n")).facts.description).toBe('one two')
})

test('file names may hold spaces and accents in either normal form, and swap files are ignored', async () => {
  const dir = makeSite({
    'content/docs/a.mdx': page(
      'A',
      `[x](/docs/caf%C3%A9%20cr%C3%A8me) [y](</docs/${'café crème'.normalize('NFD')}>) [z](/docs/手册)\n\n@include 'é.mdx'`,
    ),
    [`content/docs/${'café crème'.normalize('NFD')}.MDX`]: page('B'),
    [`content/partials/${'é'.normalize('NFD')}.mdx`]: 'x',
    'content/docs/手册.md': page('C'),
    'content/docs/.a.mdx.swp': '\0',
    'content/docs/.#a.mdx': '\0',
    'content/partials/é.mdx~': '\0',
  })
  expect(await findingsIn(dir)).toEqual([])
})
