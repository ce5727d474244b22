import { join } from 'node:path'
import fc from 'fast-check'
import GithubSlugger from 'github-slugger'
import { describe, expect, test } from 'vitest'
import { planMove } from '../../src/commands/move/move.ts'
import { build, check } from '../../src/index.ts'
import { createPageParser } from '../../src/page/pipeline.ts'
import { textOf } from '../../src/page/tree/nodes.ts'
import { loadSite } from '../../src/platforms/load.ts'
import { commitAll } from '../support/checks.ts'
import { exportOf, faultsIn } from '../support/platforms.ts'
import { makeSite, read } from '../support/sites.ts'

async function parseReadme(text) {
  const site = await loadSite({ dir: makeSite({ 'README.md': text }), layout: 'github' })
  return (await createPageParser(site))(site.pages[0])
}

test('ignored and vendored files, fixtures and issue templates are no pages', async () => {
  const dead = '[x](none.md)\n'
  const dir = makeSite({
    'README.md': '# Tool\n',
    '.gitignore': 'built/\n',
    'docs/.gitignore': 'scratch.md\n',
    '.github/CONTRIBUTING.md': dead,
    ...Object.fromEntries(
      [
        'built/a.md',
        'docs/scratch.md',
        'vendor/a.md',
        'x/testdata/a.md',
        '.github/ISSUE_TEMPLATE/bug.md',
      ].map((file) => [file, dead]),
    ),
  })
  expect(await faultsIn(dir)).toEqual(['broken-link .github/CONTRIBUTING.md none.md'])
})

test('links name files, letter for letter, from the top of the repository too', async () => {
  const good = [
    '../LICENSE',
    '/cmd',
    '/cmd/main.go#L10-L20',
    '../README.md#q--a',
    '../README.md?plain=1#L2',
    '../../../issues',
  ]
  const bad = ['../readme.md', '/cmd/gone.go', '../README.md#q-a', 'other']
  const root = commitAll(
    makeSite({
      'README.md': '# Q & A\n',
      LICENSE: '',
      'cmd/main.go': '',
      'docs/other.md': '',
      'docs/README.md': [...good, ...bad].map((target) => `[x](${target})`).join('\n'),
    }),
  )
  for (const dir of [root, `${root}/docs`])
    expect((await check({ dir })).findings.map(({ target }) => target)).toEqual(bad)
})

test("a link inside an HTML block is explained, and a changelog's tags are no links", async () => {
  const dir = makeSite({
    'README.md': '<div>\n[Setup](#setup)\n</div>\n\n[Top](#none)\n',
    'CHANGELOG.md': '- [docs][fix] Reword [GH-12][GH-13]\n- See [the guide][guide]\n',
  })
  expect((await check({ dir })).findings.map(({ message }) => message)).toEqual([
    'the link label [guide] is not defined',
    expect.stringContaining('inside the HTML'),
    'README.md has no anchor #none',
  ])
})

test('what is syntax in MDX is text, and what GitHub adds is shown', async () => {
  const dir = makeSite({
    'README.md':
      '# Tool\n\nimport a from b\n\nUse {braces} :tada: at $5 or $6.\n\n> [!WARNING]\n> Hot.\n\n<details><summary>More</summary>\n\nHidden *text*.\n\n</details>\n\n- [x] Done\n\n[Code](main.go)\n',
    'main.go': 'package main\n',
  })
  expect(await faultsIn(dir)).toEqual([])
  const { article, out } = await exportOf(dir)
  for (const part of [
    'import a from b',
    '{braces} 🎉 at $5 or $6.',
    '<summary>More</summary>',
    '<em>text</em>',
    'type="checkbox"',
    'href="/_files/main.go.txt"',
  ])
    expect(article('index.html')).toContain(part)
  expect(article('index.html')).not.toContain('[!WARNING]')
  expect(read(out, '_files/main.go.txt')).toBe('package main\n')
})

test('a README with plain Markdown beside it keeps the URLs and ids of a bare folder', async () => {
  const files = {
    'README.md': '# Tool\n\n## Upgrade to 1.9\n\n- `flag` - On.\n',
    'guide/setup.md': '# Q & A\n',
  }
  const { article } = await exportOf(makeSite(files))
  for (const id of ['upgrade-to-19', 'upgrade-to-1-9', 'flag'])
    expect(article('index.html')).toContain(`id="${id}"`)
  expect(article('guide/setup.html')).toContain('id="q-a"')
})

test.each([{ 'a.mdx': '' }, { 'partials/a.md': '' }, { 'a.md': '<Note>Hot</Note>' }])(
  'a folder with %o stays bare',
  async (files) => {
    expect((await loadSite({ dir: makeSite({ 'README.md': '', ...files }) })).layout).toBe('bare')
  },
)

test("headings get github-slugger's anchors", async () => {
  const word = fc.constantFrom('Setup', 'setup', 'v1.9', 'Q', '&', '-', 'Größe', '手册', 'a_b', '(x)', '1')
  const headings = fc.array(
    fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(' ')),
    { maxLength: 8 },
  )
  await fc.assert(
    fc.asyncProperty(headings, async (titles) => {
      const slugger = new GithubSlugger()
      const { facts } = await parseReadme(titles.map((title) => `## ${title}\n`).join('\n'))
      expect(new Set(facts.anchors)).toEqual(new Set(titles.map((title) => slugger.slug(title))))
    }),
    { seed: 15, numRuns: 60 },
  )
})

