import fc from 'fast-check'
import { renderToStaticMarkup } from 'react-dom/server'
import { expect, test } from 'vitest'
import { Assets } from '../../../src/render/theme/assets.ts'
import { createSidebar } from '../../../src/render/theme/sidebar.tsx'
import { groupNode, pageNode, sectionView } from './views.ts'

function sidebarOf(nav) {
  const sidebarAt = createSidebar(sectionView(nav), new Assets(''), renderToStaticMarkup)
  return (href) => sidebarAt(href).rows
}
const pages = (count, prefix = '/p') => Array.from({ length: count }, (_, index) => pageNode(prefix + index))
const hrefsIn = (nav) =>
  nav.flatMap((node) => (node.kind === 'page' ? node.href : hrefsIn(node.children ?? [])))

/** Follows plain links from the section's front, as a reader without JavaScript would. */
function reachable(sidebar) {
  const seen = new Set(['/docs'])
  for (const href of seen) for (const [, next] of sidebar(href).matchAll(/ href="(\/[^"]+)"/g)) seen.add(next)
  return seen
}

test('a page holds its own branch and no other', () => {
  const html = sidebarOf([groupNode('A', pages(3, '/a')), groupNode('B', pages(3, '/b'))])('/b1')
  expect([...html.matchAll(/ href="([^"]+)"/g)].map((match) => match[1])).toEqual([
    '/a0',
    '/b0',
    '/b1',
    '/b2',
  ])
  expect(html).toContain('<a href="/b1" aria-current="page">')
})

test('a page is no larger among 3,000 siblings than among 300', () => {
  const [few, many] = [300, 3000].map((count) => sidebarOf(pages(count))('/p200').length)
  expect(many).toBeLessThan(few + 10)
})

test('a group of outside links carries them itself', () => {
  const link = { kind: 'link', href: 'https://example.com/', external: true, title: 'X', titleHtml: 'X' }
  expect(sidebarOf([groupNode('More', [link])])('/docs')).toMatch(/<details>.*https:\/\/example\.com/)
})

test('every page is reachable without JavaScript, in any tree, with pages listed twice', () => {
  const { list } = fc.letrec((tie) => ({
    list: fc.array(tie('run'), { minLength: 1, maxLength: 4 }).map((runs) => runs.flat()),
    run: fc.oneof(
      { maxDepth: 2 },
      fc.nat(20).map((index) => [pageNode(`/shared${index}`)]),
      fc.tuple(fc.integer({ min: 1, max: 170 }), fc.uuid()).map(([count, id]) => pages(count, `/${id}-`)),
      fc.nat(70).map((count) => Array(count).fill({ kind: 'divider' })),
      tie('list').map((children) => [groupNode('Group', children)]),
    ),
  }))
  const allReached = (nav) => {
    const seen = reachable(sidebarOf(nav))
    expect(hrefsIn(nav).filter((href) => !seen.has(href))).toEqual([])
  }
  fc.assert(fc.property(list, allReached), { seed: 6, numRuns: 25 })
})
