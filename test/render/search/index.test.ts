import { expect, test } from 'vitest'
import { searchDocument } from '../../../src/render/search/document.ts'
import { searchFolderOf } from '../../../src/render/search/folder.ts'
import { Indexer } from '../../../src/render/search/index.ts'

const page = (href, articleHtml, version = '') => ({
  href,
  articleHtml,
  folder: searchFolderOf(version),
  lang: 'en',
  title: 'A "<b>"',
  sectionTitle: 'Docs',
})
const bodyOf = (articleHtml) =>
  /<body>(.*)<\/body>/s
    .exec(searchDocument(page('/a', articleHtml)))[1]
    .replace(/\s+/g, ' ')
    .trim()

async function indexOf(pages) {
  const indexer = new Indexer()
  for (const each of pages) indexer.add(each, each.href)
  const orders = [...new Set(pages.map(({ folder }) => folder))].map((folder) => ({
    folder,
    keys: pages.filter((each) => each.folder === folder).map(({ href }) => href),
  }))
  const indexes = await indexer.finish(orders)
  return new Map(
    indexes.flatMap(({ files }, at) =>
      [...files].map(([path, bytes]) => [`${orders[at].folder}/${path}`, bytes]),
    ),
  )
}

test('headings and parameters become places to land, and controls are left out', () => {
  const article =
    '<h1 id="t">T</h1><div><h2 id="a"><span id="old"></span>A <code>b</code></h2></div><button>Linux</button>' +
    '<ul><li id="x" class="parameter signed"><p><span class="signature"><code>x</code>' +
    '<span class="separator"> - </span></span>Sets &lt;it&gt;.</p></li></ul>'
  expect(bodyOf(article)).toBe('<h1>T</h1> <h2 id="a">A b</h2> <h5 id="x">x</h5> Sets &lt;it&gt;.')
})

test('a line of code is indexed only if it brings a new word', () => {
  const article =
    '<p>Set count.</p><pre><code>count = 1\n<span>NEW_WORD</span> = 2\nnew_word = 3\n}</code></pre>'
  expect(bodyOf(article)).toBe('<h1>A &quot;&lt;b&gt;&quot;</h1> Set count. NEW_WORD = 2')
})

test('the same pages give the same bytes, in an index for each version', async () => {
  const pages = Array.from({ length: 40 }, (_, n) =>
    page(`/p${n}`, `<h2 id="h">word${n % 7}</h2><p>text ${n} größe 日本語</p>`, n % 4 ? '' : 'v1'),
  )
  const [first, second] = await Promise.all([indexOf(pages), indexOf(pages)])
  const bytes = (files) =>
    Object.fromEntries([...files].map(([path, content]) => [path, content.toString('base64')]))
  expect(bytes(second)).toEqual(bytes(first))
  const pageCount = (folder) => JSON.parse(first.get(`${folder}/pagefind-entry.json`)).languages.en.page_count
  expect([pageCount('_pagefind'), pageCount('_pagefind/versions/v1')]).toEqual([30, 10])
  expect([...first.keys()].join()).not.toMatch(/-ui\./)
})

test('a site with no pages, or with an empty one, still finishes', async () => {
  expect((await indexOf([])).size).toBe(0)
  expect([...(await indexOf([{ ...page('/a', ''), title: '' }])).keys()]).toContain('_pagefind/pagefind.js')
})
