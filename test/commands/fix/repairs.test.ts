import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { pageAt } from '../../../src/commands/fix/choices.ts'
import { sentenceAround } from '../../../src/commands/fix/sentence.ts'
import { unlink } from '../../../src/commands/fix/unlink.ts'
import { Workbench } from '../../../src/commands/fix/workbench.ts'
import { findTargets } from '../../../src/project/targets.ts'
import { findingsIn, siteOf } from '../../support/checks.ts'
import { makeSite, page, read, writeFiles } from '../../support/sites.ts'

const a = 'content/docs/a.mdx'
const install = { 'content/docs/install.mdx': '## Linux\n\nUnpack it.' }
const benchIn = async (...paths) => Workbench.open((await findTargets(paths, {})).targets[0])
const broken = (dir) => findingsIn(dir, { only: ['links'] })

async function replace(dir, old, url) {
  const repair = await (await benchIn(dir)).replace(old, url)
  repair.commit()
  return repair
}

test('each link keeps its spelling, its query, and its anchor where the new page has it', async () => {
  const links = (name, lost) =>
    `[a](/docs/${name}#linux) [b](./${name}) [c](${name}.mdx?x=1) <a href="/docs/${name}/">d</a> [e][e]\n\n[e]: /docs/${name}${lost}`
  const dir = siteOf({ ...install, [a]: `${links('setup', '#bsd')}\n\n\`/docs/setup\`` })
  const { steps } = await replace(dir, '/docs/setup', '/docs/install')
  expect(read(dir, a)).toBe(page('Example', `${links('install', '')}\n\n\`/docs/setup\``))
  expect(steps.at(-1).summary).toContain('that page has no anchor #bsd')
  expect(await broken(dir)).toEqual([])
})

test('an anchor is replaced alone, on its own page too', async () => {
  const dir = siteOf({ [a]: '## New\n\n[a](#old) [b](/docs/a#old) [c](/docs/a#other) [d](/docs/a)' })
  await replace(dir, '/docs/a#old', '/docs/a#new')
  expect(read(dir, a)).toContain('[a](#new) [b](/docs/a#new) [c](/docs/a#other) [d](/docs/a)')
})

test.each([
  ['/docs/none', 'there is no page or file at /docs/none'],
  ['/dcos/install', 'there is no page or file at /dcos/install'],
  ['/docs/install#bsd', '/docs/install has no anchor #bsd'],
  ['install', "must start from the site's root"],
])('%s is refused as a target', async (url, reason) => {
  const dir = siteOf({ ...install, [a]: '[a](/docs/setup)' })
  await expect(replace(dir, '/docs/setup', url)).rejects.toThrow(reason)
})

test('encodings and line ends are kept', async () => {
  const bytes = (url) =>
    Buffer.from(`\ufeff${page('A', `é [a](${url})`)}`.replaceAll('\n', '\r\n'), 'utf16le')
  const dir = writeFiles(siteOf(install), { [a]: bytes('/docs/setup') })
  await replace(dir, '/docs/setup', '/docs/install')
  expect(readFileSync(join(dir, a))).toEqual(bytes('/docs/install'))
})

test('nothing is written if one file has changed since the repair was planned', async () => {
  const dir = siteOf({ ...install, [a]: '[a](/docs/setup)', 'content/docs/b.mdx': '[b](/docs/setup)' })
  const repair = await (await benchIn(dir)).replace('/docs/setup', '/docs/install')
  writeFiles(dir, { 'content/docs/b.mdx': 'Rewritten.' })
  expect(() => repair.commit()).toThrow('nothing was changed')
  expect(read(dir, a)).toContain('/docs/setup')
})

