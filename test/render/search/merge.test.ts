import fc from 'fast-check'
import { close } from 'pagefind'
import { afterAll, expect, test } from 'vitest'
import { Batch } from '../../../src/render/search/batch.ts'
import { chunkFile, entryOf, fragmentFile, metaOf, unpack } from '../../../src/render/search/index-files.ts'
import { mergeIndexes } from '../../../src/render/search/merge.ts'

afterAll(() => close())

const odd = ['café', 'cafè', 'cafe', 'Größe', 'foo_bar', 'running', '𠀀', 'ｚ', 'я', 'яя', 'a', 'ab']
const word = fc.oneof(fc.constantFrom(...odd), fc.string({ unit: fc.constantFrom(...'abéя'), maxLength: 6 }))

/** Long enough for several chunks, and every seventh has no words. */
const pagesOf = (seed, count) =>
  Array.from({ length: count }, (_, n) => {
    const [title, heading, ...text] = fc.sample(word, { seed: seed + n, numRuns: 300 })
    const meta = `<meta data-pagefind-meta="title[content]" content="${title}">`
    const body = n % 7 === 3 ? '' : `<h1>${title}</h1><h2 id="h">${heading}</h2> ${text.join(' ')}`
    return {
      key: `${seed} ${n}`,
      url: `/${seed}/${n}`,
      html: `<html lang="en"><head>${meta}</head><body>${body}`,
    }
  })

async function indexed(pages) {
  const batch = await Batch.open()
  for (const { key, url, html } of pages) batch.add(key, url, html)
  return batch.finish()
}

/** All that a reader's browser gets, but for the names of files and how they are compressed. */
function contentsOf({ keys, files }) {
  const [version, pages, chunks, ...rest] = metaOf(files)
  const { languages, ...entry } = entryOf(files)
  return {
    keys,
    entry: [version, rest, entry, { ...languages.en, hash: '' }],
    pages: pages.map(([name, ...more]) => [unpack(files, fragmentFile(name)).toString(), ...more]),
    chunks: chunks.map(([from, to, name]) => [from, to, unpack(files, chunkFile(name)).toString('base64')]),
    others: [...files.keys()].filter((path) => !/\.pf_/.test(path)).sort(),
  }
}

test('however pages are divided, their joined index is the one that Pagefind makes of them all', async () => {
  const pages = pagesOf(1, 280)
  const whole = await indexed(pages)
  const expected = contentsOf(whole)
  expect(expected.chunks.length).toBeGreaterThan(2)
  expect(expected.keys.length).toBe(240)
  const keys = pages.map(({ key }) => key)
  const division = fc.shuffledSubarray([...pages, ...pagesOf(5000, 20)], { minLength: 300 })
  await fc.assert(
    fc.asyncProperty(division, fc.integer({ min: 1, max: 150 }), async (mixed, cut) => {
      const parts = await Promise.all(
        [mixed.slice(0, cut), mixed.slice(cut, 200), mixed.slice(200)].map(indexed),
      )
      const merged = mergeIndexes(parts, keys)
      expect(contentsOf(merged)).toEqual(expected)
      const again = mergeIndexes([whole], keys).files
      expect([...merged.files.keys()]).toEqual([...again.keys()])
    }),
    { seed: 3, numRuns: 3, endOnFailure: true },
  )
})

test('an index that loses its last page with words is the same as one that never had any', async () => {
  const [first, , , empty] = pagesOf(1, 4)
  const emptied = mergeIndexes([await indexed([first, empty])], [empty.key])
  expect(emptied).toEqual(mergeIndexes([await indexed([empty])], [empty.key]))
})
