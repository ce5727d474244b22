import fc from 'fast-check'
import { expect, test } from 'vitest'
import { slipsBetween, Vocabulary } from '../../../src/browser/search/spelling.ts'
import { fromPairs, toPairs } from '../../../src/browser/search/text.ts'
import { catalogFiles, digestOf } from '../../../src/render/search/catalog.ts'

const unspaced = fc.array(fc.constantFrom(...'東京都のデータ𠮷'), { minLength: 1 })

test('unspaced text comes back from its pairs, and every part of it is found among them', () => {
  const property = fc.property(unspaced, fc.nat(), fc.nat(), (characters, from, length) => {
    const text = characters.join('')
    expect(fromPairs(toPairs(text).trim())).toBe(text)
    const start = from % characters.length
    const part = characters.slice(start, start + 1 + (length % 5)).join('')
    for (const term of toPairs(part, true).trim().split(' ')) expect(toPairs(text)).toContain(` ${term}`)
  })
  fc.assert(property, { seed: 3 })
  expect(fromPairs('東京 <mark>京都</mark> 都へ へ')).toBe('東<mark>京都</mark>へ')
})

test('each kind of slip counts once', () => {
  const slips = ['volume', 'volme', 'vollume', 'vokume', 'ovlume', 'ovlme', 'other'].map((typed) =>
    slipsBetween(typed, 'volume', 2),
  )
  expect(slips).toEqual([0, 1, 1, 1, 1, 2, 3])
})

test('a correction is the nearest word, then the commonest, then two words', () => {
  const vocabulary = new Vocabulary('task mask allocation allocations group')
  expect(['bask', 'alocations', 'taskgroup', 'zebra'].map((word) => vocabulary.correct(word))).toEqual([
    'task',
    'allocations',
    'task group',
    undefined,
  ])
})

test('links name the pages that they end at, unless their words name many', () => {
  const digest = (href, articleHtml = '', redirected = {}) =>
    digestOf({ href, title: 'T', sectionTitle: 'S', folder: '', lang: 'en', articleHtml, redirected }, '')
  const many = Array.from({ length: 8 }, (_, n) => `/p${n}`)
  const files = catalogFiles([
    digest('/a', '<a href="/b#x"><code>R&amp;D</code></a> <a href="/a">self</a>'),
    digest('/b'),
    digest('/c', `<a href="/old">r&amp;d</a>${many.map((href) => `<a href="${href}">here</a>`).join('')}`, {
      '/old': '/b#x',
    }),
    ...many.map((href) => digest(href)),
  ])
  expect(JSON.parse(files.get('names.json')).filter((page) => page.length > 3)).toEqual([
    ['/b', 'T', 'S', ['R&D', 2, 'x']],
  ])
})
