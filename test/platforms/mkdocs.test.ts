import fc from 'fast-check'
import { expect, test } from 'vitest'
import { SourceFile } from '../../src/base/files/sources.ts'
import { withContainers } from '../../src/platforms/mkdocs/blocks.ts'
import { articleOf, errorsOf, links, moved, placesOf } from './generator-sites.ts'

const site = (pages, config = '', files = {}) => ({
  'mkdocs.yml': `site_name: Kiln\nsite_url: https://example.com/kiln/\n${config}`,
  ...Object.fromEntries(
    Object.entries({ 'index.md': '# Kiln', ...pages }).map(([path, text]) => [`docs/${path}`, text]),
  ),
  ...files,
})

test('Markdown names files, and all else is a URL', async () => {
  const text = `${links('b.md', 'b.md/#b', 'c d.md', '../b/', '/kiln/b/', 'img/favicon.ico', 'b', '/b/', '../README.md')}\n<a href="b.md">x</a>`
  const files = site({ 'a.md': text, 'b.md': '#B', 'c d.md': '' }, '', { 'README.md': '' })
  expect(await errorsOf(files)).toEqual([
    'broken-link ../README.md',
    'broken-link /b/',
    'broken-link b',
    'broken-link b.md',
  ])
})

test('without folder URLs, a page ends in .html, and so does a redirect', async () => {
  const config =
    'use_directory_urls: false\nplugins:\n  - redirects:\n      redirect_maps:\n        old.md: b.md\n        B.md: b.md\n'
  expect(
    await errorsOf(site({ 'a.md': links('b.html', 'old.html', 'b/', 'old.md'), 'b.md': '' }, config)),
  ).toEqual(['broken-link b/', 'broken-link old.md'])
})

test('what is indented in a block is Markdown, and is reported at its own column', async () => {
  const text =
    '1. Step\n\n    === "Gas"\n\n        !!! note "See [x](one.md)"\n\n            [x](two.md)\n\nText.\n\n    [code](three.md)\n'
  expect(await placesOf(site({ 'a.md': text }))).toEqual(['one.md docs/a.md:5:27', 'two.md docs/a.md:7:17'])
})

