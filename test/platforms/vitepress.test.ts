import { expect, test } from 'vitest'
import { articleOf, errorsOf, links, moved, placesOf } from './generator-sites.ts'

const site = (files, config = '') => ({
  '.vitepress/config.mts': `export default defineConfig({ ${config} })`,
  'index.md': '# Kiln',
  ...files,
})

test('a page answers with any ending, and only an index with a slash', async () => {
  const files = {
    'index.md': links('a', 'a.md', '/a.html', 'b/', 'b', 'b/index.md', 'a/', 'c/'),
    'a.md': '',
    'b/index.md': '',
    'c/README.md': '',
  }
  expect(await errorsOf(site(files))).toEqual(['broken-link a/', 'broken-link c/'])
})

test('rewrites move pages, and a link in HTML must spell out the base', async () => {
  const text = `${links('/guide/a', '/en/guide/a')}\n<a href="/kiln/guide/a">x</a> <a href="/guide/a#x">x</a>`
  const files = { 'src/index.md': text, 'src/en/guide/a.md': '', 'src/old.md': links('gone') }
  const config =
    "base: '/kiln/', srcDir: './src', srcExclude: ['old.md'], rewrites: { 'en/:rest*': ':rest*' }"
  expect(await errorsOf(site(files, config))).toEqual(['broken-link /en/guide/a', 'broken-link /guide/a#x'])
})

test('where code places pages, a link that leads nowhere is only a warning', async () => {
  const files = site({ 'index.md': links('gone') }, 'rewrites: (id) => id.slice(3)')
  expect([await errorsOf(files), await errorsOf(files, 'warning')]).toEqual([[], ['broken-link gone']])
})

test('a route with parameters, and a page that git ignores, cannot be known', async () => {
  const files = {
    'index.md': links('/kilns/big#x', '/api/fire', '/kilns/a/b'),
    'kilns/[name].md': '',
    '.gitignore': 'api/\n',
  }
  expect(await errorsOf(site(files))).toEqual(['broken-link /kilns/a/b'])
})

test('makes the ids that VitePress 1.6 made of these headings', async () => {
  const ids = {
    '2. Plan/Apply': '_2-plan-apply',
    'Café 設定': 'cafe-設定',
    'The `--force` flag': 'the-force-flag',
    'Hot :fire: <Badge text="new" />': 'hot',
    'Own {#my_id}': 'my_id',
  }
  const text = `${Object.keys(ids)
    .map((heading) => `## ${heading}\n\n`)
    .join('')}Text {#line}\n\n${links(...[...Object.values(ids), 'line', 'own'].map((id) => `#${id}`))}`
  expect(await errorsOf(site({ 'index.md': text }))).toEqual(['broken-anchor #own'])
})

test('version 2 slugs the fragment of a link', async () => {
  const files = site({ 'index.md': `## max_heat\n\n${links('#max_heat')}` })
  const needing = (version) => ({
    ...files,
    'package.json': `{ "devDependencies": { "vitepress": "${version}" } }`,
  })
  expect(await errorsOf(needing('^1.6.0'))).toEqual(['broken-anchor #max_heat'])
  expect(await errorsOf(needing('2.0.0-alpha.12'))).toEqual([])
})

test('an include takes a region, a section or lines, and says when one is missing', async () => {
  const includes = ['#one', '#two', '{9,}', '#four']
    .map((part) => `<!--@include: ./parts.txt${part}-->\n\n`)
    .join('')
  const parts =
    '<!-- #region one -->\n## One\n<!-- #endregion one -->\n## Skipped\n\n## Two\nText.\n\n## Three\n'
  const files = { 'index.md': includes + links('#one', '#two', '#three', '#skipped'), 'parts.txt': parts }
  expect(await errorsOf(site(files))).toEqual(['broken-anchor #skipped', 'missing-include ./parts.txt#four'])
})

test('a hidden file that we may not publish is a warning', async () => {
  const files = site({ 'index.md': '<<< @/.vitepress/config.mts' })
  expect([await errorsOf(files), await errorsOf(files, 'warning')]).toEqual([
    [],
    ['missing-include @/.vitepress/config.mts'],
  ])
})

test("the links of a home page's front matter and of the sidebar are reported where they stand", async () => {
  const home =
    '---\nhero:\n  actions:\n    - text: Go\n      link: /start\nfeatures:\n  - title: Hot\n    link: /heat\n---\n'
  const config = "\nthemeConfig: { sidebar: { '/a/': { base: '/a/', items: [{ text: 'B', link: 'b' }] } } }"
  expect((await placesOf(site({ 'index.md': home }, config))).sort()).toEqual([
    '/heat index.md:8:11',
    '/start index.md:5:13',
    'b .vitepress/config.mts:2:77',
  ])
})

test('containers and code groups become ours, and nothing of Vue is left', async () => {
  const text = [
    '<script setup>\nimport Chart from "./Chart.vue"\n</script>',
    '[[toc]]',
    '::: warning Hot\nWear gloves.\n:::',
    '::: details More\nInside.\n:::',
    '::: code-group\n```sh:line-numbers [shell]\nfire\n```\n<<< ./kiln.hcl\n:::',
    '<Chart :size="2">\n<template #title>Heat</template>\n</Chart>',
    '<svg><use href="./flame.svg#a" /></svg>',
  ].join('\n\n')
  const files = site({ 'a.md': text, 'kiln.hcl': 'heat = 1', 'flame.svg': '<svg/>' })
  const html = await articleOf(files, 'a.html')
  expect(await errorsOf(files)).toEqual([])
  for (const part of ['Wear gloves.', '<summary>More</summary>', '>shell<', '>kiln.hcl<', 'Heat'])
    expect(html).toContain(part)
  expect(html).not.toMatch(/:::|\[\[toc|Chart|template|&lt;&lt;/)
})

test('a move follows the sidebar and the includes, and says that the old URL breaks', async () => {
  const config = "themeConfig: { sidebar: [{ base: '/guide/', items: [{ text: 'A', link: 'a.md' }] }] }"
  const files = site(
    { 'guide/a.md': '<<< ./kiln.hcl', 'guide/kiln.hcl': '', 'b.md': '<!--@include: @/guide/a.md-->' },
    config,
  )
  const { text, notes } = await moved(files, 'guide/a.md', 'guide/deep/c.md')
  expect(text('.vitepress/config.mts')).toContain("link: 'deep/c.md'")
  expect([text('guide/deep/c.md'), text('b.md')]).toEqual([
    '<<< ../kiln.hcl',
    '<!--@include: @/guide/deep/c.md-->',
  ])
  expect(notes.join()).toContain('/guide/a will break')
})

test('a container ends at a mark that a formatter has moved into its last list item', async () => {
  const html = await articleOf(site({ 'a.md': '::: tip\n- one\n  - two\n  :::\n\n## After' }), 'a.html')
  expect(html).not.toContain(':::')
  expect(html).toMatch(/<\/ul>\s*<\/(?:div|aside|blockquote)>.*<h2/s)
})

test('a config that cannot be read gives warnings, and no link is judged against a guess', async () => {
  const files = site({ 'index.md': links('gone') }, 'srcDir: = 1')
  expect(await errorsOf(files)).toEqual([])
  expect(await errorsOf(files, 'warning')).toEqual(['broken-link gone', 'nav-invalid undefined'])
})
