import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { planMove } from '../../../src/commands/move/move.ts'
import { redirectsJson } from '../../formats/redirects/support.ts'
import { makeSite, page, read } from '../../support/sites.ts'
import { findingsOf, moveCleanly, navOf } from './support.ts'

const pagesAt = (folder, ...paths) =>
  Object.fromEntries(paths.map((path) => [`${folder}/${path}.mdx`, page(path)]))

describe('redirects', () => {
  test('a rule is added in the style of the file, and its comments stay', async () => {
    const text = (destination, more) => `// Keep sorted.
module.exports = [
  {
    source: '/docs/old', // from v1
    destination: '${destination}#a',
    permanent: true,
  }, // last${more}
]
`
    const root = makeSite({ 'content/docs/a.mdx': page('a'), 'redirects.js': text('/docs/a', '') })
    await moveCleanly(root, 'content/docs/a.mdx', 'content/docs/b.mdx')
    const added = "\n  {\n    source: '/docs/a',\n    destination: '/docs/b',\n    permanent: true,\n  },"
    expect(read(root, 'redirects.js')).toBe(text('/docs/b', added))
  })

  test('chains are flattened, and a page that comes back loses the rule that would hide it', async () => {
    const rules = redirectsJson('/docs/first /docs/second', '/docs/second /docs/a', '/docs/b /docs/a')
    const root = makeSite({ ...pagesAt('content', 'docs/a'), 'redirects.json': rules })
    ;(await planMove(join(root, 'content/docs/a.mdx'), join(root, 'content/docs/b.mdx'))).commit()
    expect(read(root, 'redirects.json')).toBe(
      redirectsJson('/docs/first /docs/b', '/docs/second /docs/b', '/docs/a /docs/b'),
    )
    expect(await findingsOf(root)).toEqual([])
  })

  test('a pattern follows the folder that it leads into', async () => {
    const root = makeSite({
      ...pagesAt('content', 'docs/x/a'),
      'redirects.json': redirectsJson('/old/:p* /docs/x/:p*'),
    })
    await moveCleanly(root, 'content/docs/x', 'content/docs/y')
    expect(read(root, 'redirects.json')).toBe(redirectsJson('/old/:p* /docs/y/:p*', '/docs/x/a /docs/y/a'))
  })

  test('a list with computed parts takes a new rule', async () => {
    const computed = "...['p', 'q'].map((name) => ({ source: `/${name}`, destination: '/docs/c' }))"
    const root = makeSite({
      ...pagesAt('content', 'docs/a', 'docs/c'),
      'redirects.mjs': `export default [${computed}]`,
    })
    await moveCleanly(root, 'content/docs/a.mdx', 'content/docs/b.mdx')
    expect(read(root, 'redirects.mjs')).toBe(
      `export default [${computed}, { source: '/docs/a', destination: '/docs/b', permanent: true }]`,
    )
  })

  test.each(['docs/a/index.mdx', 'docs/A.mdx'])('a move to %s needs no rule', async (to) => {
    const root = makeSite(pagesAt('content', 'docs/a'))
    await moveCleanly(root, 'content/docs/a.mdx', `content/${to}`)
    expect(existsSync(join(root, 'redirects.js'))).toBe(false)
  })
})

describe('navigation', () => {
  const group = (title, ...paths) => ({ title, routes: paths.map((path) => ({ title: path.at(-1), path })) })
  const json = (...entries) => `${JSON.stringify(entries, null, '\t')}\n`
  const site = () =>
    makeSite({
      ...pagesAt('content', 'docs/x/a', 'docs/x/b', 'docs/y/c', 'api/z/d'),
      'data/docs-nav-data.json': json(group('X', 'x/a', 'x/b'), group('Y', 'y/c'), {
        title: 'L',
        href: '/docs/x/b',
      }),
      'data/api-nav-data.json': json(group('Z', 'z/d')),
    })
  const navs = (root) => ['docs', 'api'].map((name) => read(root, `data/${name}-nav-data.json`))

  test('within a section, only the paths change', async () => {
    const root = site()
    const [docs, api] = navs(root)
    await moveCleanly(root, 'content/docs/x', 'content/docs/w')
    expect(navs(root)).toEqual([docs.replaceAll('x/', 'w/'), api])
  })

  test("an entry that changes section joins its new folder's group", async () => {
    const root = site()
    await moveCleanly(root, 'content/docs/x/b.mdx', 'content/api/z')
    expect(navs(root)).toEqual([
      json(group('X', 'x/a'), group('Y', 'y/c'), { title: 'L', href: '/api/z/b' }),
      json(group('Z', 'z/d', 'z/b')),
    ])
  })

  test('a group goes along with its folder', async () => {
    const root = site()
    await moveCleanly(root, 'content/docs/x', 'content/api')
    expect(navs(root)).toEqual([
      json(group('Y', 'y/c'), { title: 'L', href: '/api/x/b' }),
      json(group('Z', 'z/d'), group('X', 'x/a', 'x/b')),
    ])
  })

  test('a section takes its file along', async () => {
    const root = site()
    await moveCleanly(root, 'content/api', 'content/http')
    expect(read(root, 'data/http-nav-data.json')).toBe(json(group('Z', 'z/d')))
  })

  test("a section's index that becomes an ordinary page gets an entry", async () => {
    const root = makeSite({ ...pagesAt('content/docs', 'index', 'a'), 'data/docs-nav-data.json': navOf('a') })
    await moveCleanly(root, 'content/docs/index.mdx', 'content/docs/intro.mdx')
    expect(read(root, 'data/docs-nav-data.json')).toContain('{ "title": "index", "path": "intro" }')
  })

  test.each([
    [
      'x/a.mdx',
      'x/n.mdx',
      "{ category: 'x', content: ['n', 'b'] }, // X\n  { category: 'y', content: ['c'] },",
    ],
    ['x', 'w', "{ category: 'w', content: ['a', 'b'] }, // X\n  { category: 'y', content: ['c'] },"],
    ['x/a.mdx', 'y', "{ category: 'x', content: ['b'] }, // X\n  { category: 'y', content: ['c', 'a'] },"],
    ['y/c.mdx', 'c.mdx', "{ category: 'x', content: ['a', 'b'] }, // X\n  'c',"],
    [
      'x/index.mdx',
      'y/i.mdx',
      "{ category: 'x', content: ['a', 'b'] }, // X\n  { category: 'y', content: ['c', 'i'] },",
    ],
  ])('the 2020 format, moving %s to %s', async (from, to, entries) => {
    const file = (text) => `export default [\n  ${text}\n]\n`
    const root = makeSite({
      ...pagesAt('pages/docs', 'x/index', 'x/a', 'x/b', 'y/c'),
      'data/docs-navigation.js': file(
        "{ category: 'x', content: ['a', 'b'] }, // X\n  { category: 'y', content: ['c'] },",
      ),
    })
    await moveCleanly(root, `pages/docs/${from}`, `pages/docs/${to}`)
    expect(read(root, 'data/docs-navigation.js')).toBe(file(entries))
  })
})