test('rewriting blocks closes each one, and leaves every word where it was written', () => {
  const line = fc.tuple(
    fc.constantFrom('', '    ', '        ', '\t', '  '),
    fc.constantFrom('!!! tip', '??? note "WORD"', '=== "WORD"', '- WORD', 'WORD', '#WORD', ''),
  )
  const property = fc.property(fc.array(line, { maxLength: 12 }), (parts) => {
    const lines = parts.map((part) => part.join(''))
    const { source } = withContainers(new SourceFile('a.md', lines.join('\n')), true)
    const words = [...source.text.matchAll(/WORD/g)].map(({ index }) => source.locate(index))
    expect(words.map(({ line, column }) => lines[line - 1].slice(column - 1, column + 3))).toEqual(
      lines.join().match(/WORD/g) ?? [],
    )
    expect(source.text.match(/:::$/gm)?.length).toBe(source.text.match(/:::\w/g)?.length)
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

test('makes ids as its config says', async () => {
  const text =
    '## Café & tea\n\n## 設定\n\n## Own {: #mine }\n\n``` { .sh #code }\nfire\n```\n\n=== "Gas oven"\n\n    Text.\n\n'
  const lower = '      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}\n'
  const usual = site(
    { 'a.md': text + links('#cafe-tea', '#_1', '#mine', '#code', '#__tabbed_1_1', '#own') },
    'markdown_extensions: [attr_list]',
  )
  const config = `markdown_extensions:\n  - attr_list\n  - toc:\n${lower}  - pymdownx.tabbed:\n      combine_header_slug: true\n${lower}`
  expect(await errorsOf(usual)).toEqual(['broken-anchor #own'])
  expect(
    await errorsOf(site({ 'a.md': text + links('#café--tea', '#設定', '#mine-gas-oven', '#_1') }, config)),
  ).toEqual(['broken-anchor #_1'])
})

test('snippets work in code, in lists of them, and by section', async () => {
  const text = `\`\`\`json\n--8<-- "a.json"\n\`\`\`\n\n--8<--\nparts.md:one\n; skipped.md\n--8<--\n\n--8<-- "parts.md:none"\n\n${links('#one', '#two')}`
  const files = {
    'a.json': '{ "a": }',
    'parts.md': '<!-- --8<-- [start:one] -->\n## One\n<!-- --8<-- [end:one] -->\n## Two\n',
  }
  const places = await placesOf(site({ 'a.md': text }, '', files))
  expect(places.map((place) => place.replace(/:\d+$/, '').split(' ')[1])).toEqual([
    'a.json:1',
    'docs/a.md:10',
    'docs/a.md:13',
  ])
})

test('what plugins and hooks write is unknown', async () => {
  const pages = {
    'a.md': `[Kiln][kiln.Kiln] {% if x %}[x]({{ home }}/y){% endif %}\n\n${links('api.md#x', 'hooked.md#x', 'reference/kiln.md', 'gone.md')}`,
    'api.md': '::: kiln.Kiln\n    options:\n      show: true\n',
    'hooked.md': '<!-- md:option heat -->',
  }
  const config = 'plugins: [macros, mkdocstrings, gen-files]\nhooks: [hook.py]\n'
  expect(await errorsOf(site(pages, config, { 'hook.py': 'def on_page_markdown(text): pass' }))).toEqual([
    'broken-link gone.md',
  ])
})

test('a translation links by the name without a language', async () => {
  const config =
    'nav: [a.md]\nplugins:\n  - i18n:\n      languages: [{ locale: en, default: true }, { locale: de }]\n'
  const pages = {
    'a.en.md': '## Heat',
    'a.de.md': '## Hitze',
    'b.de.md': links('a.md#hitze', 'index.md', 'a.md#heat'),
  }
  expect(await errorsOf(site(pages, config))).toEqual(['broken-anchor a.md#heat'])
})

test('reads zensical.toml, and says where a config is not valid', async () => {
  const toml =
    '[project]\ndocs_dir = "pages"\nnav = [\n  { "Home" = "index.md" },\n  { "Gone" = "gone.md" },\n]\n'
  expect(await placesOf({ 'zensical.toml': toml, 'pages/index.md': '' })).toEqual([
    'gone.md zensical.toml:5:15',
  ])
  expect((await placesOf(site({}, 'nav:\n  - a\n b: c\n'))).join()).toContain('mkdocs.yml:5:')
})

test('its blocks become ours', async () => {
  const text =
    '!!! warning "Hot"\n    Gloves.\n\n??? tip "More"\n    Inside.\n\n=== "Gas"\n    One.\n\n=== "Wood"\n    Two.\n\n/// note | New\nStyle.\n///\n\n:material-fire: [Go](index.md){ .md-button }\n\n*[HCL]: a language'
  const html = await articleOf(site({ 'a.md': text }, 'markdown_extensions: [attr_list]'), 'a.html')
  for (const part of ['Gloves.', '<summary>More</summary>', '>Gas<', '>Wood<', 'Style.'])
    expect(html).toContain(part)
  expect(html).not.toMatch(/!!!|\?\?\?|===|:::|\/\/\/|material-fire|md-button|\*\[/)
})

test('a move follows nav and links of both kinds, and adds a redirect', async () => {
  const config = "nav:\n  - A: a.md\nplugins:\n  - redirects:\n      redirect_maps:\n        'old.md': a.md\n"
  const { dir, text } = await moved(
    site({ 'a.md': '', 'b.md': '[x](a.md) <a href="../a/">x</a>' }, config),
    'docs/a.md',
    'docs/deep/c.md',
  )
  expect(text('mkdocs.yml')).toContain(
    'A: deep/c.md\nplugins:\n  - redirects:\n      redirect_maps:\n        "a.md": "deep/c.md"\n        \'old.md\': deep/c.md\n',
  )
  expect(text('docs/b.md')).toBe('[x](deep/c.md) <a href="../deep/c/">x</a>')
  expect(await errorsOf(dir)).toEqual([])
})

test('a bare anchor is no link, a reference may end in a colon, and {! !} includes a file', async () => {
  const text = `[](){#spot}\n\n[Kiln][kiln.Kiln]: a class.\n\n\`\`\`yaml\n{!kiln.yaml!}\n\`\`\`\n\n{! gone.md !}\n\n${links('#spot')}`
  const files = site({ 'a.md': text }, 'markdown_extensions: [attr_list]\nplugins: [autorefs]', {
    'kiln.yaml': 'heat: 1',
  })
  expect(await errorsOf(files)).toEqual(['missing-include gone.md'])
})

test("a tab's id starts with its own heading, not with one in an earlier block", async () => {
  const config =
    'markdown_extensions:\n  - pymdownx.tabbed:\n      combine_header_slug: true\n      slugify: !!python/object/apply:pymdownx.slugs.slugify {}\n'
  const text = `## Outer\n\n!!! note\n\n    ## Inner\n\n=== "Gas"\n\n    Text.\n\n${links('#outer-Gas', '#inner-Gas')}`
  expect(await errorsOf(site({ 'a.md': text }, config))).toEqual(['broken-anchor #inner-Gas'])
})

test('an example of front matter or of a fence is not held to its language', async () => {
  const text = '```json\n---\n{ "title": "Kiln" }\n---\n```\n\n```` yaml\n``` { .yaml }\na: 1\n```\n````'
  expect(await errorsOf(site({ 'a.md': text }))).toEqual([])
})