test('older versions, silenced links and files that were not named are left alone', async () => {
  const others = {
    'old/content/docs/a.mdx': page('A', '[a](/docs/setup)'),
    'content/docs/b.mdx': page('B', '[b](/docs/setup)'),
    'content/docs/c.mdx': page('C', '<!-- plumbdoc-ignore broken-link: soon -->\n\n[c](/docs/setup)'),
  }
  const config = JSON.stringify({ versions: [{ name: 'v1', dir: 'old' }] })
  const dir = siteOf({ ...install, ...others, [a]: '[a](/docs/setup)', 'plumbdoc.config.json': config })
  const bench = await benchIn(...[a, 'content/docs/c.mdx'].map((file) => join(dir, file)))
  ;(await bench.replace('/docs/setup', '/docs/install')).commit()
  expect(read(dir, a)).toContain('/docs/install')
  for (const [file, text] of Object.entries(others)) expect(read(dir, file)).toBe(text)
  expect((await benchIn(dir)).causes).toMatchObject([{ findings: [{ file: 'content/docs/b.mdx' }] }])
})

test('a link is left if changing it would bring a new finding', async () => {
  const rule = `{ id: 'no-beta', severity: 'warning', summary: 'x', checkSite({ links, report }) {
    for (const { at, target } of links) if (at.file.endsWith('b.mdx') && target.includes('install')) report({ at, message: 'not here' })
  } }`
  const dir = siteOf({
    ...install,
    [a]: '[a](/docs/setup)',
    'content/docs/b.mdx': '[b](/docs/setup)',
    'plumbdoc.config.mjs': `export default { customRules: [${rule}] }`,
  })
  const { steps, notes } = await replace(dir, '/docs/setup', '/docs/install')
  expect(steps).toMatchObject([{ at: { file: a } }])
  expect(notes).toEqual(['content/docs/b.mdx:8: left as it is: then not here'])
})

test('where links name files, the repaired ones do too', async () => {
  const dir = makeSite({
    '.git/HEAD': '',
    'README.md': '# Tool\n\n[a](docs/setup.md#linux) ![b](docs/old.svg)\n',
    'docs/faq.md': '# FAQ\n\n[a](setup.md)\n',
    'docs/install.md': '# Install\n\n## Linux\n',
    'docs/flow.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  })
  expect((await benchIn(dir)).causes.map(({ url }) => url)).toEqual(['/docs/setup', '/docs/old.svg'])
  await replace(dir, '/docs/setup', '/docs/install')
  await replace(dir, '/docs/old.svg', '/docs/flow.svg')
  expect(read(dir, 'README.md')).toContain('[a](docs/install.md#linux) ![b](docs/flow.svg)')
  expect(read(dir, 'docs/faq.md')).toContain('[a](install.md)')
})

test('a removed link leaves its text, and takes its definition with it', async () => {
  const body =
    '- [**One**\n  two](/docs/gone "Title"), [`three`][x], [x] and [four](/docs/a).\n\n[x]: /docs/gone\nEnd.'
  const dir = siteOf({ [a]: body })
  const bench = await benchIn(dir)
  ;(await bench.prove(await unlink(bench.linksTo('/docs/gone')))).commit()
  expect(read(dir, a)).toBe(page('Example', '- **One**\n  two, `three`, x and [four](/docs/a).\n\nEnd.'))
})

test.each([
  [{ [a]: page('A', '## New ##\n\n[a](#old)') }, a, '## New ((#old)) ##'],
  [
    { '.git/HEAD': '', 'README.md': '# A\n\n## New\n\n[a](#old)\n' },
    'README.md',
    '<a id="old"></a>\n\n## New',
  ],
])('a heading takes an alias as its platform writes one', async (files, file, written) => {
  const dir = makeSite(files)
  const bench = await benchIn(dir)
  const [{ url }] = bench.causes
  const found = await pageAt(bench.state, url)
  ;(await bench.alias(url, found.page, found.parts.at(-1))).commit()
  expect(read(dir, file)).toContain(written)
  expect(await broken(dir)).toEqual([])
})

test('a link is shown in its sentence, and a definition in one that uses it', () => {
  const text = 'One. Read\n[this](/a) first. Then [that][b] too.\n\n[b]: /b'
  expect(sentenceAround(text, { file: '', line: 2, column: 8 })).toBe('Read [this](/a) first.')
  expect(sentenceAround(text, { file: '', line: 4, column: 6 })).toBe('Then [that][b] too.')
})