test('no mix of HTML and Markdown loses a word', async () => {
  const marks = [
    '<div>',
    '</div>',
    '<b>',
    '</b>',
    '<details>',
    '</details>',
    '<br>',
    '\n\n',
    '\n',
    '\n- ',
    '\n> ',
    '*',
    '`',
    '$',
    '{',
    '}',
  ]
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...marks), { maxLength: 14 }), async (chosen) => {
      const { tree } = await parseReadme(chosen.map((mark, index) => `w${index}x ${mark}`).join(''))
      for (const index of chosen.keys()) expect(textOf(tree)).toContain(`w${index}x`)
    }),
    { seed: 15, numRuns: 200 },
  )
})

test('an attribute without quotes may hold a slash, and code that shows one is unchanged', async () => {
  const readme =
    '# Tool\n\n<img src=art/gone.png alt=a>\n\nSee <a href=docs/gone.md>this</a>, or `<a href=x/y>`.\n'
  const dir = makeSite({ 'README.md': readme })
  expect(await faultsIn(dir)).toEqual([
    'missing-asset README.md art/gone.png',
    'broken-link README.md docs/gone.md',
  ])
  expect((await exportOf(dir)).article('index.html')).toContain('<code>&lt;a href=x/y&gt;</code>')
})

test('a linked file is copied however its link is spelt', async () => {
  const readme = '# Tool\n\n[a](a\\_1.txt) [b](b&amp;c.txt) <a href=d/e.txt>e</a> <a href = "f.txt">f</a>\n'
  const files = { 'a_1.txt': 'a', 'b&c.txt': 'b', 'd/e.txt': 'e', 'f.txt': 'f' }
  const { file } = await exportOf(makeSite({ 'README.md': readme, ...files }))
  for (const [name, text] of Object.entries(files))
    expect([file(`_files/${name}`), file(`_files/${name}.txt`)]).toEqual([text, text])
})

describe('what real repositories hold', () => {
  const said = async (text, more = {}) =>
    (await check({ dir: makeSite({ 'README.md': text, ...more }) })).findings.map(
      ({ rule, line, message, suggestion }) => `${line} ${rule}: ${message}; ${suggestion}`,
    )

  test.each([
    ['Names match [A-Z][_a-z0-9.]+ here.', []],
    ['Names match [A-Z]([a-z0-9]+) here.', [/^1 broken-link.*regular expression.*backticks/]],
    ['See [[v2](https://example.com/a)](https://example.com/b).', [/^1 link-syntax.*cannot hold another/]],
    ['See [it][plan].\n\nMore.\n[plan]: https://example.com', [/^1 undefined-reference.*line 4.*blank line/]],
    ['# Tool\n\n## flowRate\n<a id="flowRate"></a>', []],
    ['# Tool\n\n## Limits {#caps}\n\n[a](#limits-caps) [b](#caps)', [/^5 broken-anchor.*#caps/]],
    [
      '[a](file:///Users/me/a.md)\n\n![b](D:/b.png)',
      [/^1 malformed-link.*own computer/, /^3 malformed-link/],
    ],
    [
      [1, 2, 3, 4].map((n) => `<a name="size" id="kind${n}.size"></a>Text.`).join('\n\n'),
      [/^3 duplicate-id.*#size/],
    ],
  ])('%j', async (text, expected) => {
    expect(await said(text)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)))
  })

  test('a link may name a submodule, but nothing in it', async () => {
    const modules = { '.gitmodules': '[submodule "a"]\n  path = lib/a\n', 'lib/a/USE.md': 'Use.\n' }
    expect(await said('[a](lib/a)\n\n[b](lib/a/USE.md)', modules)).toEqual([
      expect.stringMatching(/^3 .*submodule/),
    ])
  })

  test.each(['plan.md', 'PLAN.md'])('%s and plan/README.md are both published', async (file) => {
    const dir = makeSite({
      'README.md': `[a](${file}) [b](plan)`,
      [file]: 'In the file.',
      'plan/README.md': 'In the folder.',
    })
    const { report, out } = await build({ dir })
    expect(report.findings).toEqual([])
    const links = [...read(out, 'index.html').matchAll(/href="([^"]+)">[ab]</g)].map(([, href]) => href)
    expect(links.map((href) => /In the (?:file|folder)\./.exec(read(out, `${href}.html`))?.[0])).toEqual([
      'In the file.',
      'In the folder.',
    ])
  })

  test('a page with a byte of an old encoding is reported, and published', async () => {
    const dir = makeSite({
      'README.md': '# Tool\n',
      'old.md': Buffer.from('Caf\xe9 is open. [a](readme.md)', 'latin1'),
    })
    const { ok, report, out } = await build({ dir })
    expect([ok, ...report.findings.map(({ rule, fixable }) => [rule, fixable])]).toEqual([
      true,
      ['unreadable-file', undefined],
      ['broken-link', undefined],
    ])
    expect(read(out, 'old.html')).toContain('is open.')
  })

  test("a link that climbs to the host's own pages goes on doing so after a move", async () => {
    const dir = commitAll(makeSite({ 'README.md': '# Tool\n', 'ask.md': '[a](../../discussions?page=2)\n' }))
    ;(await planMove(join(dir, 'ask.md'), join(dir, 'help/more/ask.md'))).commit()
    expect(read(dir, 'help/more/ask.md')).toBe('[a](../../../../discussions?page=2)\n')
  })
})

test('a YAML example may show two versions of itself, but not set a key twice in one', async () => {
  const yaml = (text) => faultsIn(makeSite({ 'README.md': `\`\`\`yaml\n${text}\n\`\`\`\n` }))
  expect(await yaml('flow: 1\nunit: l\n\nflow: [1]\nunit: l')).toEqual([])
  expect(await yaml('flow: 1\nunit: l\n\nunit: ml')).toHaveLength(1)
  expect(await yaml('apiVersion: v1\n\napiVersion: v2')).toHaveLength(1)
})
